package project_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"allot/internal/app/project"
	"allot/internal/data/edition"
	"allot/internal/testkit"
	"allot/solver"
)

// window is one of several programs that have a project open.
type window struct {
	*project.Project
	store *project.Store
	path  string
}

func twoWindows(t *testing.T) (first, second window) {
	p := sample(1, 10)
	p.Runs[0].Seed = 1
	p.Plans = []*project.Plan{draft(1)}
	p.Inputs[0].Edition = edition.First
	path := saved(t, p)
	return openWindow(t, path), openWindow(t, path)
}

func openWindow(t *testing.T, path string) window {
	p, err := project.Open(path)
	testkit.Must(t, err)
	return window{p, project.NewStore(path, p), path}
}

func (w window) save(t *testing.T) (withOthers bool) {
	t.Helper()
	withOthers, err := w.store.Save(t.Context(), w.path, w.Clone())
	testkit.Must(t, err)
	return withOthers
}

func (w window) search(seed uint64) {
	w.Runs = append(w.Runs, &project.Run{Seed: seed, Settings: w.Settings})
}

func draft(value int32) *project.Plan {
	return &project.Plan{Name: "Draft", Drawn: true, Solution: solver.Solution{value}}
}

// onDisk sums up the runs by seed, the drawings and the settings.
func (w window) onDisk(t *testing.T) string {
	p := openWindow(t, w.path)
	var parts []any
	for _, run := range p.Runs {
		parts = append(parts, run.Seed)
	}
	for _, plan := range p.Plans {
		parts = append(parts, fmt.Sprint(plan.Name, plan.Solution))
	}
	return fmt.Sprint(append(parts, string(p.Settings)))
}

func TestTwoWindowsKeepEachOthersWork(t *testing.T) {
	zones := func(n int) json.RawMessage { return fmt.Appendf(nil, `{"zones":%d}`, n) }
	for _, c := range []struct {
		name          string
		first, second func(window)
		want          string
	}{
		{"both search", func(w window) { w.search(2) }, func(w window) { w.search(3) }, `[1 2 3 Draft[1] {"zones":3}]`},
		{"the later deletes", func(w window) { w.search(2) },
			func(w window) { w.Runs, w.Plans = nil, nil }, `[2 {"zones":3}]`},
		{"the later deletes what was named", func(w window) { w.Runs[0].Plans[0].Name = "Best" },
			func(w window) { w.Runs = nil }, `[1 Draft[1] {"zones":3}]`},
		{"one edits a drawing", func(w window) { w.Plans[0] = draft(2) }, func(w window) { w.search(3) },
			`[1 3 Draft[2] {"zones":3}]`},
		{"both edit a drawing", func(w window) { w.Plans[0] = draft(2) },
			func(w window) { w.Plans[0] = draft(3) }, `[1 Draft[3] Draft (2)[2] {"zones":3}]`},
		{"one changes the settings", func(w window) { w.Settings = zones(4) }, func(w window) { w.search(3) },
			`[1 3 Draft[1] {"zones":4}]`},
		{"a run records the other settings", func(w window) {
			w.Settings = zones(4)
			w.search(2)
		}, func(w window) { w.Settings = zones(5) }, `[1 2 Draft[1] {"zones":5}]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			first, second := twoWindows(t)
			c.first(first)
			c.second(second)
			testkit.Equal(t, "the first met other work", first.save(t), false)
			for range 2 { // saving again neither drops nor repeats anything
				testkit.Equal(t, "the second met other work", second.save(t), true)
				testkit.Equal(t, "saved", second.onDisk(t), c.want)
			}
			testkit.Equal(t, "files", len(testkit.Folder(t, filepath.Dir(first.path))), 1)
		})
	}
}

func TestWhatTwoWindowsSayOfOnePlanIsAllKept(t *testing.T) {
	first, second := twoWindows(t)
	theirs, ours := first.Runs[0].Plans[0], second.Runs[0].Plans[0]
	theirs.Name, theirs.Note, theirs.Starred = "North", "Too far.", false
	ours.Name, ours.Note = "South", "Cheap."
	first.save(t)
	second.save(t)
	second.save(t)
	plan := openWindow(t, first.path).Runs[0].Plans[0]
	testkit.Equal(t, "marks", []any{plan.Name, plan.Note, plan.Starred},
		[]any{"South", "Cheap.\nToo far.\nAlso named North.", false})
}

func TestTheInputsOfOthersRunsAreKept(t *testing.T) {
	first, second := twoWindows(t)
	sites := project.NewInput(map[string][]byte{"sites.csv": {7}}, nil)
	first.Inputs = []*project.Input{project.NewInput(first.Inputs[0].Files, nil), sites}
	first.Settings = []byte(`{"sites":"` + sites.Key + `"}`)
	first.Sources = append(first.Sources, "sites.csv")
	first.save(t)
	second.save(t)
	p := openWindow(t, first.path)
	testkit.Equal(t, "sites", p.Input(sites.Key).Files, sites.Files)
	testkit.Equal(t, "sources", p.Sources, []string{"données.shp", "sites.csv"})
	testkit.Equal(t, "edition", p.Inputs[0].Edition, edition.Current)
	testkit.Equal(t, "the run needs scoring again", p.Runs[0].Stale, true)
}

func TestWorkThatCannotBeCombinedIsNotSavedOver(t *testing.T) {
	for cause, change := range map[string]func(window){
		"settings were changed there": func(w window) {
			w.Settings = json.RawMessage(`{"zones":4}`)
			w.save(t)
		},
		"other data": func(w window) { testkit.Must(t, sample(2, 10).Save(t.Context(), w.path)) },
		"damaged":    func(w window) { testkit.Must(t, os.WriteFile(w.path, []byte("minutes"), 0o600)) },
	} {
		first, second := twoWindows(t)
		change(first)
		before := testkit.Read(t, first.path)
		second.Settings = json.RawMessage(`{"zones":5}`)
		_, err := second.store.Save(t.Context(), second.path, second.Clone())
		testkit.Fails(t, err, cause, "under another name")
		testkit.Equal(t, "file", testkit.Read(t, first.path), before)

		second.path = saved(t, sample(3, 10)) // another name is replaced, as the planner has confirmed
		second.save(t)
		testkit.Equal(t, "saved", second.onDisk(t), `[1 Draft[1] {"zones":5}]`)
	}
}
