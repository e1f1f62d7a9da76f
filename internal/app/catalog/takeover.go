package catalog

import (
	"slices"

	"allot/internal/app/jobs"
	layoutapp "allot/internal/app/layout"
	"allot/internal/app/project"
	routesapp "allot/internal/app/routes"
	spaceapp "allot/internal/app/space"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
)

// successor says how a problem takes over an earlier project's settings.
type successor struct {
	takeOver func(*jobs.Handover) error
	// takesPlan says that the problem has a current plan, which an earlier one can become.
	takesPlan bool
}

// successors lacks timetabling, whose settings are the pins and the dates of one term.
var successors = map[string]successor{
	zoningapp.Name:             {takeOver: zoningapp.TakeOver, takesPlan: true},
	spaceapp.Name:              {takeOver: spaceapp.TakeOver, takesPlan: true},
	layoutapp.Name:             {takeOver: layoutapp.TakeOver},
	routesapp.OrienteeringName: {takeOver: routesapp.TakeOverTour},
	routesapp.PathsName:        {takeOver: routesapp.TakeOverPaths},
}

// TakesOver reports whether a problem has settings that can be taken over from an earlier project.
func TakesOver(problem string) bool { return successors[problem].takeOver != nil }

// CheckTakeOver reports why a project of some problem cannot take over from an earlier one, if it cannot.
func CheckTakeOver(problem string, earlier *project.Project) error {
	if earlier.Problem != problem {
		return fault.New("that project is one of %s, and this is one of %s: choose another", earlier.Problem, problem)
	}
	if !TakesOver(problem) {
		return fault.New("a %s project has no settings that would suit other data: start afresh", problem)
	}
	return nil
}

// TakeOver returns a copy of a project with an earlier one's settings and look, and notes on what did not fit.
// plan, if not nil, is one of the earlier project's, which becomes the current plan. figures are newer files
// in place of those that it joined or gathered.
func TakeOver(p, earlier *project.Project, plan *project.Plan, figures ...string) (*project.Project, []string, error) {
	if err := CheckTakeOver(p.Problem, earlier); err != nil {
		return nil, nil, err
	}
	if plan != nil && !successors[p.Problem].takesPlan {
		return nil, nil, fault.New("a %s project takes over settings only: leave the plan out", p.Problem)
	}
	h := &jobs.Handover{Project: p.Clone(), Earlier: earlier, Plan: plan, Figures: figures}
	if err := successors[p.Problem].takeOver(h); err != nil {
		return nil, nil, err
	}
	if len(h.Figures) > 0 {
		return nil, nil, fault.New("the earlier project has no file of figures for %s to replace: leave it out",
			h.Figures[0])
	}
	for _, source := range earlier.Sources {
		if !slices.Contains(h.Project.Sources, source) {
			h.Project.Sources = append(h.Project.Sources, source)
		}
	}
	return h.Project, h.Notes, nil
}

// NamedPlan is a plan with what a planner knows it by.
type NamedPlan struct {
	Title string
	Plan  *project.Plan
}

// PlansToTakeOver lists the plans of a project that may have been adopted, the likeliest first: that which was on
// show when it was saved, those with a star or a name, those drawn, and the short list of the latest run.
func PlansToTakeOver(earlier *project.Project) (plans []NamedPlan) {
	if !successors[earlier.Problem].takesPlan {
		return nil
	}
	suggested, titles := latestShortlist(earlier)
	add := func(plan *project.Plan) {
		if plan == nil || slices.ContainsFunc(plans, func(other NamedPlan) bool { return other.Plan == plan }) {
			return
		}
		title := jobs.Title(earlier, plan)
		if titles[plan] != "" && plan.Name == "" {
			title += " · " + titles[plan]
		}
		plans = append(plans, NamedPlan{Title: title, Plan: plan})
	}
	all := slices.Clone(earlier.Plans)
	for _, run := range slices.Backward(earlier.Runs) {
		all = append(all, run.Plans...)
	}
	viewed, _ := earlier.Viewed()
	add(viewed)
	for _, isChosen := range []func(*project.Plan) bool{
		func(plan *project.Plan) bool { return plan.Starred },
		func(plan *project.Plan) bool { return plan.Name != "" },
	} {
		for _, plan := range all {
			if isChosen(plan) {
				add(plan)
			}
		}
	}
	for _, plan := range suggested {
		add(plan)
	}
	return plans
}

func latestShortlist(p *project.Project) (plans []*project.Plan, titles map[*project.Plan]string) {
	if len(p.Runs) == 0 {
		return nil, nil
	}
	run := p.Runs[len(p.Runs)-1]
	job, err := Open(p, run.Settings)
	if err != nil {
		return run.Plans[:min(1, len(run.Plans))], nil
	}
	titles = map[*project.Plan]string{}
	for _, suggestion := range jobs.Suggest(job, jobs.Scored(run)) {
		plans = append(plans, run.Plans[suggestion.Index])
		titles[run.Plans[suggestion.Index]] = suggestion.Title
	}
	return plans, titles
}
