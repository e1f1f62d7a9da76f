package space

import (
	"context"
	"path/filepath"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	spaceapp "allot/internal/app/space"
)

// floorPlanTrial is a layer that is tried on a copy of the project, before the project takes it.
type floorPlanTrial struct {
	editor  *Editor
	path    string
	project *project.Project
	plan    spaceapp.FloorPlan
	fields  []string
}

func (e *Editor) chooseFloorPlan() {
	e.ChooseFile("Choose a DXF drawing or a polygon layer of the rooms", jobs.LayerExtensions, e.tryFloorPlan)
}

func (e *Editor) setFloorPlan(plan spaceapp.FloorPlan) {
	e.change(func(s *spaceapp.Setup) { s.FloorPlan = plan })
}

// tryFloorPlan reads a layer, asks which of its fields are which, measures the rooms, and adopts it.
func (e *Editor) tryFloorPlan(path string) {
	t := &floorPlanTrial{editor: e, path: path, project: e.Session.Project.Clone()}
	task := e.Go("Reading "+filepath.Base(path), t.failure(), t.read, t.askForFields)
	task.OfferLayers(path, e.tryFloorPlan)
}

func (t *floorPlanTrial) failure() string { return "Cannot use " + filepath.Base(t.path) }

func (t *floorPlanTrial) read(context.Context) error {
	plan, err := spaceapp.AddFloorPlan(t.project, t.path)
	if err != nil {
		return err
	}
	layer, err := spaceapp.FloorPlanLayer(t.project, plan.Key)
	if err != nil {
		return err
	}
	t.plan = plan
	t.fields = layer.FieldNames()
	return nil
}

func (t *floorPlanTrial) askForFields() {
	if spaceapp.IsDrawing(t.path) {
		t.measure()
		return
	}
	room := &widget.Select{Options: t.fields, Selected: t.plan.Room}
	room.OnChanged = func(field string) { t.plan.Room = field }
	fields := container.NewVBox(
		widgets.Field(setting(spaceapp.RoomFieldSetting).Label, room),
		widgets.Field(setting(spaceapp.FloorFieldSetting).Label, t.optional(&t.plan.Floor, "(one floor)")),
		widgets.Field(setting(spaceapp.BuildingFieldSetting).Label, t.optional(&t.plan.Building, "(one building)")),
	)
	t.editor.Dialog("Which fields name the room and where it is?", widgets.Sized(380, 0, fields),
		widgets.Cancel, widgets.Choice{Label: "OK", Do: t.measure})
}

// optional chooses a field, or none.
func (t *floorPlanTrial) optional(field *string, noField string) *widget.Select {
	list := &widget.Select{Options: append([]string{noField}, t.fields...), Selected: *field, PlaceHolder: noField}
	list.OnChanged = func(chosen string) {
		*field = chosen
		if list.SelectedIndex() == 0 {
			*field = ""
		}
	}
	return list
}

func (t *floorPlanTrial) measure() {
	setup := t.editor.setup()
	setup.FloorPlan = t.plan
	check := func(context.Context) error {
		settings, err := jobs.EncodeSettings(setup)
		if err != nil {
			return err
		}
		t.project.Settings = settings
		return spaceapp.CheckInput(t.project)
	}
	t.editor.Go("Measuring the rooms", t.failure(), check, t.adopt)
}

func (t *floorPlanTrial) adopt() {
	p := t.editor.Session.Project
	p.AddInput(t.project.Input(t.plan.Key))
	for _, source := range t.project.Sources {
		p.AddSource(source)
	}
	e := t.editor
	e.setFloorPlan(t.plan)
	e.Session.WhenReady(func() {
		if e.job.HasFloorPlan() {
			e.toolbar.views.Select(floorPlanView)
			e.Say("Added the floor plan. Click a room or a person on it.")
		}
	})
}
