package zoning

import (
	"slices"
	"strconv"
	"strings"

	"allot/geo"
	"allot/internal/app/project"
	"allot/internal/base/words"
	"allot/problems/zoning"
)

// isOwnNumber reports whether a zone's name says no more than its number.
func isOwnNumber(name string, zone int) bool {
	return strings.TrimLeft(name, "0") == strconv.Itoa(zone)
}

// areNumbers reports whether no name says more than its zone's number.
func areNumbers(names []string) bool {
	for i, name := range names {
		if !isOwnNumber(name, i+1) {
			return false
		}
	}
	return true
}

// ZoneNames names the zones by number, as targets and locks know them.
func (j *Job) ZoneNames() []string { return j.zoneNames(j.problem, &project.Plan{Drawn: true}) }

// listsZones reports whether sites, a table or the current plan say which zone is which.
func (j *Job) listsZones() bool {
	return j.Setup.Sites != "" || len(j.Setup.ZoneTable) > 0 || j.Setup.keepsZones()
}

func (s *Setup) keepsZones() bool { return s.KeepZones && s.Current != "" }

// zoneNames gives each zone the planner's name for it, or else its label, or else the problem's name for it.
// A plan that was brought in keeps its own labels, whatever the planner has named.
func (j *Job) zoneNames(problem *zoning.Problem, plan *project.Plan) []string {
	// A drawing's zones keep their names, wherever they are painted. Kept zones do so anyway,
	// and those beyond them need the plan for their codes.
	solution := plan.Solution
	if (plan.Drawn || plan.Labels != nil) && !j.Setup.keepsZones() {
		solution = nil
	}
	names := slices.Clone(problem.ZoneNames(solution))
	// Where zones are listed, labels that are only numbers refer to the list.
	usesLabels := !j.listsZones() || !areNumbers(plan.Labels)
	for i := range names {
		chosen := j.Setup.Names[i+1]
		switch {
		case usesLabels && i < len(plan.Labels) && (chosen == "" || !plan.Drawn):
			names[i] = plan.Labels[i]
		case chosen != "":
			names[i] = chosen
		case j.Setup.zoneNamed(names[i]) != 0:
			names[i] = strconv.Itoa(i + 1)
		}
	}
	return names
}

// numberByName gives each zone of a plan that was read the number that its name has among the listed zones.
func (j *Job) numberByName(plan *project.Plan) {
	if j.listsZones() {
		plan.Solution, plan.Labels = j.problem.NumberByName(plan.Solution, plan.Labels)
	}
}

// PlanNotes implements jobs.Detailer.
func (j *Job) PlanNotes(plan *project.Plan) []geo.Note {
	names := j.zoneNames(j.problem, plan)
	return append(j.notesFor(names), j.strangerNotes(names)...)
}

// notesFor is the notes on the data, with which of the named zones got which of a bare list of targets.
func (j *Job) notesFor(names []string) []geo.Note {
	notes := slices.Concat(j.problem.Notes(), j.tripNotes)
	for _, text := range slices.Concat(j.Setup.ZoneTableNotes, j.Setup.LockNotes) {
		notes = append(notes, geo.Note{Text: text})
	}
	if len(j.Setup.Targets) != len(names) || areNumbers(names) {
		return notes
	}
	var given []string
	for i, target := range j.Setup.Targets {
		given = append(given, names[i]+" has "+words.Number(target))
	}
	text := "The targets go to the zones in order, so " + words.List(given) + ". A table of zones gives them by name."
	return append(notes, geo.Note{Text: text, Setting: "zone-table"})
}

// strangerNotes tells of zones of a plan that are judged by the row of the table for another name.
func (j *Job) strangerNotes(names []string) []geo.Note {
	if len(j.Setup.ZoneTable) == 0 {
		return nil
	}
	var pairs []string
	for i, listed := range j.problem.ZoneNames(nil) {
		if !strings.EqualFold(listed, names[i]) && !isOwnNumber(listed, i+1) {
			pairs = append(pairs, names[i]+" for "+listed)
		}
	}
	if pairs == nil {
		return nil
	}
	text := "The plan has zones that the table of zones does not name. They stand in for those left over: "
	return []geo.Note{{Text: text + words.List(pairs) + "."}}
}
