package zoning

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/render/draw"
)

// zoneItems is the menu of the picked zone.
func (e *Editor) zoneItems() []*fyne.MenuItem {
	zone := int(e.zone)
	title := "zone " + e.shown.Names[zone-1]
	remove := widgets.Item("Remove "+title, len(e.shown.Zones) > 1, func() { e.removeZone(zone) })
	if e.setup.Sites != "" {
		verb, action := e.closing(zone - 1)
		remove = widgets.Item(verb+" the site of "+title, action != nil, action)
	}
	return []*fyne.MenuItem{
		e.freezeItem(title, zone),
		fyne.NewMenuItem("Rename "+title+"…", func() { e.askName(title, zone) }),
		fyne.NewMenuItem("Recolour "+title+"…", func() { e.askColour(title, zone) }),
		remove,
		fyne.NewMenuItemSeparator(),
		fyne.NewMenuItem("Add a zone", e.addZone),
		fyne.NewMenuItem(zoneListTitle+"…", e.askZoneList),
	}
}

func (e *Editor) freezeItem(title string, zone int) *fyne.MenuItem {
	if slices.Contains(e.setup.Frozen, zone) {
		return fyne.NewMenuItem("Unlock "+title, func() {
			e.change(session.Edit{}, func(s *zoningapp.Setup) { s.Unfreeze(zone) })
		})
	}
	solution := e.plan().Solution
	possible := slices.Contains(solution, int32(zone)) && (zone <= e.setup.Zones || e.setup.Fewest)
	return widgets.Item("Lock "+title+" whole", possible, func() {
		e.change(session.Edit{}, func(s *zoningapp.Setup) { s.Freeze(zone, solution) })
	})
}

func (e *Editor) askName(title string, zone int) {
	e.Ask("Rename "+title, e.shown.Names[zone-1], func(name string) {
		e.change(session.Edit{}, func(s *zoningapp.Setup) { s.SetName(zone, strings.TrimSpace(name)) })
	})
}

func (e *Editor) askColour(title string, zone int) {
	colours := make([]draw.Colour, zoningapp.DistinctColours())
	for i := range colours {
		colours[i] = draw.PaletteColour(i)
	}
	e.AskColour("Colour of "+title, colours, len(draw.Palette), func(hex string) {
		e.change(session.Edit{}, func(s *zoningapp.Setup) { s.SetColour(zone, hex) })
	})
}

// removeZone starts from the plan's own number of zones, which may not be the one asked for. So does addZone.
func (e *Editor) removeZone(zone int) {
	plan := e.plan()
	setup := e.editableSetup()
	setup.Zones = len(e.shown.Zones)
	setup.Fewest = false
	setup.DropRow(e.shown.Names[zone-1])
	edit := session.Edit{Solution: setup.RemoveZone(zone, plan.Solution), Labels: e.labelsWithout(zone)}
	e.change(edit, func(s *zoningapp.Setup) { *s = setup })
}

// labelsWithout returns the plan's labels once a zone is gone. It is never nil, which would leave them as they are.
func (e *Editor) labelsWithout(zone int) []string {
	labels := e.plan().Labels
	if zone > len(labels) {
		return []string{}
	}
	return slices.Delete(slices.Clone(labels), zone-1, zone)
}

func (e *Editor) addZone() {
	e.change(session.Edit{Solution: e.plan().Solution}, func(s *zoningapp.Setup) {
		s.Zones = len(e.shown.Zones)
		s.Fewest = false
		s.AddZone()
	})
	e.Session.WhenReady(func() {
		e.tools.take(paintTool)
		e.pickZone(int32(len(e.shown.Zones)))
	})
}
