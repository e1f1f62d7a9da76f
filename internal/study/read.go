package study

import (
	"cmp"
	"errors"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"allot/internal/catalog"
	"allot/internal/jobs"
	"allot/internal/project"
	"allot/internal/table"
	"allot/solver"
)

// maxTrials guards against a slip that would fill the memory.
const maxTrials = 1_000_000

// Loader reads one input, as the command line does.
type Loader interface {
	// Set takes one value of one of the problem's flags.
	Set(flag, value string) error
	Load(path string) (*project.Project, jobs.Job, error)
}

// Reader turns study files into studies.
type Reader struct {
	NewLoader func(problem string) Loader
	// Time or Evaluations, if not 0, replaces every budget of the file, and Seeds its seeds.
	Time        time.Duration
	Evaluations int64
	Seeds       int
}

// Read loads and checks all that a file names, and reports each mistake with its line.
func (r Reader) Read(path string) (*Study, error) {
	data, err := table.ReadFile(path)
	if err != nil {
		return nil, err
	}
	top, err := parse(path, data)
	if err != nil {
		return nil, err
	}
	top.allow("title problem seeds time evaluations threads plans input algorithm")
	s := &Study{Title: top.text("title", stem(path)), Seeds: r.seeds(top)}
	defaults := budget(top, solver.Options{Time: 10 * time.Second, Threads: 1})
	for _, entry := range top.tables("input") {
		r.addInput(s, top, entry, defaults)
	}
	entries := top.tables("algorithm")
	for _, entry := range entries {
		addMethods(s, entry)
	}
	runs := 0
	for _, g := range s.Groups {
		if runs += len(g.Inputs) * len(g.Methods) * len(s.Seeds); len(g.Methods) == 0 && top.faults.Err() == nil {
			entries[0].fail("", "no algorithm is for the group %q: add it to one's groups", g.Name)
		}
	}
	if runs > maxTrials {
		top.fail("seeds", "the study has %d runs, and may have %d: split it", runs, maxTrials)
	}
	return s, top.faults.Err()
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

func (r Reader) seeds(top section) (seeds []uint64) {
	count := int64(r.Seeds)
	if _, listed := top.values["seeds"].([]any); !listed {
		count = cmp.Or(count, top.count("seeds", 5, maxTrials))
	} else if count == 0 {
		for _, text := range top.list("seeds") {
			seed, err := strconv.ParseUint(text, 10, 64)
			if err != nil || slices.Contains(seeds, seed) {
				top.fail("seeds", "the seed %s is repeated, or not a whole number", text)
			}
			seeds = append(seeds, seed)
		}
	}
	for seed := range uint64(count) {
		seeds = append(seeds, seed+1)
	}
	return seeds
}

func budget(s section, o solver.Options) solver.Options {
	switch {
	case s.has("time") && s.has("evaluations"):
		s.fail("evaluations", "give time or evaluations, not both")
	case s.has("evaluations"):
		o.Time, o.Evaluations = 0, s.count("evaluations", 1, math.MaxInt64/4)
	case s.has("time"):
		limit, err := jobs.ParseTime(strings.Join(s.list("time"), " "))
		if err != nil {
			s.fail("time", "the time %v", err)
		}
		o.Time, o.Evaluations = limit, 0
	}
	o.Threads, o.Plans = int(s.count("threads", int64(o.Threads), 1024)), int(s.count("plans", int64(o.Plans), 1_000_000))
	return o
}

func (r Reader) addInput(s *Study, top, entry section, defaults solver.Options) {
	entry.allow("path example name problem group flags time evaluations threads plans")
	in := &Input{Name: entry.text("name", entry.text("example", stem(entry.text("path", "")))), Options: budget(entry, defaults)}
	if r.Time > 0 || r.Evaluations > 0 {
		in.Options.Time, in.Options.Evaluations = r.Time, r.Evaluations
	}
	problem, p := r.load(in, top, entry)
	if problem == "" {
		return
	}
	name := entry.text("group", problem)
	at := slices.IndexFunc(s.Groups, func(g *Group) bool { return g.Name == name })
	if at < 0 {
		at, s.Groups = len(s.Groups), append(s.Groups, &Group{Name: name, Problem: problem})
	}
	switch g := s.Groups[at]; {
	case p == nil:
	case g.Problem != problem:
		entry.fail("group", "the group %q holds %s, and this input is %s: give it another group", name, g.Problem, problem)
	case slices.ContainsFunc(g.Inputs, func(other *Input) bool { return other.Name == in.Name }):
		entry.fail("name", "another input is called %q: give this one a name of its own", in.Name)
	default:
		for _, input := range p.Inputs {
			in.Key += input.Key + string(input.Options)
		}
		g.Inputs = append(g.Inputs, in)
	}
}

// load sets the input's job. After a fault the project is nil, and the problem "" too unless it is known.
func (r Reader) load(in *Input, top, entry section) (problem string, p *project.Project) {
	var err error
	key := "path"
	switch {
	case entry.has("path") == entry.has("example"):
		entry.fail("", "an input needs either a path or an example")
		return "", nil
	case entry.has("example") && entry.has("flags"):
		entry.fail("flags", "an example has settings of its own: give a path, or leave the flags out")
		return "", nil
	case entry.has("example"):
		var example catalog.Example
		key = "example"
		if example, err = catalog.FindExample(entry.text(key, "")); err == nil {
			p, err = example.New()
		}
		if err == nil {
			problem = p.Problem
			in.Job, err = catalog.Open(p, p.Settings)
		}
	default:
		path, holder := entry.resolve(entry.text(key, "")), top
		if entry.has("problem") {
			holder = entry
		}
		if problem = holder.text("problem", ""); problem == "" {
			problem = catalog.For(path).Name
		}
		if _, err := catalog.Find(problem); err != nil {
			holder.fail("problem", "%v", err)
			return "", nil
		}
		loader := r.NewLoader(problem)
		if !entry.table("flags").setOn(loader) {
			return problem, nil
		}
		p, in.Job, err = loader.Load(path)
	}
	if err == nil {
		err = in.Job.Problem().Check()
	}
	if err != nil {
		entry.fail(key, "%v", err)
		return problem, nil
	}
	return problem, p
}

// resolve takes a path as relative to the study file.
func (s section) resolve(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(s.path), filepath.FromSlash(path))
}

func (s section) setOn(loader Loader) (ok bool) {
	ok = true
	for _, flag := range s.keys() {
		for _, value := range s.list(flag) {
			if _, err := os.Stat(s.resolve(value)); err == nil && filepath.Ext(value) != "" {
				value = s.resolve(value)
			}
			if err := loader.Set(flag, value); err != nil {
				s.fail(flag, "%v", err)
				ok = false
			}
		}
	}
	return ok
}

func addMethods(s *Study, entry section) {
	entry.allow("name label groups set")
	groups, name, set := entry.list("groups"), entry.text("name", ""), entry.table("set")
	for _, group := range groups {
		if !slices.ContainsFunc(s.Groups, func(g *Group) bool { return g.Name == group }) {
			entry.fail("groups", "no input is in the group %q", group)
		}
	}
	for _, g := range s.Groups {
		if groups != nil && !slices.Contains(groups, g.Name) {
			continue
		}
		problem, _ := catalog.Find(g.Problem) // found on loading
		algorithm, err := problem.Algorithm(name)
		if err != nil {
			entry.fail("name", "%v", err)
			continue
		}
		for _, in := range g.Inputs {
			for _, key := range set.keys() {
				for _, value := range set.list(key) {
					if err := solver.Check(in.Job.Problem(), algorithm, solver.Options{Parameters: map[string]string{key: value}}); err != nil {
						set.fail(key, "%v", err)
					}
				}
			}
		}
		methods, err := cross(algorithm, entry.text("label", ""), set)
		if err != nil {
			entry.fail("set", "%v", err)
		}
		for _, m := range methods {
			if slices.ContainsFunc(g.Methods, func(other *Method) bool { return other.Label == m.Label }) {
				entry.fail("name", "%q is there twice: give this one a label of its own", m.Label)
			}
			g.Methods = append(g.Methods, m)
		}
	}
}

// setting writes a parameter's value for a label, without its key if it is a word that speaks for itself.
func setting(key, value string) string {
	if len(value) > 4 && strings.ToUpper(value) != value {
		return value
	}
	return key + "=" + value
}

// cross makes a method of each combination of values. A label stands for the name and the values that do not vary.
func cross(a solver.Algorithm, label string, set section) ([]*Method, error) {
	grid := &Grid{Name: cmp.Or(label, a.Name)}
	methods := []*Method{{Label: grid.Name, Algorithm: a, Parameters: map[string]string{}, Grid: grid}}
	for _, key := range set.keys() {
		values := set.list(key)
		if len(methods)*len(values) > 2000 {
			return nil, errors.New("the grid has more than 2,000 combinations: split it")
		}
		if len(values) > 1 {
			grid.Varied = append(grid.Varied, key)
		}
		var crossed []*Method
		for _, m := range methods {
			for _, value := range values {
				next := Method{m.Label, a, maps.Clone(m.Parameters), grid}
				if next.Parameters[key] = value; len(values) > 1 || label == "" {
					next.Label += " " + setting(key, value)
				}
				crossed = append(crossed, &next)
			}
		}
		methods = crossed
	}
	return methods, nil
}
