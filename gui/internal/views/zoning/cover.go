package zoning

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/geo"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/app/sources"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
)

const countedGroups = "Groups whose splits are counted"

// coverRole is what the polygons of a further layer may stand for.
type coverRole struct {
	label string
	// use puts their field in the settings. It is nil for a plan that is only brought in.
	use func(s *zoningapp.Setup, units *geo.Layer, field int)
}

func (e *Editor) coverRoles() []coverRole {
	p := e.Session.Project
	settled := len(p.Runs)+len(p.Plans) > 0
	listIn := func(list fieldList) func(*zoningapp.Setup, *geo.Layer, int) {
		return func(s *zoningapp.Setup, units *geo.Layer, field int) {
			*list.fields(s) = append(*list.fields(s), units.Fields[field].Name)
		}
	}
	return []coverRole{
		{"Today's zones", func(s *zoningapp.Setup, units *geo.Layer, field int) {
			s.UseAsCurrent(units, field, settled)
		}},
		{"A proposal, to compare or to improve", nil},
		{countedGroups, func(s *zoningapp.Setup, units *geo.Layer, field int) {
			s.AddGroups(units.Fields[field].Name)
		}},
		{"Groups to keep whole", listIn(keepWhole)},
		{"Borders that no zone may cross", listIn(within)},
	}
}

// openCover reads a layer of polygons, and then asks what they are.
func (e *Editor) openCover(path string) {
	name := filepath.Base(path)
	var layer *geo.Layer
	read := func(context.Context) (err error) {
		layer, _, err = jobs.OpenLayer(path, geo.Options{})
		return err
	}
	task := e.Go("Reading "+name, "Cannot add "+name, read, func() { e.askCover(path, layer) })
	task.OfferLayers(path, e.openCover)
}

func (e *Editor) askCover(path string, layer *geo.Layer) {
	roles := e.coverRoles()
	role := &widget.Select{Selected: roles[0].label}
	for _, r := range roles {
		role.Options = append(role.Options, r.label)
	}
	if want, ok := e.setup.Wanting(e.Session.Project); ok && want.Subject == zoningapp.GroupsOfUnits {
		role.Selected = countedGroups
	}
	names, nameRows := nameChooser(layer, "")
	gather := &widget.Check{Text: "Also bring in their figures, such as votes"}
	gather.OnChanged = func(bool) { widgets.Unfocus(gather) }
	gatherRows := container.NewVBox(gather, widgets.Hint("A polygon's figures are shared out among its units by area."))
	gatherRows.Hidden = len(zoningapp.NumberFields(layer)) == 0
	role.OnChanged = func(string) {
		widgets.Unfocus(role)
		widgets.Enable(roles[role.SelectedIndex()].use != nil, gather)
	}
	fields := container.NewVBox(widgets.Field("They are", role), nameRows, gatherRows)
	e.Form("The "+words.Count(len(layer.Rows), "polygon")+" of "+layer.Name, fields, nil, func() error {
		use := roles[role.SelectedIndex()].use
		if use == nil {
			e.bringInPolygons(path, names.Selected)
			return nil
		}
		source := jobs.Join{Use: jobs.Covering, Field: e.setup.ID, NameField: names.Selected}
		useField := func(s *zoningapp.Setup, units *geo.Layer) {
			isNew := func(f geo.Field) bool { return !slices.Contains(e.geography.Layer.FieldNames(), f.Name) }
			use(s, units, slices.IndexFunc(units.Fields, isNew))
		}
		if gather.Checked {
			e.addCoverWithFigures(path, source, useField)
		} else {
			e.addSource(path, source, added, useField)
		}
		return nil
	})
}

// addCoverWithFigures reads the units again with both the names and the figures of a layer of polygons.
func (e *Editor) addCoverWithFigures(path string, cover jobs.Join, then func(*zoningapp.Setup, *geo.Layer)) {
	addBoth := func(b *jobs.Builder) error {
		if err := b.Add(path, cover); err != nil {
			return err
		}
		return b.Add(path, jobs.Join{Use: jobs.Gathering, Field: cover.Field})
	}
	e.reread(rereading{
		label:  "Reading " + filepath.Base(path),
		source: path,
		read:   func(input *project.Input) (*project.Input, error) { return jobs.Rebuilt(input, addBoth) },
		adapt: func(s *zoningapp.Setup, layer *geo.Layer) error {
			then(s, layer)
			s.GuessPopulation(layer)
			return nil
		},
	})
}

// nameChooser chooses the field that names a layer's polygons, and shows some of those names.
func nameChooser(layer *geo.Layer, chosen string) (*widget.Select, fyne.CanvasObject) {
	sample := widgets.Line("")
	chooser := &widget.Select{Options: layer.FieldNames(), PlaceHolder: "(their numbers)"}
	chooser.OnChanged = func(name string) {
		field, _ := layer.Field(name) // it is one of the layer's
		names := make([]string, len(layer.Rows))
		for record := range names {
			names[record] = layer.Label(record, field)
		}
		sample.SetText(words.Examples(names))
		widgets.Unfocus(chooser)
	}
	if field, err := layer.Field(cmp.Or(chosen, sources.GuessName(layer))); err == nil {
		chooser.SetSelectedIndex(field)
	}
	return chooser, container.NewVBox(
		widgets.Field("Named by", chooser),
		widgets.Field("", sample),
		widgets.Hint("Each unit takes the polygon that covers most of it. "+
			"The Data tab under the map lists all those that straddle a border."),
	)
}

func (e *Editor) bringInPolygons(path, nameField string) {
	e.BringInBy(filepath.Base(path), func(job jobs.Job) (*project.Plan, []geo.Note, error) {
		return job.(*zoningapp.Job).ReadPolygons(path, nameField)
	}, func() { jobs.AddLayerSource(e.Session.Project, path) })
}

// askCoverNames changes the field that names the polygons of the i-th source.
func (e *Editor) askCoverNames(i int) {
	input := e.Session.Project.Inputs[0]
	reading := e.reading()
	source := &reading.Joins[i]
	var layer *geo.Layer
	read := func(context.Context) (err error) {
		layer, err = source.DecodeLayer(input.Files)
		return err
	}
	e.Go("Reading "+source.Name(), "Cannot read "+source.Name(), read, func() {
		names, rows := nameChooser(layer, source.NameField)
		e.Form("The polygons of "+layer.Name, rows, nil, func() error {
			source.NameField = names.Selected
			e.readAs(reading)
			return nil
		})
	})
}
