package timetable

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/base/fault"
	"allot/problems/timetable"
)

const (
	mostWeeks  = 106
	daysInWeek = 7
)

// term says when each slot is held.
type term struct {
	week  *timetable.Week
	weeks int
	// dates has the first date of each of the week's days.
	dates []time.Time
	// zone is nil if none was given.
	zone  *time.Location
	notes []geo.Note
}

// CheckTerm refuses a term that no calendar can be made from.
func (j *Job) CheckTerm(given jobs.Term) error {
	_, err := j.parseTerm(given)
	return err
}

// termWith returns the project's term, with the parts replaced that an export gives.
func (j *Job) termWith(asked jobs.Term) jobs.Term {
	own := j.Setup.Term
	return jobs.Term{
		FirstDay:    cmp.Or(asked.FirstDay, own.FirstDay),
		Weeks:       cmp.Or(asked.Weeks, own.Weeks),
		PeriodTimes: cmp.Or(asked.PeriodTimes, own.PeriodTimes),
		TimeZone:    cmp.Or(asked.TimeZone, own.TimeZone),
	}
}

func (j *Job) parseTerm(given jobs.Term) (*term, error) {
	t := &term{week: &j.Data.Week, weeks: given.Weeks}
	var faults []error
	refuse := func(setting string, err error) { faults = append(faults, fault.InSetting(setting, err)) }
	first, err := time.Parse(time.DateOnly, strings.TrimSpace(given.FirstDay))
	if err != nil {
		refuse("first-day", fault.New("a calendar needs the first day of the term, written as in 2027-01-11"))
	}
	if given.Weeks < 1 || given.Weeks > mostWeeks {
		refuse("weeks", fault.New("a calendar needs the number of weeks in the term, from 1 to %d", mostWeeks))
	}
	if given.PeriodTimes != "" {
		t.week, err = t.week.WithTimes(given.PeriodTimes)
		if err != nil {
			refuse("period-times", err)
		}
	} else if !t.week.HasTimes() {
		refuse("period-times",
			fault.New("a calendar needs the periods' times, which the data lacks, as in 9:00-9:50, 10:00-10:50"))
	}
	if given.TimeZone != "" {
		t.zone, err = parseZone(given.TimeZone)
		if err != nil {
			refuse("time-zone", err)
		}
	}
	if faults != nil {
		return nil, errors.Join(faults...)
	}
	t.beginOn(first)
	return t, nil
}

// beginOn dates the days. Those with English names fall on those days, and others follow the first one by one.
func (t *term) beginOn(first time.Time) {
	for day := range t.week.DayCount() {
		weekday, known := t.week.Weekday(day)
		if !known {
			t.countFrom(first)
			return
		}
		t.dates = append(t.dates, first.AddDate(0, 0, int(weekday-first.Weekday()+daysInWeek)%daysInWeek))
	}
}

func (t *term) countFrom(first time.Time) {
	t.dates = nil
	for day := range t.week.DayCount() {
		t.dates = append(t.dates, first.AddDate(0, 0, day))
	}
	t.notes = []geo.Note{{Text: "The calendar puts " + t.week.DayName(0) + " on " +
		first.Format("Monday 2 January 2006") + ", and the other days on the dates that follow it."}}
}

// times returns when an event of so many periods, in a slot, first begins and ends.
func (t *term) times(slot, length int) (start, end time.Time) {
	periods := t.week.Periods
	date := t.dates[slot/len(periods)]
	last := t.week.End(slot, length) - 1
	return date.Add(periods[slot%len(periods)].Start), date.Add(periods[last%len(periods)].End)
}
