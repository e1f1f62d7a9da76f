// Package session is the state of an open project: what is selected, edited and being searched.
// It draws nothing. All its methods run on the window's goroutine, to which slow work posts its results.
package session

import (
	"time"

	"allot/internal/app/catalog"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/solver"
)

// defaultSearchTime is the budget of a search until the planner gives another.
const defaultSearchTime = 10 * time.Second

// Change is a set of things that listeners must look at again.
type Change uint8

// The kinds of change.
const (
	Settings  Change = 1 << iota // the project's settings
	Job                          // the job and with it every score, or the fault in the settings
	Plans                        // which plans there are, or their names
	Selection                    // the selected plan, or its content
	Activity                     // whether a search runs, and its progress
	File                         // the path, or whether all is saved
	Look                         // how maps are drawn, after an undo or an edit that brought another look
	All       = 1<<iota - 1
)

// Has reports whether any of the given kinds is among the changes.
func (c Change) Has(kinds Change) bool { return c&kinds != 0 }

// Session is an open project.
type Session struct {
	Project *project.Project
	Problem jobs.Problem
	// Path is where the project is saved; "" until it has been.
	Path string
	// Store saves it there without losing the work of others. Only queued saves use it.
	Store *project.Store
	// Job is built from the last settings that were valid, and is nil if none have been.
	Job jobs.Job
	// Fault says why the present settings cannot be solved, if they cannot.
	Fault error
	// Selected may be nil.
	Selected *project.Plan
	// Request holds the algorithm and budget of the next search.
	Request jobs.Request
	// Fresh says that the project was begun on a data file, not reopened, so starting points are worth offering.
	Fresh bool
	// Remark says what was last filled in for the planner, until that is undone or a search begins.
	Remark string

	post      func(func())
	listeners []func(Change)
	closers   []func()
	// shown holds the runs that are on the chart.
	shown map[*project.Run]bool
	// scores holds what plans score under Job.
	scores map[*project.Plan]solver.Plan
	// shortlist is the last that was drawn up.
	shortlist shortlist
	// version counts changes, and savedVersion is its value at the last save.
	version, savedVersion int
	saves                 int

	inputState
	buildState
	searchState
	history
}

// New prepares a session, which takes as long as building the job. It may be called on any goroutine.
// post must run a function on the window's goroutine, without waiting for it.
func New(p *project.Project, path string, post func(func())) (*Session, error) {
	problem, err := catalog.Find(p.Problem)
	if err != nil {
		return nil, err
	}
	s := &Session{
		Project: p,
		Problem: problem,
		Path:    path,
		Store:   project.NewStore(path, p),
		Request: jobs.Request{
			Algorithm: problem.Algorithms[0],
			Options:   solver.Options{Seed: 1, Time: defaultSearchTime},
		},
		post:   post,
		shown:  map[*project.Run]bool{},
		scores: map[*project.Plan]solver.Plan{},
	}
	s.look = p.Look.Clone()
	s.rememberInputs()
	s.showSavedRuns()
	s.adopt(build(problem, p, s.plansToRescore()))
	s.Selected = s.savedSelection()
	return s, nil
}

// Listen calls f after every change, and once now.
func (s *Session) Listen(f func(Change)) {
	s.listeners = append(s.listeners, f)
	f(All)
}

// OnClose calls f when the session is closed, or its first input is replaced.
func (s *Session) OnClose(f func()) { s.closers = append(s.closers, f) }

// Close stops any search, and drops the listeners and the actions that wait.
func (s *Session) Close() {
	s.waitingActions = nil
	s.Reopened = nil
	s.Stop()
	s.dropViews()
}

func (s *Session) dropViews() {
	s.listeners = nil
	for _, closer := range s.closers {
		closer()
	}
	s.closers = nil
}

func (s *Session) notify(c Change) {
	for _, listener := range s.listeners {
		listener(c)
	}
}

// Touch marks the project as changed by something that cannot be undone, such as a name or a note.
func (s *Session) Touch(c Change) {
	s.version++
	s.notify(c | File)
}

// Dirty reports whether there is work that has not been saved.
func (s *Session) Dirty() bool { return s.version != s.savedVersion }

// Version rises with every change to the project.
func (s *Session) Version() int { return s.version }

// Saved records that the project, as it was at version, is now at path.
func (s *Session) Saved(path string, version int) {
	s.Path = path
	s.savedVersion = version
	s.saves++
	s.notify(File)
}

// Saves counts how often the project has been saved. It is 0 for nil.
func (s *Session) Saves() int {
	if s == nil {
		return 0
	}
	return s.saves
}

// Settled reports whether no work is under way.
func (s *Session) Settled() bool { return !s.building && !s.Searching() }
