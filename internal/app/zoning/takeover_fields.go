package zoning

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/data/edition"
	"allot/internal/data/formula"
	"allot/problems/zoning"
)

// takeSources takes over the further files that say where things are. Figures are those of the earlier year,
// and come only from newer files.
func (t *takeover) takeSources() error {
	in := t.Earlier.Inputs[0]
	earlier, _ := jobs.ReadingOf(in) // the layer was read by it
	if earlier.CRS != "" && !t.units.CRS.Known() {
		name := func(reading *jobs.Reading, _ map[string][]byte) { reading.CRS = earlier.CRS }
		if err := t.reread(name); err != nil {
			t.Leave("the coordinate system "+earlier.CRS, err)
		}
	}
	newer := t.Figures
	for _, source := range earlier.Joins {
		own, _ := jobs.ReadingOf(t.Project.Inputs[0])
		isAlike := func(other jobs.Join) bool {
			return other.Use == source.Use && (source.Use != jobs.Covering || other.Name() == source.Name())
		}
		holdsFigures := source.Use == jobs.Figures || source.Use == jobs.Sums || source.Use == jobs.Gathering
		switch {
		case source.Name() == planFile:
		case holdsFigures && len(newer) > 0:
			if err := t.addFigures(newer[0], source); err != nil {
				return err
			}
			newer = newer[1:]
		case len(t.Figures) == 0 && slices.ContainsFunc(own.Joins, isAlike):
		case holdsFigures:
			t.Note("Not taken over: the figures of %s, which are the earlier project's. Add newer ones.", source.Name())
		default:
			if err := t.addSource(source, in.Files); err != nil {
				t.Leave(source.Name(), err)
			}
		}
	}
	t.Figures = newer
	return nil
}

// addFigures reads a file in the way that an earlier one was read.
func (t *takeover) addFigures(file string, earlier jobs.Join) error {
	source := jobs.Join{Use: earlier.Use, Field: t.id(), Options: geo.Options{CRS: earlier.Options.CRS}}
	in, err := jobs.Rebuilt(t.Project.Inputs[0], func(b *jobs.Builder) error { return b.Add(file, source) })
	if err != nil {
		return err
	}
	jobs.AddLayerSource(t.Project, file)
	t.setUnits(in)
	t.own.GuessPopulation(t.units)
	return nil
}

// addSource adds a further file, which lies in its own folder among some files.
func (t *takeover) addSource(source jobs.Join, from map[string][]byte) error {
	return t.reread(func(reading *jobs.Reading, files map[string][]byte) {
		folder := ""
		isInFolder := func(other jobs.Join) bool { return path.Dir(other.File) == folder }
		for n := 1; folder == "" || slices.ContainsFunc(reading.Joins, isInFolder); n++ {
			folder = fmt.Sprintf("join-%d", n)
		}
		for file, content := range from {
			if name, found := strings.CutPrefix(file, path.Dir(source.File)+"/"); found {
				files[folder+"/"+name] = content
			}
		}
		source.File = folder + "/" + source.Name()
		source.Field = t.id()
		source.Current = t.Project.Inputs[0].Edition == edition.First
		reading.Joins = append(reading.Joins, source)
	})
}

// reread replaces the project's units by what alter makes of their reading and files.
func (t *takeover) reread(alter func(*jobs.Reading, map[string][]byte)) error {
	before := t.Project.Inputs[0]
	reading, _ := jobs.ReadingOf(before) // the layer was read by it
	files := maps.Clone(before.Files)
	alter(&reading, files)
	in, err := jobs.Reread(&project.Input{Files: files, Edition: before.Edition}, reading)
	if err != nil {
		return err
	}
	t.setUnits(in)
	return nil
}

func (t *takeover) setUnits(in *project.Input) {
	t.Project.Inputs[0] = in
	t.units = decoded(in)
	t.own.Reading = in.Key
}

// id is the field that the units are known by, or "".
func (t *takeover) id() string { return cmp.Or(t.fieldFor(t.wanted.ID), t.own.ID) }

var digits = regexp.MustCompile(`\d+`)

// fieldFor returns the units' field that stands for an earlier one, or "": that of the same name, or else the only
// new one whose name differs in nothing but its numbers, as a year's figures do.
func (t *takeover) fieldFor(earlier string) string {
	if field, err := t.units.Field(earlier); err == nil {
		return t.units.Fields[field].Name
	}
	successors := func(name string, among, others []string) []string {
		return slices.DeleteFunc(among, func(other string) bool {
			alike := strings.EqualFold(digits.ReplaceAllString(name, "0"), digits.ReplaceAllString(other, "0"))
			return !alike || slices.Contains(others, other)
		})
	}
	come := successors(earlier, t.units.FieldNames(), t.earlierUnits.FieldNames())
	gone := successors(earlier, t.earlierUnits.FieldNames(), t.units.FieldNames())
	if len(come) != 1 || len(gone) != 1 {
		return ""
	}
	return come[0]
}

// renameFields has the wanted setup name the units' fields. One that they lack stays, to be refused by its name.
func (t *takeover) renameFields() {
	s := &t.wanted
	renamed := map[string]string{}
	rename := func(name string) string {
		isDeclared := slices.ContainsFunc(s.Measures, func(m zoning.Measure) bool {
			return m.Name == name && m.Formula != ""
		})
		if _, err := t.earlierUnits.Field(name); err != nil || isDeclared {
			return name
		}
		field := cmp.Or(renamed[name], t.fieldFor(name), name)
		if !strings.EqualFold(field, name) {
			renamed[name] = field
		}
		return field
	}
	for _, needed := range [][2]string{{s.Population, t.own.Population}, {s.ID, t.own.ID}} {
		if earlier, own := needed[0], needed[1]; earlier != "" && own != "" && t.fieldFor(earlier) == "" {
			renamed[earlier] = own
		}
	}
	id := t.id()
	for _, field := range s.chosenFields() {
		*field = rename(*field)
	}
	s.ID = id
	s.Population = cmp.Or(t.fieldFor(s.Population), t.own.Population)
	s.eachMeasureUse(rename)
	for i, name := range s.Objectives {
		if objective, err := Definitions().Objective(name); err == nil && objective.Name == "splits" {
			objective.Arguments = each(objective.Arguments, rename)
			s.Objectives[i] = objective.String()
		}
	}
	for i, measure := range s.Measures {
		if measure.Formula == "" {
			s.Measures[i].Name = rename(measure.Name)
		}
		s.Measures[i].Formula = renameInFormula(measure.Formula, rename)
	}
	for _, earlier := range slices.Sorted(maps.Keys(renamed)) {
		t.Note("The field %s takes the place of %s.", renamed[earlier], earlier)
	}
}

// formulaName matches a name in a formula, with or without brackets, and a number so as to pass over it.
var formulaName = regexp.MustCompile(`\[(?:[^\]]|\]\])*\]|[\pL\pN_.]+`)

func renameInFormula(text string, rename func(string) string) string {
	return formulaName.ReplaceAllStringFunc(text, func(word string) string {
		parsed, err := formula.Parse(word)
		if err != nil || len(parsed.Fields()) != 1 {
			return word
		}
		return formula.Quote(rename(parsed.Fields()[0]))
	})
}
