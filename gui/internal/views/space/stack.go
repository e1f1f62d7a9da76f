package space

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	spaceapp "allot/internal/app/space"
	"allot/internal/render/draw"
	"allot/internal/render/stackplan"
)

// Stack is a picture of a stack plan.
type Stack struct {
	*pane
	// switches gives floors and buildings the tick boxes that close them.
	switches bool
	// build makes the plan when it is first needed, since a search selects many that are never seen.
	build func() *spaceapp.Stack
	plan  *spaceapp.Stack
	// entities are those selected, whose blocks in the last column are outlined.
	entities []int

	layout  *stackplan.Layout
	options stackplan.Options
}

func newStack(switches bool) *Stack {
	s := &Stack{switches: switches}
	s.pane = newPane(&viewport{zoom: 1}, s, s.describe)
	return s
}

func (s *Stack) show(build func() *spaceapp.Stack) {
	s.build = build
	s.plan = nil
	s.layout = nil
	s.changed()
}

func (s *Stack) highlight(entities []int) {
	s.entities = entities
	s.changed()
}

// Plan is the one on show.
func (s *Stack) Plan() *spaceapp.Stack {
	if s.plan == nil {
		s.plan = s.build()
	}
	return s.plan
}

// Layout is where its parts lie.
func (s *Stack) Layout() *stackplan.Layout {
	options := stackplan.Options{Width: s.width(), Height: s.height(), Zoom: s.viewport.zoom, Switches: s.switches}
	if s.layout == nil || options != s.options {
		s.layout = s.Plan().Arrange(options)
		s.options = options
	}
	return s.layout
}

func (s *Stack) extent() (width, height float64) { return s.Layout().Width, s.Layout().Height }

// proposal is the column of the selected plan.
func (s *Stack) proposal() int { return len(s.Plan().Titles) - 1 }

func (s *Stack) paint(pen draw.Pen, window orb.Bound, colours draw.Theme) {
	layout := s.Layout()
	layout.Draw(pen, window, colours)
	for _, place := range s.Plan().BlocksOf(s.entities) {
		pen.Line(layout.BlockBox(place.Floor, place.Column, place.Department).ToRing(), 2, spaceapp.SelectionColour)
	}
}

func (s *Stack) at(p orb.Point) stackplan.Place { return s.Layout().At(s.ToDiagram(p)) }

func (s *Stack) describe(at orb.Point) string {
	place := s.at(at)
	if place.Switch {
		return "Click to close " + s.Plan().NameAt(place) + ", or to open it again"
	}
	lines := s.Plan().Describe(place)
	if s.switches && place.Department != none && place.Column == s.proposal() {
		lines = append(lines, "Drag them to another floor")
	}
	return strings.Join(lines, "\n")
}

// stackTapped closes or opens what a tick box stands for, or else selects a block or a floor.
func (e *Editor) stackTapped(at orb.Point) {
	place := e.Stack.at(at)
	plan := e.Stack.Plan()
	switch {
	case place.Switch:
		e.toggleClosed(plan.RoomsAt(place), plan.NameAt(place))
	case place.Department != none:
		e.choose(plan.Members(place), nil)
	default:
		e.choose(nil, plan.RoomsAt(place))
	}
}

// pickUpBlock returns nil unless the point is on a block of the selected plan.
func (e *Editor) pickUpBlock(at orb.Point) *drag {
	const ghostHeight, narrowestGhost, widestGhost = 20, 110, 200
	s := e.Stack
	from := s.at(at)
	if from.Department == none || !e.Editable() {
		return nil
	}
	if from.Column != s.proposal() {
		e.Say("Today's plan stays as it is. Drag the blocks of the plan beside it.")
		return nil
	}
	members := s.Plan().Members(from)
	e.choose(members, nil)
	blocks := s.Plan().Floors[from.Floor].Bars[from.Column].Blocks
	block := blocks[slices.IndexFunc(blocks, func(b stackplan.Block) bool { return b.Department == from.Department })]
	box := s.Layout().BlockBox(from.Floor, from.Column, from.Department)
	width := min(widestGhost, max(narrowestGhost, box.Right()-box.Left()))
	return &drag{
		keepsAside: true,
		drawCarried: func(pen draw.Pen, at orb.Point) {
			s.Layout().DrawBlock(pen, draw.Box(at.X()-width/2, at.Y()-ghostHeight/2, width, ghostHeight), block)
		},
		targetAt: func(at orb.Point) target {
			to := s.at(at)
			if to.Floor == none || to.Heading || to.Floor == from.Floor || s.Plan().Storeys[to.Floor] == none {
				return nowhere
			}
			if to.Column != from.Column || to.Department == from.Department {
				to.Department = none
			}
			return target{place: to.Floor, occupant: to.Department}
		},
		dropOn: func(t target) *drop {
			return e.dropBlock(members, stackplan.Place{Floor: t.place, Column: from.Column, Department: t.occupant})
		},
	}
}

// dropBlock works out what comes of taking people to a floor. Those of the block at the place make way if they must.
func (e *Editor) dropBlock(members []int, to stackplan.Place) *drop {
	s := e.Stack
	plan := s.Plan()
	restacking := e.job.Restack(e.allocation, members, plan.Storeys[to.Floor], plan.Members(to))
	d := &drop{
		drawTarget: func(pen draw.Pen, colour draw.Colour) {
			pen.Line(s.Layout().BarBox(to.Floor, to.Column).Pad(1).ToRing(), 2, colour)
		},
	}
	d.title, d.warnings = restacking.Explain(plan.NameAt(to))
	if restacking.Placed > 0 {
		e.weigh(d, restacking.Solution)
	}
	return d
}
