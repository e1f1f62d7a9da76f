package project

// View is what the window showed when the project was saved. Nothing else depends on it, and whatever of it no
// longer fits the project is passed over.
type View struct {
	// Runs is how many there were. Once another program has added one, the numbers below no longer count.
	Runs int `json:"runs"`
	// Shown lists the runs on the chart, from 1.
	Shown []int `json:"shown,omitempty"`
	// Run and Plan number the selected plan from 1. Run is 0 for one of Plans, and both are 0 for the current plan.
	Run  int `json:"run,omitempty"`
	Plan int `json:"plan,omitempty"`
	// X and Y name the goals on the chart's axes.
	X string `json:"x,omitempty"`
	Y string `json:"y,omitempty"`
	// Panels holds the state of each by its name.
	Panels map[string]PanelView `json:"panels,omitempty"`
	// Map is nil while the whole layer is in view.
	Map *MapView `json:"map,omitempty"`
	// Seconds is the time for the next search.
	Seconds float64 `json:"seconds,omitempty"`
}

// PanelView is the state of a part of the window.
type PanelView struct {
	Folded bool `json:"folded,omitempty"`
	// Front marks the one of two side panels that a narrow window shows.
	Front bool `json:"front,omitempty"`
	// Page counts from 0, and Divider is the share of the room that lies before the panel's edge.
	Page    int     `json:"page,omitempty"`
	Divider float64 `json:"divider,omitempty"`
}

// MapView is where a map looks: its centre in the layer's coordinates, and the points to a unit of those.
type MapView struct {
	Centre [2]float64 `json:"centre"`
	Zoom   float64    `json:"zoom"`
}

// Viewed returns the plan that was selected, which is nil for the current plan, and whether the view still tells.
func (p *Project) Viewed() (plan *Plan, known bool) {
	v := p.View
	if v == nil || v.Runs != len(p.Runs) || v.Run < 0 || v.Run > len(p.Runs) {
		return nil, false
	}
	plans := p.Plans
	if v.Run > 0 {
		plans = p.Runs[v.Run-1].Plans
	}
	if v.Plan < 1 || v.Plan > len(plans) {
		return nil, v.Run == 0 && v.Plan == 0
	}
	return plans[v.Plan-1], true
}
