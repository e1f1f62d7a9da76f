// Package zoning is zoning's part of the window: the setup panel, the map with its tools, and the zone table.
package zoning

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"allot/geo"
	"allot/gui/internal/frame"
	"allot/gui/internal/maplayers"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/maps"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/render/mapping"
	"allot/solver"
)

// Editor implements frame.Editor.
type Editor struct {
	frame.Host
	Map *widgets.Map

	geography *mapping.Geography
	// setup is the project's settings, which the job may lag behind for a moment.
	setup zoningapp.Setup
	// job and shown are nil until the settings have been valid. With no plan selected, the blank one is shown.
	job   *zoningapp.Job
	shown *zoningapp.ShownPlan
	blank *project.Plan

	// zone is the one that is painted with and that the zone menu acts on.
	zone int32
	marks

	layers  *maplayers.Layers
	panel   *setupPanel
	tools   *toolbar
	details *details
	split   *container.Split
	centre  fyne.CanvasObject
}

// New makes the editor of a session whose input has been checked.
func New(host frame.Host) frame.Editor {
	e := &Editor{Host: host, zone: 1, marks: marks{showLabels: true}}
	e.geography, _ = jobs.Geography(host.Session.Project.Inputs[0])
	e.setup = e.editableSetup()
	e.blank = &project.Plan{Drawn: true, Solution: make(solver.Solution, e.records())}
	camera := &widgets.Camera{}
	e.Map = widgets.NewMap(&mapping.ZoneMap{Geography: e.geography}, camera)
	e.layers = maplayers.New(host, maps.Subject{Geography: e.geography, Zones: true}, camera, e.redraw)
	e.panel = newSetupPanel(e)
	e.details = newDetails(e)
	e.tools = newToolbar(e)

	top := container.NewBorder(e.tools.view, nil, nil, nil, widgets.Sized(0, 200, e.Map.Picture))
	e.split = container.NewVSplit(top, widgets.Sized(0, 110, e.details.view))
	e.split.Offset = 0.72
	e.centre = widgets.Sized(600, 0, e.split)
	host.Session.Listen(e.update)
	host.Session.Listen(e.layers.Update)
	return e
}

// Name implements frame.Editor.
func (e *Editor) Name() string { return e.geography.Layer.Name }

// Setup implements frame.Editor.
func (e *Editor) Setup() fyne.CanvasObject { return e.panel.view }

// Centre implements frame.Editor.
func (e *Editor) Centre() fyne.CanvasObject { return e.centre }

// MainMap implements frame.Mapped.
func (e *Editor) MainMap() *widgets.Map { return e.Map }

// Layers implements frame.Layered.
func (e *Editor) Layers() fyne.CanvasObject { return e.layers.Panel() }

// LayerNotes implements frame.Layered.
func (e *Editor) LayerNotes() []geo.Note { return e.layers.Notes() }

// Table implements frame.Tabled.
func (e *Editor) Table() (fyne.CanvasObject, *container.Split) { return e.split.Trailing, e.split }

// Check implements frame.Editor.
func (e *Editor) Check() error { return e.panel.Check() }

// Formats implements frame.Editor.
func (e *Editor) Formats() []frame.Format {
	csvFirst := slices.Sorted(slices.Values(frame.Tables))
	layer, table := "The units as they are, with a ZONE field", "A table of unit ids and zones"
	if e.geography.Layer.Points() != nil {
		layer, table = "The points as they are, with a ZONE field", "Your list of points, with their zones"
	}
	formats := []frame.Format{
		{Label: layer, Extensions: frame.Layers, Suffix: "plan"},
		{Label: "The zones, dissolved, with their figures", Extensions: frame.Layers, Suffix: "zones", Dissolve: true},
		{Label: table, Extensions: csvFirst, Suffix: "plan"},
	}
	if e.setup.Current != "" {
		const label = "A list of the units that change zone"
		formats = append(formats,
			frame.Format{Label: label, Extensions: csvFirst, Suffix: "changes", Table: zoningapp.ChangesTable})
	}
	return append(formats, []frame.Format{
		{Label: "A report with map, tables and rules", Extensions: frame.Reports, Suffix: "report"},
		{Label: "The map", Extensions: frame.Pictures, Suffix: "map", Figure: "map"},
	}...)
}

func (e *Editor) records() int { return len(e.geography.Layer.Rows) }

// editableSetup returns a copy of the settings that shares nothing.
func (e *Editor) editableSetup() zoningapp.Setup {
	// They were checked on opening, and have been written by change ever since.
	setup, _ := jobs.ParseSettings[zoningapp.Setup](e.Session.Project.Settings)
	return setup
}

// change applies an edit together with a change to the settings.
func (e *Editor) change(edit session.Edit, alter func(*zoningapp.Setup)) {
	setup := e.editableSetup()
	alter(&setup)
	e.followKind(&setup)
	settings, err := jobs.EncodeSettings(setup)
	if err != nil {
		e.Fail("Cannot change the settings", err)
		return
	}
	edit.Settings = settings
	e.Session.Apply(edit)
}

// editable reports whether the plan can be changed now, and says why if not.
func (e *Editor) editable() bool {
	if e.Session.Searching() {
		e.Say("Stop the search to edit.")
		return false
	}
	if e.shown == nil {
		e.Say("Choose the population field first.")
		return false
	}
	return true
}

// plan is the selected plan, or the blank one.
func (e *Editor) plan() *project.Plan {
	if e.shown == nil {
		return e.blank
	}
	return e.shown.Source
}

// hasPlan reports whether a plan other than the blank one is on show.
func (e *Editor) hasPlan() bool { return e.plan() != e.blank }

func (e *Editor) update(change session.Change) {
	if change.Has(session.Settings) {
		e.setup = e.editableSetup()
		e.locked = lockedUnits(e.setup.Locks, e.records())
	}
	if job, ok := e.Session.Job.(*zoningapp.Job); ok && job != e.job {
		e.job = job
		e.joined, e.parted = job.Zoning().Links()
		e.tools.offerFiguresAndGroups()
	}
	if change.Has(session.Settings | session.Job | session.Activity) {
		e.panel.update()
	}
	if e.job != nil && (change.Has(session.Job) || change.Has(session.Selection) && !e.showsSelection()) {
		e.rescore()
	}
	if change.Has(session.Settings | session.Job | session.Selection | session.Activity) {
		e.refresh()
	}
}

func (e *Editor) refresh() {
	e.redraw()
	e.details.update()
	e.tools.update()
}

func (e *Editor) selectedOrBlank() *project.Plan {
	if e.Session.Selected == nil {
		return e.blank
	}
	return e.Session.Selected
}

// showsSelection reports whether the selected plan is on show as it now is.
func (e *Editor) showsSelection() bool {
	plan := e.selectedOrBlank()
	return e.shown != nil && e.shown.Source == plan && slices.Equal(e.shown.Plan.Solution, plan.Solution)
}

func (e *Editor) rescore() {
	plan := e.selectedOrBlank()
	shown, err := e.job.Show(plan)
	if err != nil {
		e.Say("Cannot show %s: %v", e.Session.Title(plan), err)
		shown, _ = e.job.Show(e.blank) // the blank plan fits any job
	}
	e.shown = shown
	e.marked = nil
	e.zone = min(e.zone, int32(len(shown.Zones)))
	if e.zoneMarked {
		e.markZone()
	}
}

// Key implements frame.Editor.
func (e *Editor) Key(key fyne.KeyName) {
	isDigit := len(key) == 1 && key[0] >= '1' && key[0] <= '9'
	switch {
	case key == fyne.KeyEscape:
		e.tools.find.Found = nil
		e.tools.take(panTool)
		e.mark(nil)
	case isDigit && e.shown != nil:
		e.pickZoneByDigit(int(key[0] - '0'))
	default:
		widgets.ZoomKey(e.Map, key)
	}
}

// pickZoneByDigit picks the zone that is named by the digit, as "04" is by 4, or else the one in that place.
func (e *Editor) pickZoneByDigit(digit int) {
	named := slices.IndexFunc(e.shown.Names, func(name string) bool {
		return strings.TrimLeft(name, "0") == strconv.Itoa(digit)
	})
	if named >= 0 {
		e.pickZone(int32(named + 1))
	} else if digit <= len(e.shown.Zones) {
		e.pickZone(int32(digit))
	}
}

func (e *Editor) pickZone(zone int32) {
	e.zone = zone
	if e.zoneMarked {
		e.markZone()
	}
	e.refresh()
}
