package jobs

import "allot/internal/app/project"

// ReportTitle is Title for what is handed on, in which the plans of a run's short list keep their names.
// A run's only plan is not called best on every goal, since it has been weighed against no other.
// Among several runs, only the latest one's are called so without more.
func ReportTitle(job Job, p *project.Project, plan *project.Plan) string {
	title := Title(p, plan)
	run, number := p.RunOf(plan)
	isUnweighed := run == nil || len(run.Plans) == 1 && len(job.Goals()) > 1
	// The run's scores can be weighed only if they are those of the job's goals.
	if plan.Name != "" || isUnweighed || len(plan.Objectives) != len(job.Goals()) {
		return title
	}
	for _, suggestion := range Suggest(job, Scored(run)) {
		if suggestion.Title == "" || suggestion.Index+1 != number {
			continue
		}
		if run == p.Runs[len(p.Runs)-1] {
			return suggestion.Title
		}
		return suggestion.Title + " (" + title + ")"
	}
	return title
}
