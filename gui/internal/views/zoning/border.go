package zoning

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"github.com/paulmach/orb"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/solver"
)

// borderEditor is the tool that moves a border onto a street or a straight line, by a click at each end.
type borderEditor struct {
	editor       *Editor
	follow, lock *widget.Check
	row          *fyne.Container
	// line is nil until the first click.
	line *borderLine
}

// borderLine is a new border on its way, which draws itself over the map with the units that it would move.
type borderLine struct {
	start orb.Point
	shown *zoningapp.ShownPlan
	mover *zoningapp.BorderMover
	trace *mapping.Trace

	points orb.LineString
	moving mapping.Highlight
	// facing lists the units on both sides of the border that would lie on the line.
	facing []int
}

// Draw implements mapping.Content.
func (l *borderLine) Draw(c *mapping.Canvas) {
	l.moving.Draw(c)
	c.Polyline(l.points, mapping.Stroke{Width: 5.5, Colour: draw.Light.Paper})
	c.Polyline(l.points, mapping.Stroke{Width: 3, Colour: draw.Light.Accent})
	c.Shape(l.points[len(l.points)-1], mapping.Stroke{Width: 2.2, Colour: draw.Light.Accent})
}

// options is the tool's row of the toolbar.
func (b *borderEditor) options() fyne.CanvasObject {
	b.follow = &widget.Check{Text: "Follow streets", Checked: true}
	b.follow.OnChanged = func(bool) {
		widgets.Unfocus(b.follow)
		b.drop()
	}
	b.lock = &widget.Check{Text: "Lock it", Checked: true}
	b.lock.OnChanged = func(bool) { widgets.Unfocus(b.lock) }
	help := widgets.Line("Click where the border should begin and end.")
	b.row = widgets.Row(nil, help, container.NewHBox(b.follow, b.lock))
	return b.row
}

// update gives up a line that was begun with another plan or tool.
func (b *borderEditor) update(inHand bool) {
	e := b.editor
	widgets.Reveal(b.streets() != nil, b.follow, b.row)
	if b.line != nil && (!inHand || b.line.shown != e.shown) {
		b.drop()
	}
}

// streets is nil unless the map shows some.
func (b *borderEditor) streets() *mapping.Streets {
	if scenery := b.editor.layers.Scenery(); scenery != nil {
		return scenery.Streets
	}
	return nil
}

func (b *borderEditor) drop() {
	b.line = nil
	b.editor.Map.SetPreview(nil)
	b.editor.Map.HideTip()
}

func (b *borderEditor) tap(at orb.Point) {
	e := b.editor
	switch {
	case !e.editable():
	case !e.hasPlan():
		e.Say("There are no borders yet. Press Find plans, or paint some zones.")
	case b.line == nil:
		b.line = &borderLine{start: e.Map.View().ToLayer(at), shown: e.shown, mover: e.job.NewBorderMover(e.shown)}
		b.reach(at)
	default:
		b.finish(at)
	}
}

// reach leads the line to a point of the picture. It returns the plan that would come of it, and how many units move.
func (b *borderEditor) reach(at orb.Point) (solution solver.Solution, moved int) {
	e, l := b.editor, b.line
	view := e.Map.View()
	if l.trace == nil || l.trace.View() != view {
		var streets *mapping.Streets
		if b.follow.Checked {
			streets = b.streets()
		}
		l.trace = e.geography.NewTrace(streets, view, l.start)
	}
	l.points = l.trace.To(view.ToLayer(at))
	solution, l.facing = l.mover.Onto(l.points, view)
	l.moving = make(mapping.Highlight, len(solution))
	for unit, zone := range e.plan().Solution {
		if e.lockedAgainst(unit, solution[unit]) || e.frozen(solution[unit]) {
			solution[unit] = zone
		}
		if solution[unit] != zone {
			l.moving[unit] = true
			moved++
		}
	}
	e.Map.SetPreview(l)
	return solution, moved
}

// tip says what the second click would do. The zones' figures go to the status bar, where they do not hide the line.
func (b *borderEditor) tip(at orb.Point) string {
	e := b.editor
	if b.line == nil {
		return e.describeUnit(at)
	}
	solution, moved := b.reach(at)
	effects, _ := e.job.Effects(e.shown, solution) // the plan differs from the one on show only in its units' zones
	var changes []string
	verdict := ""
	for _, effect := range effects {
		people := effect.Figures[0]
		title := zoningapp.ZoneTitle(e.shown.Names[effect.Zone-1])
		changes = append(changes, title+" "+orNone(people.Before)+" to "+orNone(people.After))
		if slices.ContainsFunc(effect.Figures, func(figure zoningapp.FigureChange) bool { return figure.Broken }) {
			verdict = ", against the rules"
		}
	}
	e.Say("%s", strings.Join(changes, " · "))
	return "Move " + words.Count(moved, "unit") + verdict
}

func (b *borderEditor) finish(at orb.Point) {
	e := b.editor
	solution, moved := b.reach(at)
	var locked []int
	if b.lock.Checked {
		locked = e.geography.Topology.WithCompanions(b.line.facing)
	}
	b.drop()
	if moved+len(locked) == 0 {
		e.Say("Nothing changed. Lead the line alongside a border.")
		return
	}
	e.redrawPlan(session.Edit{Solution: solution}, locked)
	done := "Moved " + words.Count(moved, "unit")
	if len(locked) > 0 {
		done += " and locked " + strconv.Itoa(len(locked)) + " along the line"
	}
	e.Say("%s.", done)
}
