package zoning

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
)

// The pages under the map, in the order of their buttons.
const (
	zonesPage = iota
	problemsPage
	unitPage
	dataPage
	// These two are offered only when they have something to show.
	chartPage
	splitsPage
)

// details is the panel under the map, with one page on show.
type details struct {
	editor *Editor
	view   *fyne.Container
	tabs   *widgets.Segments
	grid   *widgets.Grid
	zones  zoneTable
	chart  *chartPanel
	// splits are as last shown.
	splits []zoningapp.Split
	// unit is the one whose attributes are shown, or −1.
	unit int
	// check is nil until the data are first checked.
	check                              *dataCheck
	columns, zoneMenu, repair, improve *widget.Button
}

func newDetails(e *Editor) *details {
	d := &details{editor: e, grid: widgets.NewGrid(1), chart: newChartPanel(e), unit: -1}
	pages := []string{"Zones", "Problems", "Unit", "Data", "Chart", "Splits"}
	d.tabs = widgets.NewSegments(pages, func(int) { d.update() })
	d.zoneMenu = widgets.MenuButton("Zone", e.zoneItems)
	d.repair = widget.NewButton("Repair", e.repair)
	d.columns = widgets.Quiet("Columns…", nil, e.askColumns)
	d.improve = widget.NewButton("Improve", e.Improve)
	d.grid.OnPick = d.pick
	d.grid.OnHeader = d.sort
	buttons := container.NewHBox(d.tabs.Container, layout.NewSpacer(), d.columns, d.zoneMenu, d.repair, d.improve)
	d.view = container.NewBorder(buttons, nil, nil, nil, d.grid.Container, d.chart.view)
	return d
}

// pick shows on the map what a row is about. To pick the outlined zone again clears the outline.
func (d *details) pick(row int) {
	e := d.editor
	switch d.tabs.Selected {
	case zonesPage:
		if row >= len(d.zones.order) {
			return
		}
		zone := int32(d.zones.order[row] + 1)
		e.zoneMarked = !e.zoneMarked || e.zone != zone
		e.marked = nil
		e.pickZone(zone)
	case problemsPage:
		if e.shown != nil && row < len(e.shown.Broken) {
			e.ShowUnits(e.shown.Broken[row].Units)
		}
	case splitsPage:
		if row < len(d.splits) {
			e.ShowUnits(e.unitsOfGroup(d.splits[row]))
		}
	case dataPage:
		d.pickFinding(row)
	}
}

func (d *details) sort(column int) {
	if d.tabs.Selected == zonesPage {
		d.zones.sortBy(column)
		d.update()
	}
}

func (d *details) inspect(unit int) {
	d.unit = unit
	d.tabs.Select(unitPage)
}

func (d *details) update() {
	d.updateButtons()
	page := d.tabs.Selected
	if !d.tabs.Buttons[page].Visible() {
		d.tabs.Select(zonesPage)
		return
	}
	widgets.Reveal(page == chartPage, d.chart.view, d.view)
	widgets.Reveal(page != chartPage, d.grid.Container, d.view)
	d.grid.Prose = page != zonesPage
	d.grid.Fitted = page == zonesPage && d.editor.shown != nil
	d.grid.Sorted = 0
	d.grid.First = 1
	switch {
	case page == unitPage:
		d.showUnit()
	case page == dataPage:
		d.showCheck()
	case d.editor.shown == nil:
		d.showMessage("Choose the population field on the left to begin.")
	case page == zonesPage:
		d.zones.show(d.editor, d.grid)
	case page == chartPage:
		d.chart.update()
	case page == splitsPage:
		d.showSplits()
	default:
		d.showProblems()
	}
}

func (d *details) updateButtons() {
	e := d.editor
	editable := e.shown != nil && !e.Session.Searching()
	widgets.Enable(editable, d.columns, d.zoneMenu)
	widgets.Reveal(d.tabs.Selected == zonesPage, d.columns, d.view)
	widgets.Enable(editable && e.hasPlan(), d.improve)
	widgets.Enable(editable && e.hasPlan() && !e.shown.Plan.Feasible, d.repair)
	widgets.Reveal(e.shown != nil && len(e.job.ChartedHeadings()) > 0, d.tabs.Buttons[chartPage], d.view)
	widgets.Reveal(e.shown != nil && e.job.HasGroups(), d.tabs.Buttons[splitsPage], d.view)
	label := "Problems"
	if e.hasPlan() && len(e.shown.Broken) > 0 {
		label = fmt.Sprintf("Problems (%d)", len(e.shown.Broken))
	}
	if button := d.tabs.Buttons[problemsPage]; button.Text != label {
		button.SetText(label)
		d.view.Refresh()
	}
}

func (d *details) showMessage(text string) { d.grid.SetText(nil, [][]string{{text}}) }

func (d *details) showProblems() {
	e := d.editor
	if !e.hasPlan() {
		d.showMessage("There is no plan yet. Press Find plans, or draw one with Paint.")
		return
	}
	if len(e.shown.Broken) == 0 {
		d.showMessage("None: this plan keeps every rule.")
		return
	}
	var rows [][]string
	for _, note := range e.shown.Broken {
		rows = append(rows, []string{note.Text})
	}
	d.grid.SetText([]string{"Click one to see it on the map"}, rows)
}

func (d *details) showSplits() {
	d.splits = d.editor.job.Splits(d.editor.shown)
	if len(d.splits) == 0 {
		d.showMessage("No group is split.")
		return
	}
	var rows [][]string
	for _, split := range d.splits {
		var pieces []string
		for _, piece := range split.Pieces {
			pieces = append(pieces, words.Fixed(piece.Population, 0)+" in "+piece.Zone)
		}
		group := fmt.Sprintf("%s (%d)", split.Title, len(pieces))
		rows = append(rows, []string{group, strings.Join(pieces, ";  ")})
	}
	d.grid.First = 0.35
	d.grid.SetText([]string{words.Count(len(rows), "split group") + " (pieces)", "People in each zone"}, rows)
}

func (d *details) showUnit() {
	if d.unit < 0 {
		d.showMessage("Click a unit with Pan to see its attributes.")
		return
	}
	e := d.editor
	zone, ok := e.zoneName(d.unit)
	if !ok {
		zone = "none"
	}
	rows := [][]string{{"Zone", zone}}
	for field, f := range e.geography.Layer.Fields {
		rows = append(rows, []string{f.Name, e.geography.Layer.Label(d.unit, field)})
	}
	d.grid.First = 0.4
	d.grid.SetText([]string{"Unit", e.unitName(d.unit)}, rows)
}
