package zoning

import (
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"allot/gui/internal/session"
	zoningapp "allot/internal/app/zoning"
	"allot/solver"
)

// stroke is the state of the gesture in hand.
type stroke struct {
	// count tells gestures apart, so that each is undone whole.
	count int
	// linkFrom is the first of the two units of a link, or −1.
	linkFrom int
	// refused says that this gesture has been told why it does nothing.
	refused bool
}

func (s *stroke) end() {
	s.count++
	s.refused = false
}

// takeMouse routes the map's clicks and drags to the tool in hand.
func (t *toolbar) takeMouse() {
	m := t.editor.Map
	pan := m.OnDrag
	m.Tip = t.tip
	m.OnLeave = t.clearPreview
	m.OnTap = t.tap
	m.OnDragEnd = t.endDrag
	m.OnDrag = func(start, from, to orb.Point) {
		switch {
		case t.tool() == siteTool && t.sites.drags(start):
			t.sites.drag(to)
		case !t.tool().strokes():
			pan(start, from, to)
		case t.picking() == byLasso:
			t.extendLasso(start, to)
		default:
			t.apply(t.along(from, to))
		}
	}
}

func (t *toolbar) tap(at orb.Point) {
	e := t.editor
	unit := e.Map.UnitAt(at)
	switch {
	case t.tool().strokes():
		t.apply(t.along(at, at))
		t.stroke.end()
	case t.tool() == borderTool:
		t.border.tap(at)
	case t.tool() == linkTool:
		t.link(unit)
	case t.tool() == siteTool:
		t.sites.tap(at)
	case unit < 0:
		e.mark(nil)
	default:
		e.mark([]int{unit})
		e.details.inspect(unit)
	}
}

// extendLasso adds a point to the ring, which always closes at its start.
func (t *toolbar) extendLasso(start, to orb.Point) {
	m := t.editor.Map
	if len(m.Sketch) == 0 {
		m.Sketch = []orb.Point{start, start}
	}
	m.Sketch = append(m.Sketch[:len(m.Sketch)-1], to, start)
	m.Redraw()
}

func (t *toolbar) endDrag() {
	e := t.editor
	t.sites.drop()
	if lasso := e.Map.Sketch; lasso != nil {
		e.Map.Sketch = nil
		e.Map.Redraw()
		t.apply(e.geography.Topology.WithCompanions(e.geography.Within(e.Map.View(), lasso)))
	}
	t.stroke.end()
}

// along returns the units that the pointer picks on its way between two points.
func (t *toolbar) along(from, to orb.Point) []int {
	e := t.editor
	units := e.geography.Touching(e.Map.View(), from, to, t.brushRadius())
	if t.picking() == byGroup {
		units = t.withGroups(units)
	}
	return e.geography.Topology.WithCompanions(units)
}

// withGroups adds all the units that share a group with any of the given ones.
func (t *toolbar) withGroups(units []int) []int {
	layer := t.editor.geography.Layer
	field, err := layer.Field(t.group.Selected)
	if err != nil {
		return nil
	}
	groups := map[string]bool{}
	for _, unit := range units {
		groups[layer.Label(unit, field)] = true
	}
	delete(groups, "")
	for unit, shape := range layer.Shapes {
		if shape != nil && groups[layer.Label(unit, field)] {
			units = append(units, unit)
		}
	}
	return units
}

// refuse says why a gesture does nothing, once.
func (t *toolbar) refuse(why string) {
	if !t.stroke.refused {
		t.stroke.refused = true
		t.editor.Say("%s", why)
	}
}

// apply uses the tool in hand on some units.
func (t *toolbar) apply(units []int) {
	e := t.editor
	if t.picking() == byGroup && t.group.Selected == "" {
		t.refuse("There are no groups to take whole. Choose their field, such as the county, under More goals, Groups.")
		return
	}
	if len(units) == 0 {
		return
	}
	if !e.editable() {
		return
	}
	edit := session.Edit{Gesture: "stroke " + strconv.Itoa(t.stroke.count)}
	switch t.tool() {
	case lockTool:
		t.lock(edit, units)
	case unlockTool:
		e.change(edit, func(s *zoningapp.Setup) { s.Unlock(units) })
	case eraseTool:
		t.paint(edit, units, 0)
	default:
		t.paint(edit, units, e.zone)
	}
}

func (t *toolbar) lock(edit session.Edit, units []int) {
	solution := t.editor.plan().Solution
	t.editor.change(edit, func(s *zoningapp.Setup) {
		if all := s.Lock(units, solution); !all {
			t.refuse("Only units that have a zone can be locked: paint them first.")
		}
	})
}

// paint gives units a zone, or none for 0.
func (t *toolbar) paint(edit session.Edit, units []int, zone int32) {
	e := t.editor
	if e.frozen(zone) {
		t.refuse("That zone is locked whole. Unlock it under Zone to paint with it.")
		return
	}
	units, someLocked := e.movable(units, zone)
	if someLocked {
		t.refuse("Locked units stay as they are. Unlock them to change them.")
	}
	if len(units) == 0 {
		return
	}
	edit.Solution = e.repainted(units, zone)
	e.redrawPlan(edit, nil)
}

// redrawPlan applies an edit that gives units other zones of the plan on show, and locks some to theirs.
func (e *Editor) redrawPlan(edit session.Edit, locked []int) {
	// A drawing keeps the names that it began with, whatever is painted where.
	if !e.plan().Drawn && e.plan().Labels == nil && !slices.Equal(e.shown.Names, e.job.ZoneNames()) {
		edit.Labels = e.shown.Names
	}
	// To paint on a plan with more zones than were asked for asks for them.
	addsZones := len(e.shown.Zones) > e.setup.Zones && !e.setup.Fewest
	if !addsZones && len(locked) == 0 {
		e.Session.Apply(edit)
		return
	}
	e.change(edit, func(s *zoningapp.Setup) {
		if addsZones {
			s.Zones = len(e.shown.Zones)
		}
		s.Lock(locked, edit.Solution)
	})
}

func (e *Editor) frozen(zone int32) bool { return slices.Contains(e.setup.Frozen, int(zone)) }

// lockedAgainst reports whether a lock keeps a unit out of a zone. It may go back into the one that it is locked to.
func (e *Editor) lockedAgainst(unit int, zone int32) bool {
	held, locked := e.setup.Locks[unit]
	return locked && held != int(zone)
}

// movable returns, in order and each once, the units that painting with a zone would change, and whether locks keep
// back any others.
func (e *Editor) movable(units []int, zone int32) (movable []int, someLocked bool) {
	solution := e.plan().Solution
	for _, unit := range units {
		if solution[unit] == zone {
			continue
		}
		if e.lockedAgainst(unit, zone) {
			someLocked = true
			continue
		}
		movable = append(movable, unit)
	}
	slices.Sort(movable)
	return slices.Compact(movable), someLocked
}

// repainted returns a copy of the plan with the units in the zone.
func (e *Editor) repainted(units []int, zone int32) solver.Solution {
	solution := slices.Clone(e.plan().Solution)
	for _, unit := range units {
		solution[unit] = zone
	}
	return solution
}

// link takes the first unit of a pair, or joins or parts it and the second.
func (t *toolbar) link(unit int) {
	e := t.editor
	from := t.stroke.linkFrom
	t.stroke.linkFrom = -1
	e.mark(nil)
	if unit < 0 || unit == from {
		return
	}
	if !e.editable() {
		return
	}
	if from < 0 {
		t.stroke.linkFrom = unit
		e.mark([]int{unit})
		return
	}
	joined := e.job.Zoning().Joined(from, unit)
	e.change(session.Edit{}, func(s *zoningapp.Setup) { s.ToggleLink(from, unit, joined) })
	done := "Joined"
	if joined {
		done = "Parted"
	}
	e.Say("%s %s and %s.", done, e.unitName(from), e.unitName(unit))
}
