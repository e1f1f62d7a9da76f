package frame

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/geo"
	"allot/gui/internal/widgets"
)

// Layered is an Editor whose map has a panel of layers, which shares the left column with the setup.
type Layered interface {
	Layers() fyne.CanvasObject
	// LayerNotes tell of those that cannot be drawn.
	LayerNotes() []geo.Note
}

// Tabled is an Editor whose centre ends in a table that can be folded away.
type Tabled interface {
	// Table returns the table and the split that it is the lower part of.
	Table() (fyne.CanvasObject, *container.Split)
}

// panel is a part of the workspace that folds away, to leave its room to the centre.
type panel struct {
	name    string
	key     fyne.KeyName
	content fyne.CanvasObject
	// holder is laid out again when the content comes or goes.
	holder fyne.CanvasObject
	// foldIcon and unfoldIcon point the way that the panel's edge moves.
	foldIcon, unfoldIcon fyne.Resource
	button               *widget.Button
	// folded says that the planner has put it away. One that is not may still have to make room for the other side.
	folded bool
}

func (p *panel) label() string {
	if p.content.Visible() {
		return "Hide " + p.name
	}
	return "Show " + p.name
}

func (p *panel) reveal(on bool) {
	if on {
		p.content.Show()
		p.button.Icon = p.foldIcon
	} else {
		p.content.Hide()
		p.button.Icon = p.unfoldIcon
	}
	p.button.SetText(p.label())
	p.holder.Refresh()
}

// The pages of the left column, in the order of their buttons.
const (
	setupPage = iota
	layersPage
)

// panels are those of a workspace, from left to right.
type panels struct {
	window *Window
	all    []*panel
	// pages is nil unless the editor is Layered.
	pages *widgets.Segments
	// buttons fold and unfold them, from the status bar.
	buttons *fyne.Container

	// A narrow window has room for only one of setup and plans, which is front.
	setup, plans, front *panel
	narrow              bool
}

// layOutWorkspace puts the editor's centre between the setup and the plans.
func (w *Window) layOutWorkspace() {
	p := &panels{window: w, buttons: container.NewHBox()}
	left := container.NewHBox(widgets.Sized(setupWidth, 0, p.leftColumn()), widget.NewSeparator())
	plans := widgets.Sized(planPanelWidth, 0, w.plans)
	right := container.NewHSplit(w.Editor.Centre(), plans)
	right.Offset = centreShare
	row := widgets.Row(left, right, nil)
	w.workspace = container.New(workspaceLayout{p}, row)

	back, next := theme.NavigateBackIcon(), theme.NavigateNextIcon()
	p.setup = &panel{name: "setup", key: fyne.Key1, content: left, holder: row, foldIcon: back, unfoldIcon: next}
	p.plans = &panel{name: "plans", key: fyne.Key3, content: plans, holder: right, foldIcon: next, unfoldIcon: back}
	p.front = p.setup
	if len(w.Session.Project.Runs) > 0 {
		p.front = p.plans
	}
	p.add(p.setup)
	if tabled, ok := w.Editor.(Tabled); ok {
		table, split := tabled.Table()
		down, up := theme.MoveDownIcon(), theme.MoveUpIcon()
		p.add(&panel{name: "table", key: fyne.Key2, content: table, holder: split, foldIcon: down, unfoldIcon: up})
	}
	p.add(p.plans)
	w.panels = p
}

// workspaceLayout lets the window be too narrow for both of the side panels.
type workspaceLayout struct{ *panels }

func (l workspaceLayout) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(l.widthWith(l.plans), objects[0].MinSize().Height)
}

func (l workspaceLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if narrow := size.Width < l.widthWith(l.setup, l.plans); narrow != l.narrow {
		l.narrow = narrow
		l.arrange()
	}
	objects[0].Resize(size)
}

// widthWith is the least width of the centre between some panels.
func (p *panels) widthWith(sides ...*panel) float32 {
	width := p.window.Editor.Centre().MinSize().Width
	for _, side := range sides {
		width += side.content.MinSize().Width + 2*theme.Padding()
	}
	return width
}

// leftColumn holds the setup and any layers, over the button that finds plans.
func (p *panels) leftColumn() fyne.CanvasObject {
	w := p.window
	setup := scrolling(container.NewVBox(w.Editor.Setup(), w.search.advanced))
	layered, ok := w.Editor.(Layered)
	if !ok {
		return container.NewBorder(nil, w.search.footer, nil, nil, setup)
	}
	layers := scrolling(layered.Layers())
	layers.Hide()
	stack := container.NewStack(setup, layers)
	p.pages = widgets.NewSegments([]string{"Setup", "Layers"}, func(page int) {
		widgets.Reveal(page == setupPage, setup, stack)
		widgets.Reveal(page == layersPage, layers, stack)
	})
	tabs := container.NewVBox(widgets.Row(nil, p.pages.Container, nil), widget.NewSeparator())
	return container.NewBorder(tabs, w.search.footer, nil, nil, stack)
}

// scrolling keeps content clear of its scroll bar.
func scrolling(content fyne.CanvasObject) *container.Scroll {
	pad := theme.Padding()
	bar := theme.Size(theme.SizeNameScrollBarSmall)
	return container.NewVScroll(container.New(layout.NewCustomPaddedLayout(pad, pad, pad, pad+bar), content))
}

func (p *panels) add(added *panel) {
	added.button = widgets.Quiet(added.label(), added.foldIcon, func() { p.reveal(!added.content.Visible(), added) })
	p.all = append(p.all, added)
	p.buttons.Add(added.button)
}

func (p *panels) reveal(on bool, which ...*panel) {
	for _, each := range which {
		each.folded = !on
		if on && (each == p.setup || each == p.plans) {
			p.front = each
		}
	}
	p.arrange()
}

// bringForward gives a side panel the room of the other, if there is not enough for both.
func (p *panels) bringForward(side *panel) {
	if !side.folded {
		p.front = side
		p.arrange()
	}
}

// arrange shows the panels that are neither folded nor crowded out.
func (p *panels) arrange() {
	changed := false
	for _, each := range p.all {
		isBehind := p.narrow && each != p.front && (each == p.setup || each == p.plans)
		if on := !each.folded && !isBehind; on != each.content.Visible() {
			each.reveal(on)
			changed = true
		}
	}
	if !changed {
		return
	}
	w := p.window
	w.Window.Canvas().Unfocus() // or a field that is out of sight would keep the keys
	w.status.row.Refresh()
	w.setMenu()
}

func (p *panels) anyShown() bool {
	return slices.ContainsFunc(p.all, func(each *panel) bool { return each.content.Visible() })
}

// showLayers brings the layers to the front of the left column, or the setup if they are there already.
func (p *panels) showLayers() {
	left := p.setup
	if left.content.Visible() && p.pages.Selected == layersPage {
		p.pages.Select(setupPage)
		return
	}
	p.pages.Select(layersPage)
	p.reveal(true, left)
}

// items are for the View menu.
func (p *panels) items() []*fyne.MenuItem {
	w := p.window
	var items []*fyne.MenuItem
	if p.pages != nil {
		items = append(items, withKey(fyne.KeyL, w.item("Layers", p.showLayers)))
	}
	for _, each := range p.all {
		items = append(items, withKey(each.key, w.item(each.label(), each.button.OnTapped)))
	}
	label := "Show all panels"
	if p.anyShown() {
		label = "Hide all panels"
	}
	return append(items, withKey(fyne.Key0, w.item(label, func() { p.reveal(!p.anyShown(), p.all...) })))
}
