package mapping

import (
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

// Scenery is all that a map shows besides its plan, and how the plan lies in it. It is immutable.
type Scenery struct {
	// Levels runs from the bottom up, and leaves out what is hidden.
	Levels []Level
	// Streets or Tiles is the base map, if one is shown.
	Streets     *Streets
	Tiles       *Tiles
	Attribution string
	// OwnRoads says that the streets are the problem's own roads, which then need not be drawn again.
	OwnRoads bool
	// Faint pales the streets, where no see-through zones do that.
	Faint bool
	// Opacity is that of the zones' fills. OpacityChosen says that it is the planner's own.
	Opacity       float64
	OpacityChosen bool
	// UnitLabels is nil, or has a text for each unit.
	UnitLabels []string
	// Towns stands in for a base map, where the units tell of some.
	Towns TownNames
}

// LevelKind says what a Level shows.
type LevelKind int

// The kinds of level. The plan's zones or routes, and its sites, come from the map that has the scenery.
const (
	BaseLevel LevelKind = iota
	PlanLevel
	GroupLevel
	ReferenceLevel
	SiteLevel
)

// Level is one of the layers that a planner can order, colour and label.
type Level struct {
	Kind LevelKind
	// Colour is zero for the usual one.
	Colour draw.Colour
	// Shapes are those of a reference layer, and Groups gives each unit's group.
	Shapes   []orb.Geometry
	Groups   []int32
	Captions []Caption
}

// UsualColour is that of a kind of level for which none is chosen. For the plan it is that of the zones' borders.
func UsualColour(kind LevelKind) draw.Colour {
	switch kind {
	case BaseLevel:
		return lightStreets.casing
	case GroupLevel:
		return draw.RGB(0xb4462d)
	case ReferenceLevel:
		return draw.RGB(0x7a4fb5)
	default:
		return outlineColour
	}
}

func (l Level) colour() draw.Colour { return orUsual(l.Colour, UsualColour(l.Kind)) }

func orUsual(chosen, usual draw.Colour) draw.Colour {
	if chosen.A == 0 {
		return usual
	}
	return chosen
}

// plainScenery is that of a map that was given none.
func plainScenery(references []orb.Geometry) *Scenery {
	levels := []Level{{Kind: PlanLevel}, {Kind: ReferenceLevel, Shapes: references}, {Kind: SiteLevel}}
	return &Scenery{Levels: levels, Opacity: 1}
}

func (s *Scenery) shows(kind LevelKind) bool {
	return slices.ContainsFunc(s.Levels, func(level Level) bool { return level.Kind == kind })
}

// addLevels puts the levels on a stack. own adds those that come from the map.
func (s *Scenery) addLevels(stack *Stack, own func(Level)) {
	for i, level := range s.Levels {
		switch level.Kind {
		case BaseLevel:
			s.addBase(stack, level, i > 0)
		case GroupLevel:
			stack.Add(GroupBorders{Groups: level.Groups, Colour: level.colour()})
		case ReferenceLevel:
			stack.Add(Reference{Shapes: level.Shapes, Width: 1.4, Colour: level.colour()})
		default:
			own(level)
		}
	}
}

// addBase lets what lies under a raised base map show through.
func (s *Scenery) addBase(stack *Stack, level Level, raised bool) {
	const raisedOpacity = 0.5
	switch {
	case s.Streets != nil:
		stack.Add(streetMap{streets: s.Streets, colour: level.Colour, raised: raised, faint: s.Faint})
	case s.Tiles != nil && raised:
		stack.Layers = append(stack.Layers, Layer{Content: s.Tiles, Opacity: raisedOpacity})
	case s.Tiles != nil:
		stack.Add(s.Tiles)
	}
}

// addFurniture adds what lies along the frame. It must come before all labels, which then keep clear of it.
func (s *Scenery) addFurniture(stack *Stack, bare bool) {
	if !bare {
		stack.Add(ScaleBar{}, NorthArrow{})
	}
	stack.Add(Attribution(s.Attribution))
}

// addCaptions adds the levels' labels, of which the topmost get room first. sites serve unless the planner has
// chosen labels for those.
func (s *Scenery) addCaptions(stack *Stack, sites []Caption) {
	for _, level := range slices.Backward(s.Levels) {
		if level.Kind == SiteLevel && level.Captions == nil {
			level.Captions = sites
		}
		if len(level.Captions) > 0 {
			stack.Add(Captions{Items: level.Captions, Colour: level.colour()})
		}
	}
}

func (s *Scenery) addStreetNames(stack *Stack, named map[string]bool) {
	if s.Streets != nil {
		stack.Add(streetNames{streets: s.Streets, named: named})
	}
}
