package jobs

// Term says when a weekly timetable is in force, as the user typed it. Any part may be left out.
type Term struct {
	// FirstDay is a date such as 2027-01-11.
	FirstDay string `json:"first_day,omitempty"`
	Weeks    int    `json:"weeks,omitempty"`
	// PeriodTimes lists the periods' times, such as "9:00-9:50, 10:00-10:50".
	PeriodTimes string `json:"period_times,omitempty"`
	// TimeZone is a name such as Europe/London.
	TimeZone string `json:"time_zone,omitempty"`
}
