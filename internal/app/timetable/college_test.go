package timetable

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"allot/internal/app/jobs"
	"allot/internal/data/edition"
	"allot/internal/testkit"
)

// weekend writes a timetable in force on two days. Maths takes two periods, and a room has a teacher's name.
func weekend(t *testing.T, days string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for name, content := range map[string]string{
		"Days.csv":     "Name\n" + days,
		"Periods.csv":  "Name,Start,End\nEarly,8:00,8:50\nMid,9:00,9:50\nLate,10:00,10:50\n",
		"Rooms.csv":    "Name,Seats\nHall,30\nLee,12\n",
		"Teachers.csv": "Name,Not at\nKim,Su Late\n",
		"Groups.csv":   "Name,Size,Part of\nYear,30,\nSet A,12,Year\nSet B,12,Year\n",
		"Events.csv": "Name,Teacher,Groups,Periods,Slot,Room\n" +
			"Maths,Kim,Year,2,Sa Mid,Hall\nArt,Lee,Set A,,Su Early,Lee\nMusic,Kim,Set B,,,\n",
	} {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(content), 0o600))
	}
	return folder
}

func weekendSchedule(t *testing.T) *Schedule {
	t.Helper()
	job := open(t, weekend(t, "Sat\nSun\n"))
	return job.Schedule(job.Current().Solution)
}

func TestPagesTellOfTeachersGroupsAndLongEvents(t *testing.T) {
	s := weekendSchedule(t)
	testkit.Equal(t, "counts", s.job.Counts().String(), "3 events, 2 rooms, 2 teachers, 3 groups and 30 students")
	testkit.Holds(t, s.job.Notes()[0].Text, "The table of teachers lacks Lee.")
	testkit.Equal(t, "Maths", s.Page(Everything).Rows[maths],
		[]any{"Maths", "Sat Mid-Late", "Hall", "Kim", "Year", 30, 30, 0, 0})
	testkit.Equal(t, "teachers", s.Page(OfTeacher).Rows, [][]any{{"Kim", 2, 3, 5, 1}, {"Lee", 1, 1, 6, 1}})
	testkit.Equal(t, "groups", s.Page(OfGroup).Rows[:2], [][]any{{"Year", 30, 3, 4, 2}, {"Set A", 12, 2, 3, 2}})
	testkit.Equal(t, "the hall", s.Page(OfRoom).Rows[hall], []any{"Hall", 30, 1, 4})
	testkit.Equal(t, "the second period of Maths", s.weekPage().Rows[4], []any{"Late", "Hall", "Maths", ""})

	var plan strings.Builder
	testkit.Must(t, s.Page(Everything).WriteCSV(&plan))
	read, notes, err := s.job.ReadPlanWithNotes(testkit.Write(t, "plan.csv", plan.String()), false)
	testkit.Must(t, err)
	testkit.Equal(t, "read back", []any{read.Solution, len(notes)}, []any{s.Solution, 0})
}

func TestATeachersWeekShadesAbsenceAndSpansLongEvents(t *testing.T) {
	s := weekendSchedule(t)
	week := NewWeek(s.job, s, Filter{Kind: OfTeacher}, 600, 400)
	box := week.Box(maths)
	testkit.Equal(t, "two periods", box.Intersects(week.Cell(1)) && box.Intersects(week.Cell(2)), true)
	drawn := record(week, Scene{})
	for slot := range 6 {
		_, shaded := drawn.Rects[week.Cell(slot)]
		testkit.Equal(t, "shaded", shaded, slot == 5)
	}
	testkit.Holds(t, strings.Join(drawn.Texts, "|"), "Sat|Sun|08:00–08:50|Early|", "|Late|?|Maths (Hall)|Music|")
}

func TestAFilterIsFoundByName(t *testing.T) {
	job := weekendSchedule(t).job
	for name, want := range map[string]Filter{
		"": {}, "kim": {OfTeacher, 0}, "room:Lee": {OfRoom, 1}, "Set B": {OfGroup, 2},
	} {
		found, err := job.findFilter(name)
		testkit.Must(t, err)
		testkit.Equal(t, name, found, want)
	}
	for name, cause := range map[string]string{"Lee": "room:Lee and teacher:Lee", "Kin": `or student "Kin"`} {
		_, err := job.findFilter(name)
		testkit.Fails(t, err, cause)
	}
}

func TestTheFirstEditionReadsNoTeachersOrLengths(t *testing.T) {
	folder := school(t)
	events := "Name,Teacher,Duration,Group\nMaths,Kim,90,Nobody\nArt,Kim\nMusic\n"
	testkit.Must(t, os.WriteFile(filepath.Join(folder, "Events.csv"), []byte(events), 0o600))
	p, err := Start(folder)
	testkit.Must(t, err)
	p.Inputs[0].Edition = edition.First
	job, err := Open(p, p.Settings)
	testkit.Must(t, err)
	testkit.Equal(t, "counts", job.Counts().String(), "3 events, 2 rooms and 2 students")
	testkit.Holds(t, job.Notes()[0].Text, "does not read the columns Teacher, Duration and Group")
}

func calendarOf(t *testing.T, s *Schedule, f Filter, term jobs.Term) (text, notes string) {
	t.Helper()
	var out strings.Builder
	found, err := s.writeCalendar(&out, f, term)
	testkit.Must(t, err)
	return out.String(), strings.Join(jobs.Texts(found), " ")
}

func TestACalendarRepeatsEachEventFromTheFirstDay(t *testing.T) {
	s := weekendSchedule(t)
	fromSunday := jobs.Term{FirstDay: "2027-01-10", Weeks: 12}
	text, notes := calendarOf(t, s, Filter{Kind: OfTeacher}, fromSunday)
	varying := regexp.MustCompile(`(UID:)[0-9a-f]{32}|(DTSTAMP:)\d{8}T\d{6}Z|(CALNAME:).*(: Kim)`)
	text = varying.ReplaceAllString(text, "$1$2$3$4")
	testkit.Equal(t, "lines", strings.Split(text, "\r\n"), []string{
		"BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Allot//Timetable//EN", "X-WR-CALNAME:: Kim",
		"BEGIN:VEVENT", "UID:", "DTSTAMP:", "DTSTART:20270116T090000", "DTEND:20270116T105000",
		"RRULE:FREQ=WEEKLY;COUNT=12", "SUMMARY:Maths", "LOCATION:Hall", `DESCRIPTION:Kim\nYear`, "END:VEVENT",
		"END:VCALENDAR", "",
	})
	testkit.Equal(t, "notes", notes, "The term has no time zone. Some calendars will take its times for UTC. "+
		"The calendar leaves out what has no slot: Music.")

	s.job.Setup.Term = fromSunday
	text, _ = calendarOf(t, s, Filter{}, s.job.termWith(jobs.Term{PeriodTimes: "13-14, 14-15.30, 4pm-5pm"}))
	testkit.Holds(t, text, "DTSTART:20270116T140000\r\nDTEND:20270116T170000", "DTSTART:20270110T130000")
}

func TestACalendarDescribesItsTimeZoneThroughTheTerm(t *testing.T) {
	term := jobs.Term{FirstDay: "2027-01-10", Weeks: 12, TimeZone: "America/New_York"}
	text, notes := calendarOf(t, weekendSchedule(t), Filter{Kind: OfTeacher}, term)
	testkit.Holds(t, strings.ReplaceAll(text, "\r\n", " "),
		"BEGIN:VTIMEZONE TZID:America/New_York BEGIN:STANDARD",
		"BEGIN:STANDARD DTSTART:20261101T020000 TZOFFSETFROM:-0400 TZOFFSETTO:-0500 END:STANDARD "+
			"BEGIN:DAYLIGHT DTSTART:20270314T020000 TZOFFSETFROM:-0500 TZOFFSETTO:-0400 END:DAYLIGHT END:VTIMEZONE",
		"DTSTART;TZID=America/New_York:20270116T090000 DTEND;TZID=America/New_York:20270116T105000")
	testkit.Equal(t, "notes", notes, "The calendar leaves out what has no slot: Music.")
}

func TestOnlyNamedTimeZonesAreTaken(t *testing.T) {
	job := open(t, school(t))
	for _, name := range []string{"Local", "London", "Europe", "../Europe/London"} {
		testkit.Fails(t, job.CheckTerm(jobs.Term{TimeZone: name}), "there is no time zone")
	}
	t.Setenv("TZ", ":Asia/Kolkata")
	testkit.Equal(t, "this computer's", LocalZone(), "Asia/Kolkata")
	t.Setenv("TZ", "Nowhere")
	testkit.Equal(t, "an unknown one", LocalZone(), "")
}

func TestDaysOfOtherNamesFollowTheFirstDay(t *testing.T) {
	job := open(t, weekend(t, "Sabato\nSuo\n"))
	s := job.Schedule(job.Current().Solution)
	text, notes := calendarOf(t, s, Filter{}, jobs.Term{FirstDay: "2027-01-13", Weeks: 1})
	testkit.Holds(t, text, "DTSTART:20270113T090000", "DTSTART:20270114T080000")
	testkit.Holds(t, notes, "puts Sabato on Wednesday 13 January 2027")
}

func TestATermMustBeWhole(t *testing.T) {
	job := open(t, school(t))
	testkit.Fails(t, job.CheckTerm(jobs.Term{FirstDay: "11/01/2027"}), "first day", "number of weeks", "periods' times")
	testkit.Fails(t, job.CheckTerm(jobs.Term{PeriodTimes: "9-10"}), "a day has 9 periods, and times are given for 1")
}

func TestTextStaysTextInACalendar(t *testing.T) {
	var c icalText
	c.text("SUMMARY", "a,b;c\\d\r\nEND:VEVENT\x00"+strings.Repeat("é漢", 40))
	for line := range strings.SplitSeq(c.String(), "\r\n") {
		testkit.Equal(t, "a short line of whole characters", len(line) <= 75 && utf8.ValidString(line), true)
	}
	testkit.Equal(t, "unfolded", strings.ReplaceAll(c.String(), "\r\n ", ""),
		`SUMMARY:a\,b\;c\\d\nEND:VEVENT `+strings.Repeat("é漢", 40)+"\r\n")
}
