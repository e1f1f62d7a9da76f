package space

import (
	"context"
	"strings"

	"github.com/spf13/pflag"

	"allot/internal/app/jobs"
)

// inspection holds the flags of inspect.
type inspection struct{ guess, floors bool }

func bindInspectFlags(flags *pflag.FlagSet) jobs.Inspector {
	i := &inspection{}
	flags.BoolVar(&i.guess, guessFlag, false, "for space allocation: "+guessUsage)
	flags.BoolVar(&i.floors, "floors", false, "for space allocation: list the moves that giving up each floor takes")
	return i.inspect
}

func (i *inspection) inspect(path string) (jobs.Inspection, error) {
	p, err := startOn(path, i.guess)
	if err != nil {
		return jobs.Inspection{}, err
	}
	job, err := OpenData(p)
	if err != nil {
		return jobs.Inspection{}, err
	}
	s := job.Summary()
	notes := jobs.NotesAndObstacles(job)
	found := map[string]any{
		"rooms":        s.Rooms,
		"floors":       s.Floors,
		"entities":     s.Entities,
		"hard_rules":   s.HardRules,
		"soft_rules":   s.SoftRules,
		"capacity":     s.Capacity,
		"need":         s.Need,
		"buildings":    s.Buildings,
		"usable_rooms": s.Usable,
		"desks":        s.Desks,
		"people":       s.People,
		"newcomers":    s.Newcomers,
		"unit":         job.Unit(),
		"workrooms":    append([]string{}, job.Workrooms()...),
		"warnings":     jobs.Texts(notes),
	}
	text := job.Overview() + "\n" + job.CountRules() + "\n"
	if i.floors {
		all, err := job.Vacatings(context.Background(), nil)
		if err != nil {
			return jobs.Inspection{}, err
		}
		text += "\n" + job.vacatingText(all)
		found["giving_up"] = encodeVacatings(all)
	}
	return jobs.Inspection{Text: text, JSON: found, Notes: notes}, nil
}

func (j *Job) vacatingText(all []Vacating) string {
	header, rows := j.VacatingTable(all)
	lines := []string{strings.Join(header, "\t")}
	for _, row := range rows {
		lines = append(lines, strings.Join(row, "\t"))
	}
	lines = append(lines, "")
	for _, v := range all {
		if v.Obstacle != "" {
			lines = append(lines, v.Name+". "+v.Obstacle)
		}
	}
	return strings.TrimSpace(strings.Join(lines, "\n")) + "\n"
}

func encodeVacatings(all []Vacating) []map[string]any {
	var encoded []map[string]any
	for _, v := range all {
		row := map[string]any{"place": v.Name, "space": v.Space, "desks": v.Desks, "people": v.People}
		if v.Obstacle == "" {
			row["moves"] = v.Moves
			row["best_possible"] = v.IsFewest
		} else {
			row["obstacle"] = v.Obstacle
		}
		encoded = append(encoded, row)
	}
	return encoded
}
