package timetable

import (
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/base/fault"
	"allot/internal/base/words"
)

// writeCalendar writes a filter's events as iCalendar, each repeating weekly through a term.
// Times are those of the clock, so a class at nine stays at nine when the clocks change.
func (s *Schedule) writeCalendar(w io.Writer, f Filter, given jobs.Term) ([]geo.Note, error) {
	t, err := s.job.parseTerm(given)
	if err != nil {
		return nil, err
	}
	var c icalText
	c.line("BEGIN", "VCALENDAR")
	c.line("VERSION", "2.0")
	c.line("PRODID", "-//Allot//Timetable//EN")
	c.text("X-WR-CALNAME", strings.TrimSuffix(s.job.Title+": "+s.job.NameOf(f), ": "))
	notes := t.notes
	if t.zone == nil {
		notes = append(notes, geo.Note{Text: "The term has no time zone. Some calendars will take its times for UTC."})
	} else {
		c.text("X-WR-TIMEZONE", t.zone.String())
		c.timeZone(t.zone, t.dates[0], t.dates[0].AddDate(0, 0, daysInWeek*(t.weeks+1)))
	}
	events := s.eventsOf(f)
	written := time.Now().UTC()
	var unplaced []string
	for _, e := range events {
		if s.SlotOf(e) == None {
			unplaced = append(unplaced, s.job.Data.Events[e].ID)
			continue
		}
		s.addToCalendar(&c, e, t, written)
	}
	if len(unplaced) == len(events) {
		return nil, fault.New("the calendar would be empty, since none of its events has a slot")
	}
	c.line("END", "VCALENDAR")
	if unplaced != nil {
		text := "The calendar leaves out what has no slot: " + words.Examples(unplaced) + "."
		notes = append(notes, geo.Note{Text: text})
	}
	_, err = io.WriteString(w, c.String())
	return notes, err
}

func (s *Schedule) addToCalendar(c *icalText, e int, t *term, written time.Time) {
	event := &s.job.Data.Events[e]
	start, end := t.times(s.SlotOf(e), event.Periods())
	_, room := s.Where(e)
	// An event keeps its identity through a term's plans, so that a calendar can replace it when it moves.
	identity := sha256.Sum256(fmt.Appendf(nil, "%q %q %s", s.job.Title, event.ID, t.dates[0].Format(time.DateOnly)))
	people := slices.DeleteFunc([]string{s.job.TeachersOf(e), s.job.GroupsOf(e)}, isEmpty)
	c.line("BEGIN", "VEVENT")
	c.line("UID", fmt.Sprintf("%x", identity[:16]))
	c.line("DTSTAMP", written.Format(icalUTC))
	c.clockTime("DTSTART", start, t.zone)
	c.clockTime("DTEND", end, t.zone)
	c.line("RRULE", fmt.Sprintf("FREQ=WEEKLY;COUNT=%d", t.weeks))
	c.text("SUMMARY", event.ID)
	c.text("LOCATION", room)
	c.text("DESCRIPTION", strings.Join(people, "\n"))
	c.line("END", "VEVENT")
}

func isEmpty(text string) bool { return text == "" }
