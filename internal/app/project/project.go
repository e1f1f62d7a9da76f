// Package project is the .allot file: inputs, settings, runs and kept plans, for any problem.
// docs/projects.md describes the layout.
package project

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"allot/internal/data/edition"
	"allot/solver"
)

// Extension ends the name of a project file.
const Extension = ".allot"

// Project is all that a planner has done with one input.
type Project struct {
	Problem string `json:"problem"`
	// Inputs holds the data as it was read. The first is the one that plans are made of.
	Inputs []*Input `json:"inputs"`
	// Settings belongs to the problem, and refers to inputs by key.
	Settings json.RawMessage `json:"settings"`
	Runs     []*Run          `json:"runs"`
	// Plans holds those drawn by hand or brought in.
	Plans []*Plan `json:"plans"`
	// Sources lists the files that anything was read from, which no export may replace.
	Sources []string `json:"sources"`
	Look    Look     `json:"look,omitzero"`
	// View may be nil. It is replaced, never changed in place.
	View *View `json:"view,omitempty"`
}

// Input is a set of files that are read together. It is immutable.
type Input struct {
	Key string `json:"key"`
	// Options is what the reader was told, in its own terms.
	Options json.RawMessage `json:"options,omitempty"`
	// Edition is how the files were read when they were stored, and so how they are read again.
	Edition edition.Edition `json:"edition"`
	// Names lists the keys of Files, so that the loss of one is noticed.
	Names []string          `json:"files"`
	Files map[string][]byte `json:"-"`

	once    sync.Once
	decoded any
	err     error
	// derived holds what Derived has been given, by key.
	derived sync.Map
}

// NewInput keys files by their content alone, so that a renamed copy is the same input.
func NewInput(files map[string][]byte, options json.RawMessage) *Input {
	hash := sha256.New()
	names := slices.Sorted(maps.Keys(files))
	for _, name := range names {
		fmt.Fprintln(hash, len(files[name]))
		hash.Write(files[name])
	}
	return &Input{Key: hex.EncodeToString(hash.Sum(nil)[:8]), Options: options, Names: names, Files: files}
}

// Decoded calls decode the first time, and returns its results ever after.
func (in *Input) Decoded(decode func() (any, error)) (any, error) {
	in.once.Do(func() { in.decoded, in.err = decode() })
	return in.decoded, in.err
}

// Derived returns the value that goes with the input under a key. The first to be offered for a key stays.
func (in *Input) Derived(key, offered any) any {
	value, _ := in.derived.LoadOrStore(key, offered)
	return value
}

// Run is one search, with all that it was given.
type Run struct {
	Began      time.Time         `json:"began"`
	Algorithm  string            `json:"algorithm"`
	Parameters map[string]string `json:"parameters,omitempty"`
	Seed       uint64            `json:"seed"`
	Threads    int               `json:"threads"`
	Budget     Budget            `json:"budget"`
	Preference solver.Preference `json:"preference"`
	// From names what the run started from, if anything.
	From     string          `json:"from,omitempty"`
	Settings json.RawMessage `json:"settings"`

	Seconds     float64  `json:"seconds"`
	Evaluations int64    `json:"evaluations"`
	Stopped     bool     `json:"stopped,omitempty"`
	Objectives  []string `json:"objectives"`
	Senses      []string `json:"senses"`
	Plans       []*Plan  `json:"plans"`
	Warnings    []string `json:"warnings"`
	Progress    []Sample `json:"progress,omitempty"`
	// Stale says that the plans have not been scored since the reading or measuring of the inputs changed.
	Stale bool `json:"stale,omitempty"`
}

// Sample is how far a run had come at one moment: its hypervolume as a share of its last.
type Sample struct {
	Seconds     float64 `json:"seconds"`
	Evaluations int64   `json:"evaluations"`
	Hypervolume float64 `json:"hypervolume"`
}

// Budget is what a run was allowed: one of the two.
type Budget struct {
	Seconds     float64 `json:"seconds,omitempty"`
	Evaluations int64   `json:"evaluations,omitempty"`
}

// Plan is a solution with what the planner has said of it.
type Plan struct {
	Name    string `json:"name,omitempty"`
	Note    string `json:"note,omitempty"`
	Starred bool   `json:"starred,omitempty"`
	// Drawn marks a plan edited by hand, which may be partial.
	Drawn bool `json:"drawn,omitempty"`
	// Labels holds the names that the plan's source gave its parts, such as zones.
	Labels []string `json:"labels,omitempty"`
	// Objectives and Feasible are under the settings of its run; other plans are scored when shown.
	Objectives []float64 `json:"objectives,omitempty"`
	Feasible   bool      `json:"feasible,omitempty"`
	// Earlier is nil unless those have changed since the run. It is replaced, never changed in place.
	Earlier *Earlier `json:"earlier,omitempty"`
	// Solution is replaced on an edit, never changed in place.
	Solution solver.Solution `json:"-"`
}

// Input returns the input with a key, or nil.
func (p *Project) Input(key string) *Input {
	for _, in := range p.Inputs {
		if in.Key == key {
			return in
		}
	}
	return nil
}

// SameData reports whether two projects are made of the same files. They may read those by different editions.
func (p *Project) SameData(other *Project) bool {
	return p.Problem == other.Problem && p.Inputs[0].Key == other.Inputs[0].Key
}

// AddInput adds an input unless the project has it.
func (p *Project) AddInput(in *Input) {
	if p.Input(in.Key) == nil {
		p.Inputs = append(p.Inputs, in)
	}
}

// DropIfUnused takes out a further input, unless the look, the settings or any run's settings name it.
func (p *Project) DropIfUnused(key string) {
	if !p.uses(key) {
		p.Inputs = slices.DeleteFunc(slices.Clone(p.Inputs), func(in *Input) bool { return in.Key == key })
	}
}

func (p *Project) uses(key string) bool {
	inLayer := func(layer MapLayer) bool { return layer.Source == key }
	inLook := key == p.Look.Base.Input || slices.ContainsFunc(p.Look.Layers, inLayer)
	inRun := func(run *Run) bool { return bytes.Contains(run.Settings, []byte(key)) }
	inSettings := bytes.Contains(p.Settings, []byte(key)) || slices.ContainsFunc(p.Runs, inRun)
	return key == p.Inputs[0].Key || inLook || inSettings
}

// pruned returns the project without the inputs that nothing names any more, such as earlier states of its sites.
func (p *Project) pruned() *Project {
	c := *p
	c.Inputs = slices.DeleteFunc(slices.Clone(p.Inputs), func(in *Input) bool { return !p.uses(in.Key) })
	return &c
}

// RunOf returns the run that found a plan and the plan's number in it, or nil.
func (p *Project) RunOf(plan *Plan) (*Run, int) {
	for _, run := range p.Runs {
		if i := slices.Index(run.Plans, plan); i >= 0 {
			return run, i + 1
		}
	}
	return nil, 0
}

// Clone returns a copy that later edits do not reach, sharing what is immutable.
func (p *Project) Clone() *Project {
	clonePlans := func(plans []*Plan) []*Plan {
		copies := make([]*Plan, len(plans))
		for i, plan := range plans {
			copies[i] = new(*plan)
		}
		return copies
	}
	c := *p
	c.Inputs = slices.Clone(p.Inputs)
	c.Sources = slices.Clone(p.Sources)
	c.Look = p.Look.Clone()
	c.Plans = clonePlans(p.Plans)
	c.Runs = slices.Clone(p.Runs)
	for i, run := range c.Runs {
		c.Runs[i] = new(*run)
		c.Runs[i].Plans = clonePlans(run.Plans)
	}
	return &c
}

// CloneWith is Clone, and also returns the copies of the given plans.
func (p *Project) CloneWith(plans []*Plan) (*Project, []*Plan) {
	c := p.Clone()
	copies := make([]*Plan, len(plans))
	for i, plan := range plans {
		if at := slices.Index(p.allPlans(), plan); at >= 0 {
			copies[i] = c.allPlans()[at]
		} else {
			copies[i] = new(*plan)
		}
	}
	return c, copies
}

// allPlans lists the plans in the order in which their solutions are stored.
func (p *Project) allPlans() []*Plan {
	var plans []*Plan
	for _, run := range p.Runs {
		plans = append(plans, run.Plans...)
	}
	return append(plans, p.Plans...)
}
