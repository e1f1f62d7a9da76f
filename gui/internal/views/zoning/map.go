package zoning

import (
	"fmt"
	"strings"

	"github.com/paulmach/orb"

	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
	"allot/internal/data/numerals"
	"allot/internal/render/mapping"
)

// marks is what the map shows besides the plan.
type marks struct {
	// marked units are outlined and locked ones hatched. Either is nil when there are none.
	marked, locked []bool
	// zoneMarked says that the outline follows the picked zone.
	zoneMarked              bool
	showLabels, showCurrent bool
	// joined and parted are the pairs of units whose link differs from what their borders say.
	joined, parted [][2]int
	// distances holds each unit's to its site in the plan measured, which is the last that a tip was asked of.
	distances zoningapp.ZoneColumn
	measured  *zoningapp.ShownPlan
}

func lockedUnits(locks map[int]int, records int) []bool {
	if len(locks) == 0 {
		return nil
	}
	locked := make([]bool, records)
	for record := range locks {
		if record >= 0 && record < records {
			locked[record] = true
		}
	}
	return locked
}

func (e *Editor) redraw() {
	zoneMap := &mapping.ZoneMap{Geography: e.geography}
	if e.shown != nil {
		zoneMap = e.job.ZoneMap(e.shown)
		zoneMap.IdleSites = e.job.IdleSites(e.shown)
		if current := e.job.Current(); e.showCurrent && current != nil {
			zoneMap.Former = current.Solution
		}
	}
	zoneMap.Hatched = e.locked
	zoneMap.Marked = e.marked
	zoneMap.Joined = e.joined
	zoneMap.Parted = e.setup.Unlinks
	if e.tools.tool() == linkTool {
		zoneMap.Parted = e.parted
	}
	if !e.showLabels {
		zoneMap.Labels = nil
		zoneMap.IdleSites = nil
	}
	zoneMap.Scenery = e.layers.Scenery()
	zoneMap.Found = e.tools.find.Found
	if shading := e.tools.shade.present(); shading != nil {
		zoneMap.Shaded = true
		zoneMap.Classes = shading.Classes
		zoneMap.Colours = shading.Colours
		zoneMap.Legend = shading.Legend
	}
	e.Map.SetScene(zoneMap)
}

// mark outlines units on the map; none clears the outline.
func (e *Editor) mark(units []int) {
	e.marked = nil
	e.zoneMarked = false
	if len(units) > 0 {
		e.marked = make([]bool, e.records())
	}
	for _, unit := range units {
		e.marked[unit] = true
	}
	e.redraw()
}

func (e *Editor) markZone() {
	e.marked = make([]bool, e.records())
	for unit, zone := range e.plan().Solution {
		e.marked[unit] = zone == e.zone
	}
}

// ShowUnits implements frame.Editor.
func (e *Editor) ShowUnits(units []int) {
	e.mark(units)
	e.Map.ZoomTo(units)
}

func (e *Editor) unitsOfGroup(split zoningapp.Split) (units []int) {
	layer := e.geography.Layer
	field, _ := layer.Field(split.Field) // the split was found in it
	for unit, shape := range layer.Shapes {
		if shape != nil && layer.Label(unit, field) == split.Name {
			units = append(units, unit)
		}
	}
	return units
}

func (e *Editor) unitName(unit int) string {
	if e.job == nil {
		return fmt.Sprintf("#%d", unit+1)
	}
	return e.job.Zoning().UnitName(unit)
}

// zoneName returns the name of a unit's zone, if it has one.
func (e *Editor) zoneName(unit int) (string, bool) {
	zone := e.plan().Solution[unit]
	if zone == 0 {
		return "", false
	}
	return e.shown.Names[zone-1], true
}

// describeUnit is the tip under the pointer: the unit's name and id, its figures and its zone.
func (e *Editor) describeUnit(at orb.Point) string {
	unit := e.Map.UnitAt(at)
	if unit < 0 {
		return ""
	}
	layer := e.geography.Layer
	name := ""
	var lines []string
	for field, f := range layer.Fields {
		text := layer.Label(unit, field)
		shaded := e.tools.shade.uses(f.Name)
		if f.Name == e.setup.Population || shaded {
			lines = append(lines, f.Name+" "+asFigure(text))
		} else if name == "" && f.Name != e.setup.ID && strings.HasPrefix(strings.ToLower(f.Name), "name") {
			name = text
		}
	}
	if zone, ok := e.zoneName(unit); ok {
		if e.locked != nil && e.locked[unit] {
			zone += ", locked"
		}
		lines = append(lines, "Zone "+zone)
		lines = append(lines, e.describeDistance(unit)...)
	}
	title := e.unitName(unit)
	if name != "" {
		title = name + " · " + title
	}
	return strings.Join(append([]string{title}, lines...), "\n")
}

// describeDistance has a line on how far a unit is from its zone's site, if that is known.
func (e *Editor) describeDistance(unit int) []string {
	if !e.job.HasDistances() {
		return nil
	}
	if e.measured != e.shown {
		e.measured = e.shown
		e.distances = e.job.UnitDistances(e.shown)
	}
	cell := e.distances.Cell(unit)
	if cell == "" {
		return nil
	}
	return []string{e.distances.Heading + " " + cell}
}

// asFigure rounds and groups a cell that holds a number, and leaves any other as it is.
func asFigure(cell string) string {
	if value, ok := numerals.Decimal(cell); ok {
		return words.Number(value)
	}
	return cell
}
