package zoning

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/numerals"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
)

// siteReach is how near, in points, the pointer must come to a site.
const siteReach = 10

// siteEditor is the tool that places, moves, names and removes sites.
type siteEditor struct {
	editor *Editor
	// moving is nil unless a site is being dragged.
	moving *movingSite
	// panning says that the drag in hand began on no site.
	panning bool
}

// movingSite is a site on its way, which draws itself over the map.
type movingSite struct {
	site     int
	from, to orb.Point
}

// Draw implements mapping.Content.
func (m *movingSite) Draw(c *mapping.Canvas) {
	c.Polyline([]orb.Point{m.from, m.to}, mapping.Stroke{Width: 1.4, Colour: draw.Light.Ink, Dash: 3})
	c.Shape(m.to, mapping.Stroke{Width: 2.5, Colour: draw.Light.Accent})
}

// options is the tool's row of the toolbar.
func (s *siteEditor) options() fyne.CanvasObject {
	help := widgets.Line("Click to add a site. Drag one, or click it to change or close it.")
	return widgets.Row(nil, help, widgets.Quiet("Export the sites…", theme.DownloadIcon(), s.export))
}

// export writes the sites as they now are, for a GIS or for another project.
func (s *siteEditor) export() {
	const failure = "The sites were not exported"
	e := s.editor
	list, err := s.list()
	if err != nil {
		e.Fail(failure, err)
		return
	}
	if len(list.Sites) == 0 {
		e.Say("There are no sites yet. Click the map to place one.")
		return
	}
	e.ChooseDestination("Export the sites", e.Name()+"-sites.gpkg", func(path string) {
		inputs := e.Session.Project.Clone()
		write := func(ctx context.Context) error {
			if err := inputs.CheckDestination(path); err != nil {
				return err
			}
			_, err := list.Layer().Write(ctx, path) // a GeoPackage holds all as it is, so there are no notes
			return err
		}
		e.Go("Exporting the sites", failure, write, func() { e.Say("Exported %s.", path) })
	})
}

// list returns the sites as the settings now have them, to change at will.
func (s *siteEditor) list() (*zoningapp.SiteList, error) {
	e := s.editor
	var names []string
	if e.job != nil {
		names = e.job.Zoning().ZoneNames(nil)
	}
	return zoningapp.SitesOf(e.Session.Project, &e.setup, names)
}

// near returns the sites, and the one nearest a point of the picture or −1. The list is nil if it cannot be read.
func (s *siteEditor) near(at orb.Point) (*zoningapp.SiteList, int) {
	list, err := s.list()
	if err != nil {
		s.editor.Say("%s", words.Sentences(err.Error()))
		return nil, -1
	}
	view := s.editor.Map.View()
	nearest := -1
	least := float64(siteReach)
	for i, site := range list.Sites {
		if distance := planar.Distance(view.ToScreen(site.At), at); distance < least {
			nearest = i
			least = distance
		}
	}
	return list, nearest
}

func (s *siteEditor) tip(at orb.Point) string {
	list, i := s.near(at)
	if i < 0 {
		return s.editor.describeUnit(at)
	}
	site := list.Sites[i]
	text := cmp.Or(site.Name, "Site "+strconv.Itoa(i+1))
	if site.Capacity > 0 {
		text += "\nCapacity " + words.Number(site.Capacity)
	}
	return text
}

// tap opens the site under the pointer, or a new one there.
func (s *siteEditor) tap(at orb.Point) {
	e := s.editor
	list, i := s.near(at)
	if list == nil || !e.editable() {
		return
	}
	if i >= 0 {
		s.ask("Site", list, i, list.Sites[i])
		return
	}
	site := zoningapp.Site{Name: list.FreeName(), At: e.Map.View().ToLayer(at)}
	if err := list.CheckPlace(len(list.Sites), site.At, &e.setup); err != nil {
		e.Say("%s", words.Sentences(err.Error()))
		return
	}
	s.ask("New site", list, len(list.Sites), site)
}

// ask has the planner name site i and give its capacity. One that is there already can be removed.
func (s *siteEditor) ask(title string, list *zoningapp.SiteList, i int, site zoningapp.Site) {
	e := s.editor
	name := e.NewInput(site.Name)
	capacity := e.NewInput("")
	capacity.PlaceHolder = "no limit"
	if site.Capacity > 0 {
		capacity.Text = strconv.FormatFloat(site.Capacity, 'f', -1, 64)
	}
	fields := container.NewVBox(
		widgets.Field("Name", name),
		widgets.Field("Capacity", capacity),
		widgets.Hint("The most "+e.setup.Population+" that its zone may hold."),
	)
	done := "Placed "
	oldName := ""
	if i < len(list.Sites) {
		done = "Changed "
		oldName = site.Name
		remove := widgets.Quiet("Remove this site", theme.DeleteIcon(), func() {
			e.DialogKey(fyne.KeyEscape)
			s.remove(list, i)
		})
		buttons := container.NewHBox()
		if verb, action := e.closing(i); action != nil {
			buttons.Add(widget.NewButton(verb+" this site", func() {
				e.DialogKey(fyne.KeyEscape)
				action()
			}))
		}
		buttons.Add(remove)
		fields.Add(buttons)
	}
	e.Form(title, fields, name, func() (err error) {
		site.Name = name.Text
		site.Capacity, err = readCapacity(capacity.Text)
		if err != nil {
			return err
		}
		if err := list.Set(i, site); err != nil {
			return err
		}
		newName := list.Sites[i].Name
		s.store(list, session.Edit{}, done+newName+".", func(setup *zoningapp.Setup) {
			if newName != oldName {
				setup.SetName(i+1, "") // so that the zone takes the site's name
				setup.RenameSite(oldName, newName)
			}
		})
		return nil
	})
	name.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// readCapacity returns 0 for none.
func readCapacity(text string) (float64, error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil
	}
	capacity, ok := numerals.Typed(text)
	if !ok || capacity <= 0 {
		return 0, fault.New("the capacity cannot be %q: give a positive number, or nothing", text)
	}
	return capacity, nil
}

// drags reports whether the drag that began at a point of the picture moves a site.
func (s *siteEditor) drags(start orb.Point) bool {
	if s.moving != nil || s.panning {
		return s.moving != nil
	}
	list, i := s.near(start)
	if i < 0 || !s.editor.editable() {
		s.panning = true
		return false
	}
	s.moving = &movingSite{site: i, from: list.Sites[i].At}
	return true
}

func (s *siteEditor) drag(to orb.Point) {
	m := s.editor.Map
	s.moving.to = m.View().ToLayer(to)
	m.SetPreview(s.moving)
}

// drop ends a drag, and leaves any site that it moved where it is, if it may lie there.
func (s *siteEditor) drop() {
	e := s.editor
	moved := s.moving
	s.moving = nil
	s.panning = false
	if moved == nil {
		return
	}
	e.Map.SetPreview(nil)
	list, err := s.list()
	if err != nil || moved.site >= len(list.Sites) { // it was undone on the way
		return
	}
	if err := list.CheckPlace(moved.site, moved.to, &e.setup); err != nil {
		e.Say("The site stays where it was. %s", words.Sentences(err.Error()))
		return
	}
	list.Sites[moved.site].At = moved.to
	done := "Moved " + cmp.Or(list.Sites[moved.site].Name, "the site") + "."
	if e.setup.Distances != "" {
		done += " Its trips still come from the table of distances."
	}
	s.store(list, session.Edit{}, done, func(*zoningapp.Setup) {})
}

// remove takes a site away. Its zone goes too if every zone has a site, and is otherwise left empty as the last.
func (s *siteEditor) remove(list *zoningapp.SiteList, i int) {
	e := s.editor
	done := "Removed " + cmp.Or(list.Sites[i].Name, "the site") + "."
	keepsZone := e.setup.Zones > len(list.Sites) || e.setup.Zones == 1
	last := i == len(list.Sites)-1
	name := list.Sites[i].Name
	list.Sites = slices.Delete(list.Sites, i, i+1)
	if keepsZone && last {
		s.store(list, session.Edit{}, done, func(setup *zoningapp.Setup) { setup.RenameSite(name, "") })
		return
	}
	without := e.editableSetup()
	without.RenameSite(name, "")
	solution := without.RemoveZone(i+1, e.plan().Solution)
	if keepsZone {
		without.AddZone()
	}
	var edit session.Edit
	if e.hasPlan() {
		edit = session.Edit{Solution: solution, Labels: e.labelsWithout(i + 1)}
		done += " Complete and repair shares out its units."
	}
	s.store(list, edit, done, func(setup *zoningapp.Setup) { *setup = without })
}

// store applies an edit, a change to the settings and the list as one step, and says what came of it.
func (s *siteEditor) store(list *zoningapp.SiteList, edit session.Edit, done string, alter func(*zoningapp.Setup)) {
	e := s.editor
	if !e.editable() {
		return
	}
	setup := e.editableSetup()
	alter(&setup)
	if err := list.Store(e.Session.Project, &setup); err != nil {
		e.Fail("Cannot change the sites", err)
		return
	}
	before := e.Session.Project.Settings
	wasSound := e.Session.Fault == nil || bytes.Equal(e.job.Settings(), before)
	e.change(edit, func(s *zoningapp.Setup) { *s = setup })
	after := e.Session.Project.Settings
	e.Session.WhenReady(func() {
		isLatest := bytes.Equal(e.Session.Project.Settings, after) && !bytes.Equal(before, after)
		if wasSound && isLatest && !bytes.Equal(e.job.Settings(), after) {
			s.takeBack()
			return
		}
		e.Say("%s %s", done, s.advice(list))
	})
}

// takeBack undoes an edit from which no job can be built, since the map could not show its sites.
func (s *siteEditor) takeBack() {
	e := s.editor
	cause := e.Session.Fault
	e.Session.UndoSettings()
	e.Fail("The sites stay as they were", cause)
}

// advice says what keeps the sites from serving as they are meant to, if anything does.
func (s *siteEditor) advice(list *zoningapp.SiteList) string {
	e := s.editor
	sites := len(list.Sites)
	switch lacking := list.Lacking(); {
	case sites > 0 && sites < e.setup.Zones:
		return fmt.Sprintf("There are sites for %d of the %d zones.", sites, e.setup.Zones)
	case e.Session.Fault != nil:
		return words.Sentences(e.Session.Fault.Error())
	case lacking > 0 && lacking < sites:
		return fmt.Sprintf("Capacities count once every site has one: %d to go.", lacking)
	}
	return ""
}
