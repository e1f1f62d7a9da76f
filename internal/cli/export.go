package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"allot/internal/app/catalog"
	"allot/internal/app/export"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/atomicfile"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/formats"
)

// exportFlags holds what the export command was asked for.
type exportFlags struct {
	request  jobs.Export
	plan     string
	compared []string
	run      int
	front    bool
}

func exportCommand() *cobra.Command {
	var e exportFlags
	cmd := &cobra.Command{
		Use:   "export PROJECT.allot --plan NUMBER|NAME --out FILE",
		Short: "Write a plan as a layer, table, picture, report or web page",
		Long:  "Write a plan in the format that the extension gives: " + export.Help() + ".",
		Args:  operand(1),
		RunE:  func(cmd *cobra.Command, args []string) error { return e.write(cmd, args[0]) },
	}
	pictures := formats.Either(formats.Written(formats.Picture))
	f := cmd.Flags()
	f.StringVar(&e.plan, "plan", "", "a plan's number or `name`, or compromise, best-OBJECTIVE or current")
	f.StringVar(&e.request.Path, "out", "", "`file` to write")
	f.IntVar(&e.run, "run", 0, "the run that numbers refer to (default: the latest)")
	f.BoolVar(&e.request.Dissolve, "dissolve", false,
		"one record for each zone, with its figures, instead of each unit")
	f.StringVar(&e.request.Figure, "figure", "",
		"only the `map` (the plan's own picture), the chart or, for space, the stack, as "+pictures)
	f.StringVar(&e.request.Table, "table", "", tableUsage())
	f.StringArrayVar(&e.compared, "compare", nil,
		"another `plan` for the report to compare with, or for the web page to offer (up to five)")
	f.BoolVar(&e.request.Atlas, "atlas", false, "add a page for each zone to the report")
	f.StringVar(&e.request.Title, "title", "", "the `heading` of a web page")
	f.StringVar(&e.request.BaseMap, "base-map", "",
		"draw maps on this `source`: an .osm.pbf, an .mbtiles, a line layer, an address with {z}, {x} and {y}, or "+
			jobs.NoBaseMap+" (default: the project's own, or its roads)")
	f.StringArrayVar(&e.request.Overlays, "overlay", nil, "a `layer` to draw on maps for reference (repeatable)")
	f.StringVar(&e.request.Term.FirstDay, "first-day", "", "the `date` on which a calendar begins, such as 2027-01-11")
	f.IntVar(&e.request.Term.Weeks, "weeks", 0, "the `number` of weeks in a calendar")
	f.StringVar(&e.request.Term.PeriodTimes, "period-times", "",
		"the periods' `times` in a calendar, such as '9:00-9:50,10:00-10:50' (default: those of the data)")
	f.StringVar(&e.request.Term.TimeZone, "time-zone", "", "the time `zone` of a calendar, such as Europe/London")
	f.StringVar(&e.request.For, "for", "", "the teacher, room, group or student, by `name`, of a calendar or picture")
	f.BoolVar(&e.front, "front", false, "in place of a plan, the objectives of all the run's plans, as a point file")
	cmd.MarkFlagsOneRequired("plan", "front")
	cmd.MarkFlagsMutuallyExclusive("plan", "front")
	ofPlans := []string{
		"atlas", "title", "base-map", "overlay", "first-day", "weeks", "period-times", "time-zone", "for",
	}
	for _, name := range ofPlans {
		cmd.MarkFlagsMutuallyExclusive("front", name)
	}
	cobra.CheckErr(cmd.MarkFlagRequired("out"))
	return cmd
}

// write exports from the project at path.
func (e *exportFlags) write(cmd *cobra.Command, path string) error {
	if len(e.compared) >= jobs.MaxCompared {
		return fault.New("a report or a web page compares at most %d plans: leave some out", jobs.MaxCompared)
	}
	if err := atomicfile.Check(e.request.Path); err != nil {
		return err
	}
	p, run, job, err := openRun(path, e.run)
	if err != nil {
		return err
	}
	p.AddSource(path)
	if e.front {
		if run != nil {
			noteIfAny(cmd, run.ScoreNote())
		}
		return export.Front(cmd.Context(), p, run, e.request.Path)
	}
	request := e.request
	request.Project = p
	for _, name := range append([]string{e.plan}, e.compared...) {
		plan, err := jobs.Find(p, run, job, name)
		if err != nil {
			return err
		}
		request.Plans = append(request.Plans, plan)
	}
	job, err = exportJob(p, request.Plans[0], job)
	if err != nil {
		return err
	}
	notes, err := job.Export(cmd.Context(), request)
	if err != nil {
		return err
	}
	noteIfAny(cmd, request.Plans[0].ScoreNote())
	warn(cmd, notes)
	cmd.PrintErrf("Wrote %s to %s.\n", jobs.ReportTitle(job, p, request.Plans[0]), request.Path)
	return nil
}

// exportJob picks the settings to export a plan under. The project's own have the latest names and
// colours, and serve unless they would judge a found plan otherwise than its run did.
func exportJob(p *project.Project, plan *project.Plan, fallback jobs.Job) (jobs.Job, error) {
	run, _ := p.RunOf(plan)
	if run != nil && slices.Equal(run.Settings, p.Settings) && slices.Equal(run.Settings, fallback.Settings()) {
		return fallback, nil
	}
	// The window saves settings that are half changed, so the project's own need not open.
	latest, err := catalog.Open(p, p.Settings)
	opens := err == nil
	switch {
	case opens && (run == nil || scoresAsRecorded(latest, plan)):
		return latest, nil
	case run == nil:
		return fallback, nil
	}
	return catalog.Open(p, run.Settings)
}

func scoresAsRecorded(job jobs.Job, plan *project.Plan) bool {
	scored, _, err := job.Assess(plan)
	return err == nil && catalog.ScoresAsRecorded(plan, scored)
}

func tableUsage() string {
	usage := "which `table` to write"
	for _, problem := range catalog.Problems {
		if len(problem.Tables) > 0 {
			usage += "; for " + problem.Name + " one of " + words.List(problem.Tables)
		}
	}
	return usage
}
