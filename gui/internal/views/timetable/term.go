package timetable

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"

	"allot/gui/internal/frame"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	timetableapp "allot/internal/app/timetable"
	"allot/internal/base/words"
)

func describeTerm(term jobs.Term) string {
	if term.FirstDay == "" {
		return "Give the term's dates to export a calendar."
	}
	return words.Count(term.Weeks, "week") + " from " + term.FirstDay
}

// askTerm asks for the dates and times of a calendar.
func (e *Editor) askTerm() {
	if !e.Editable() {
		return
	}
	now := e.job.Setup.Term
	firstDay := e.NewInput(now.FirstDay)
	firstDay.PlaceHolder = "2027-01-11"
	weeks := e.NewInput("")
	if now.Weeks > 0 {
		weeks.SetText(strconv.Itoa(now.Weeks))
	}
	times := e.NewInput(now.PeriodTimes)
	times.PlaceHolder = "9:00-9:50, 10:00-10:50, …"
	if e.job.Data.Week.HasTimes() {
		times.PlaceHolder = "As in the data"
	}
	zone := e.NewInput(now.TimeZone)
	zone.PlaceHolder = "Europe/London"
	if now.FirstDay == "" {
		zone.SetText(timetableapp.LocalZone())
	}
	fields := container.NewVBox(
		widgets.Field("First day", firstDay),
		widgets.Field("Weeks", weeks),
		widgets.Field("Periods' times", times),
		widgets.Field("Time zone", zone),
	)
	e.Form("Dates of the term", fields, firstDay, func() error {
		count, _ := strconv.Atoi(strings.TrimSpace(weeks.Text)) // text that is no number gives 0, which is refused
		term := jobs.Term{
			FirstDay:    strings.TrimSpace(firstDay.Text),
			Weeks:       count,
			PeriodTimes: strings.TrimSpace(times.Text),
			TimeZone:    strings.TrimSpace(zone.Text),
		}
		if err := e.job.CheckTerm(term); err != nil {
			return err
		}
		frame.Change(e.Host, "", func(s *timetableapp.Setup) { s.Term = term })
		return nil
	})
}
