package tableinput_test

import (
	"path/filepath"
	"strings"
	"testing"

	"allot/internal/app/catalog"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/data/edition"
	"allot/internal/testkit"
	"allot/solver"
)

func TestWhatIsNotReadIsNoted(t *testing.T) {
	const guide = "How to fill in\nHow to fill in\nA row for each."
	for _, c := range []struct{ problem, path, want string }{
		{"space", workbook(t, guide, rooms, entities, rules), ""},
		{"layout", workbook(t, guide, locations, facilities, staff, "Plan\nFacility,Location\nWard,A"), ""},
		{"timetable", workbook(t, guide, halls, events, enrolments), ""},
		{"orienteering", workbook(t, points), ""},
		{"space", folder(t, rooms, entities, rules, "plan\nName,Room\nAnn,A", "Blank\nName,Size"), ""},
		{
			"space", workbook(t, rooms, "Entities\nName,Size,Pined\nAnn,8,A", rules),
			"In the sheet Entities of in.xlsx, Allot does not read the column Pined " +
				"(the nearest known heading is Pinned).",
		},
		{
			"space", workbook(t, "~Old rooms\nRoom,Capacity\nZ,1", rooms, entities, rules),
			"In in.xlsx, Allot does not read the sheet Old rooms (hidden; the nearest known name is Rooms).",
		},
		{
			"space", folder(t, rooms, entities, rules, "Rulez\nPerson,Wish\nAnn,not share", "Costs\nA\n1"),
			"In the folder in, Allot does not read Rulez.csv (the nearest known name is Rules) and Costs.csv.",
		},
		{
			"layout", workbook(t, locations, "Facilities\nName,Pined to\nWard,A\nLab", staff),
			"In the sheet Facilities of in.xlsx, Allot does not read the column Pined to " +
				"(the nearest known heading is Pinned to).",
		},
		{
			"layout", workbook(t, locations, facilities, staff, "~Old"+staff, "Plan B "+staff, "Costs\nRent,5"),
			"In in.xlsx, Allot does not read the sheets Plan B Staff, Costs and OldStaff (hidden).",
		},
		{
			"layout", workbook(t, locations, facilities, "Staff\n,Ward,Lab,,Remarks\nWard,0,2,,busy\nLab,1,0"),
			"In the sheet Staff of in.xlsx, Allot does not read the column Remarks.",
		},
		{
			"layout", folder(t, locations, facilities, "Flow "+staff, "Night "+staff),
			`In the folder in, Allot does not read Night Staff.csv. The file of a flow has "flow" in its name, ` +
				`and not the word "plan".`,
		},
		{
			"timetable", folder(t, halls, "Events\nName,Pined to\nMaths,Mon 1", enrolments),
			"In Events.csv, Allot does not read the column Pined to (the nearest known heading is Pinned to).",
		},
		{
			"timetable", workbook(t, halls, events, enrolments, "Cleaners\nName\nKim"),
			"In in.xlsx, Allot does not read the sheet Cleaners.",
		},
		{
			"orienteering", workbook(t, "P\nName,X,Y,Views,Food\nInn,0,0,0,good\nFort,3,4,5,1", "More\nA\n1"),
			"In the sheet P of in.xlsx, Allot does not read the column Food.\n" +
				"In in.xlsx, Allot does not read the sheet More.",
		},
	} {
		notes := notesOf(open(t, c.problem, c.path, edition.Current))
		// These buildings have no neighbours, which has a note of its own.
		notes, _, _ = strings.Cut(notes, "No room is next to")
		testkit.Equal(t, c.problem, strings.TrimSpace(notes), c.want)
	}
}

func TestAPlansOtherColumnsAreNoted(t *testing.T) {
	for _, c := range []struct{ problem, path, plan string }{
		{"space", workbook(t, rooms, entities), "Name,Room,Why\nAnn,A,light\nBob,B,"},
		{"layout", workbook(t, locations, facilities, staff), "Facility,Location,Why\nWard,A,light\nLab,B,"},
		{"timetable", workbook(t, halls, events, enrolments), "Event,Slot,Room,Why\nMaths,Mon 1,Hall,light"},
		{"orienteering", workbook(t, points), "Point,Why\nInn,light\nInn,"},
	} {
		job := open(t, c.problem, c.path, edition.Current)
		_, notes, err := jobs.ReadPlan(job, testkit.Write(t, "p.csv", c.plan), false)
		testkit.Must(t, err)
		testkit.Equal(t, c.problem, jobs.Texts(notes), []string{"In p.csv, Allot does not read the column Why."})
	}
}

func TestExamplesAndTheirExportsAreReadWithoutNotes(t *testing.T) {
	for _, problem := range catalog.Problems[1:] {
		p, err := problem.Examples[0].New()
		testkit.Must(t, err)
		job, err := catalog.Open(p, p.Settings)
		testkit.Must(t, err)
		// The office has notes on its workrooms, its closed annex, its strays and its team, and none on its reading.
		onData := notesOf(job)
		if problem.Name != "space" || len(job.Notes()) != 4 || strings.Contains(onData, ".csv") {
			testkit.Equal(t, problem.Name, onData, "")
		}
		options := solver.Options{Evaluations: 200, Threads: 1}
		search, err := jobs.Begin(t.Context(), job, jobs.Request{Algorithm: problem.Algorithms[0], Options: options})
		testkit.Must(t, err)
		run, err := search.Finish()
		testkit.Must(t, err)
		export := func(name, table string) string {
			path := filepath.Join(t.TempDir(), name)
			request := jobs.Export{Project: p, Plans: []*project.Plan{run.Plans[0]}, Path: path, Table: table}
			_, err := job.Export(t.Context(), request)
			testkit.Must(t, err)
			return path
		}
		for _, name := range []string{"p.csv", "p.xlsx"} {
			_, notes, err := jobs.ReadPlan(job, export(name, ""), false)
			testkit.Must(t, err)
			testkit.Equal(t, problem.Name+", "+name, strings.Join(jobs.Texts(notes), "\n"), "")
		}
		if problem.Name == "space" {
			// The annex is closed by a setting, which is no part of the data.
			want := strings.Replace(onData, "Everyone must leave what is closed: Annex.\n", "", 1)
			testkit.Equal(t, "data", notesOf(open(t, "space", export("d.xlsx", "data"), edition.Current)), want)
		}
	}
}
