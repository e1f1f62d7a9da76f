package timetable

import (
	"os"
	"strings"
	"time"
	_ "time/tzdata" // Windows has no such database

	"allot/internal/base/fault"
)

// parseZone reads a name of the IANA database.
func parseZone(name string) (*time.Location, error) {
	zone, err := time.LoadLocation(name)
	if err != nil || zone == time.Local || name == "" {
		return nil, fault.New("there is no time zone %q: name a region and a city, as in Europe/London", name)
	}
	return zone, nil
}

// LocalZone names this computer's time zone, or is empty where the system does not say.
func LocalZone() string {
	name := strings.TrimPrefix(os.Getenv("TZ"), ":")
	if name == "" {
		link, _ := os.Readlink("/etc/localtime") // without it there is no name
		_, name, _ = strings.Cut(link, "zoneinfo/")
	}
	if _, err := parseZone(name); err != nil {
		return ""
	}
	return name
}

// timeZone describes a zone from a year before one day until another (section 3.6.5). The year before gives calendars
// both the summer's time and the winter's.
func (c *icalText) timeZone(zone *time.Location, first, last time.Time) {
	c.line("BEGIN", "VTIMEZONE")
	c.text("TZID", zone.String())
	day := first.AddDate(-1, 0, 0).In(zone)
	c.observance(day, day)
	for day.Before(last) {
		next := day.Add(24 * time.Hour)
		if offsetOf(next) != offsetOf(day) {
			onset, _ := next.ZoneBounds()
			c.observance(day, onset)
		}
		day = next
	}
	c.line("END", "VTIMEZONE")
}

// observance writes a change of the clocks. Its onset is given as the clocks showed it before.
func (c *icalText) observance(before, onset time.Time) {
	const offsetForm = "-0700"
	kind := "STANDARD"
	if onset.IsDST() {
		kind = "DAYLIGHT"
	}
	c.line("BEGIN", kind)
	c.line("DTSTART", onset.In(time.FixedZone("", offsetOf(before))).Format(icalLocal))
	c.line("TZOFFSETFROM", before.Format(offsetForm))
	c.line("TZOFFSETTO", onset.Format(offsetForm))
	c.line("END", kind)
}

func offsetOf(t time.Time) int {
	_, seconds := t.Zone()
	return seconds
}

// clockTime writes what the clocks show in a zone, or in any if that is nil.
func (c *icalText) clockTime(name string, shown time.Time, zone *time.Location) {
	if zone != nil {
		name += ";TZID=" + zone.String()
	}
	c.line(name, shown.Format(icalLocal))
}
