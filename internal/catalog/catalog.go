// Package catalog joins problems to algorithms. The window and the command line name neither themselves.
package catalog

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"allot/internal/fault"
	"allot/internal/jobs"
	"allot/internal/jobs/layoutjob"
	"allot/internal/jobs/spacejob"
	"allot/internal/jobs/zonejob"
	"allot/internal/project"
	"allot/internal/words"
	"allot/problems/layout"
	"allot/problems/space"
	"allot/problems/zoning"
	"allot/solver"
	"allot/solver/ants"
	"allot/solver/bees"
	"allot/solver/hyper"
	"allot/solver/pls"
)

// Problem is a kind of problem that Allot solves.
type Problem struct {
	Name string
	// Algorithms lists those that fit, the default first.
	Algorithms []solver.Algorithm
	Examples   []Example
	// Extensions lists those of the files that a project may start from; "" stands for a folder.
	Extensions []string
	// Draft is what a plan edited by hand is called.
	Draft string
	// Template, if not nil, writes a blank workbook to fill in.
	Template func(io.Writer) error

	start func(path string) (*project.Project, error)
	open  func(*project.Project, json.RawMessage) (jobs.Job, error)
	check func(*project.Project) error
	// claims, if not nil, tells its own input by content from that of problems with the same extensions.
	claims func(path string) bool
}

// Example is embedded data with settings that suit it.
type Example struct {
	Name, Title, Summary, Credit string
	New                          func() (*project.Project, error)
}

// Problems lists them all.
var Problems = []Problem{{
	Name:       zonejob.Name,
	Algorithms: append([]solver.Algorithm{zoning.Auto(), zoning.MoSReM(), zoning.WAMCF(), pls.Algorithm()}, hyper.Algorithms()...),
	Examples: []Example{{
		Name: "new-york", Title: "Upstate New York", New: zonejob.NewYork,
		Summary: "Redraw eight counties of 281 census tracts as eight zones of equal population.",
		Credit:  "1980 US Census, from Waller and Gotway (2004) through spData, CC0",
	}},
	Extensions: jobs.LayerExtensions, Draft: "Drawing",
	start: zonejob.Start, open: opener(zonejob.Open), check: zonejob.CheckInput,
}, {
	Name:       spacejob.Name,
	Algorithms: append([]solver.Algorithm{space.Auto(), space.PBAA(), ants.Algorithm(), bees.MOABC(), pls.Algorithm()}, hyper.Algorithms()...),
	Examples: []Example{{
		Name: "office", Title: "An office building", New: spacejob.Office,
		Summary: "Rehouse six departments on three floors, with little waste and few moves.",
		Credit:  "Invented for Allot",
	}},
	Extensions: []string{".xlsx", ".xlsm", ".csv", ".tsv", ".txt", ""}, Draft: "Draft", Template: spacejob.WriteTemplate,
	start: spacejob.Start, open: opener(spacejob.Open), check: spacejob.CheckInput,
}, {
	Name:       layoutjob.Name,
	Algorithms: slices.Concat([]solver.Algorithm{layout.Auto(), ants.Algorithm(), pls.Algorithm(), layout.WRoTS(), bees.MOABC()}, bees.Single(), hyper.Algorithms()),
	Examples: []Example{{
		Name: "hospital", Title: "A hospital", New: layoutjob.Hospital,
		Summary: "Place 18 departments so that patients, staff and goods all travel little.",
		Credit:  "Invented for Allot",
	}},
	Extensions: []string{".dat", ".qap"}, Draft: "Draft", Template: layoutjob.WriteTemplate,
	start: layoutjob.Start, open: opener(layoutjob.Open), check: layoutjob.CheckInput, claims: layoutjob.Claims,
}}

func opener[J jobs.Job](open func(*project.Project, json.RawMessage) (J, error)) func(*project.Project, json.RawMessage) (jobs.Job, error) {
	return func(p *project.Project, settings json.RawMessage) (jobs.Job, error) {
		job, err := open(p, settings)
		if err != nil {
			return nil, err
		}
		return job, nil
	}
}

func find[T any](what, wanted string, all []T, name func(T) string) (found T, err error) {
	names := make([]string, len(all))
	for i, item := range all {
		names[i] = name(item)
	}
	if i := slices.Index(names, wanted); i >= 0 {
		return all[i], nil
	}
	return found, fault.New("there is no %s %q: choose from %s", what, wanted, words.List(names))
}

// Find returns a problem by name.
func Find(name string) (Problem, error) {
	return find("problem", name, Problems, func(p Problem) string { return p.Name })
}

// Algorithm returns one of the problem's algorithms by name.
func (p Problem) Algorithm(name string) (solver.Algorithm, error) {
	return find(p.Name+" algorithm", name, p.Algorithms, func(a solver.Algorithm) string { return a.Name })
}

// Examples lists the examples of all problems.
func Examples() (all []Example) {
	for _, p := range Problems {
		all = append(all, p.Examples...)
	}
	return all
}

// FindExample returns an example by name.
func FindExample(name string) (Example, error) {
	return find("example", name, Examples(), func(e Example) string { return e.Name })
}

// Start begins a project on a file, with the problem that suits it and guessed settings.
func Start(path string) (*project.Project, error) {
	return For(path).start(path)
}

// For returns the problem that a file or folder is an input of; the first if none claims it.
func For(path string) Problem {
	extension := strings.ToLower(filepath.Ext(path))
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		extension = ""
	}
	for _, p := range Problems {
		if p.claims != nil && !slices.Contains(jobs.LayerExtensions, extension) && p.claims(path) {
			return p
		}
	}
	return Problems[max(0, slices.IndexFunc(Problems, func(p Problem) bool { return slices.Contains(p.Extensions, extension) }))]
}

// CheckInput reports whether a project's input can be shown, whatever its settings.
func CheckInput(p *project.Project) error {
	problem, err := known(p)
	if err != nil {
		return err
	}
	return problem.check(p)
}

func known(p *project.Project) (Problem, error) {
	problem, err := Find(p.Problem)
	if err != nil {
		return problem, fault.New("the project holds a %q problem, which this Allot does not know: update Allot", p.Problem)
	}
	return problem, nil
}

// Open builds a project's job under the given settings: the project's own, or a run's.
func Open(p *project.Project, settings json.RawMessage) (jobs.Job, error) {
	problem, err := known(p)
	if err != nil {
		return nil, err
	}
	return problem.open(p, settings)
}
