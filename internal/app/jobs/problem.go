package jobs

import (
	"encoding/json"
	"io"

	"github.com/spf13/pflag"

	"allot/internal/app/project"
	"allot/solver"
)

// Problem is all that the window and the command line know of one kind of problem.
type Problem struct {
	Name string
	// Algorithms lists those that fit, the default first.
	Algorithms []solver.Algorithm
	Examples   []Example
	// Draft is what a plan edited by hand is called.
	Draft string
	// Tables names the tables of a plan, if help is to list them.
	Tables []string

	// Extensions lists those of the files that a project may start from; "" stands for a folder.
	Extensions []string
	// Shapes is the kind of map layer that the problem is posed on, if any.
	Shapes ShapeKind
	// Recognise, if not nil, judges whether a file or folder is an input of this problem, sound or not.
	Recognise func(*Candidate) Match
	// Start begins a project on an input, with guessed settings.
	Start func(path string) (*project.Project, error)
	// Open builds a project's job under the given settings.
	Open func(*project.Project, json.RawMessage) (Job, error)
	// CheckInput, if not nil, tests an input whose settings may be half made; otherwise opening it is the test.
	CheckInput func(*project.Project) error
	// CheckRuns, if not nil, reports why a project's runs cannot do with another reading of its first input.
	CheckRuns func(*project.Project, *project.Input) error

	// Flags adds the problem's flags to those of a command that solves or scores it.
	Flags func(*pflag.FlagSet) Loader
	// Inspect adds any flags that describing an input takes, and returns the function that describes one.
	Inspect func(*pflag.FlagSet) Inspector
	// Template, if not nil, writes a blank workbook to fill in.
	Template func(io.Writer) error
	// LowerBounds, if not nil, returns points that no plan of the instance at a path can beat.
	LowerBounds func(path string) ([][]float64, error)
	// Generator, if not nil, makes random instances.
	Generator *Generator
}

// Example is embedded data with settings that suit it.
type Example struct {
	Name, Title, Summary, Credit string
	New                          func() (*project.Project, error)
	// ForWindow, if not nil, takes the place of New in the window, whose defaults may differ.
	ForWindow func() (*project.Project, error)
}

// NewInWindow makes the example's project as the window opens it.
func (e Example) NewInWindow() (*project.Project, error) {
	if e.ForWindow != nil {
		return e.ForWindow()
	}
	return e.New()
}

// Generator writes random instances of a problem.
type Generator struct {
	Summary string
	// Flags adds the flags that shape an instance, and returns the function that writes one.
	Flags func(*pflag.FlagSet) func(io.Writer) error
}

// Opener makes a Problem's Open of a function that returns the problem's own type of job.
func Opener[J Job](
	open func(*project.Project, json.RawMessage) (J, error),
) func(*project.Project, json.RawMessage) (Job, error) {
	return func(p *project.Project, settings json.RawMessage) (Job, error) {
		job, err := open(p, settings)
		if err != nil {
			return nil, err
		}
		return job, nil
	}
}
