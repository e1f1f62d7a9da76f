package mapping

import (
	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

var barrierColour = draw.RGB(0x0b4f9e)

// ZoneMap is what a map of zones shows. All but the geography may be left out.
type ZoneMap struct {
	Geography *Geography
	Scenery   *Scenery
	// Classes gives each unit's fill as an index from 1 into Colours; 0 is blank.
	Classes []int32
	Colours []draw.Colour
	// Shaded says that the fills show something other than the zones.
	Shaded bool
	// Zones gets thick outlines, and Former dashed ones.
	Zones, Former []int32
	// Hatched units are locked; Marked ones are outlined to draw the eye.
	Hatched, Marked []bool
	Labels          ZoneLabels
	// Overlays are the reference layers of a map without scenery. All shapes are in the geography's coordinates.
	Overlays, Barriers []orb.Geometry
	Sites              []orb.Point
	// Closed, if not nil, says which sites are not in use.
	Closed []bool
	// IdleSites names the sites that have no zone to bear their name.
	IdleSites []Caption
	// Found is a street or place to draw the eye to.
	Found orb.Geometry
	// Joined and Parted are pairs of units whose link was added or cut.
	Joined, Parted [][2]int
	Legend         Legend
	// Named, unless nil, has each street named that has room, as in an atlas, and gains the names that are drawn.
	Named map[string]bool
	// Bare leaves out the scale bar, the north arrow and the scenery's labels, for thumbnails.
	Bare bool
}

// solidFrom is the opacity from which zones are a light ground in either theme.
const solidFrom = 0.7

// Stack puts the map's layers in order.
func (m *ZoneMap) Stack() Stack {
	scenery := m.Scenery
	if scenery == nil {
		scenery = plainScenery(m.Overlays)
	}
	showsZones := scenery.shows(PlanLevel)
	opacity := m.opacityIn(scenery)
	s := Stack{Geography: m.Geography, scenery: scenery, seeThrough: opacity < solidFrom || !showsZones}
	scenery.addLevels(&s, func(level Level) {
		if level.Kind == SiteLevel {
			s.Add(Sites{At: m.Sites, Closed: m.Closed, Colour: level.colour()})
		} else {
			m.addZones(&s, level, opacity)
		}
	})
	s.Add(Reference{Shapes: m.Barriers, Width: 2.6, Colour: barrierColour}, Links{Joined: m.Joined, Parted: m.Parted})
	if m.Marked != nil {
		s.Add(Highlight(m.Marked))
	}
	s.Add(Sought{m.Found})
	scenery.addFurniture(&s, m.Bare)
	if showsZones {
		legend := m.Legend
		legend.fading = 1 - opacity
		s.Add(legend, m.Labels)
	}
	if !m.Bare {
		scenery.addCaptions(&s, m.IdleSites)
		s.Add(scenery.Towns, UnitLabels(scenery.UnitLabels))
		scenery.addStreetNames(&s, m.Named)
	}
	return s
}

// opacityIn gives shading more than zones get unless the planner has chosen, as its steps must be told apart.
func (m *ZoneMap) opacityIn(scenery *Scenery) float64 {
	if m.Shaded && !scenery.OpacityChosen {
		return max(scenery.Opacity, solidFrom)
	}
	return scenery.Opacity
}

func (m *ZoneMap) addZones(s *Stack, level Level, opacity float64) {
	s.Add(Fills{Classes: m.Classes, Colours: m.Colours, Fading: 1 - opacity})
	s.Add(UnitLines{Hatched: m.Hatched}, UnitPoints{}, OuterEdge{})
	if m.Zones != nil {
		s.Add(ZoneOutlines{Zones: m.Zones, Colour: level.Colour, Cased: m.Shaded})
	}
	if m.Former != nil {
		s.Add(FormerOutlines(m.Former))
	}
}

// ZoneColours gives each zone the palette's colour for its number, so that colours hold still
// from plan to plan, unless a neighbour has it. chosen overrides where its colour is not zero.
// Both slices of colours count from zone 1.
func ZoneColours(g *Geography, zones []int32, count int, chosen []draw.Colour) []draw.Colour {
	colours := make([]draw.Colour, count)
	copy(colours, chosen)
	neighbours := make([][]int32, count+1)
	if mayClash := count > len(draw.Palette) || len(chosen) > 0; mayClash {
		for _, border := range g.Topology.Borders {
			a, b := zones[border.A], zones[border.B]
			if a != b && a != 0 && b != 0 {
				neighbours[a] = append(neighbours[a], b)
				neighbours[b] = append(neighbours[b], a)
			}
		}
	}
	// A few more zones than colours take the paler forms, so that a legend tells them apart.
	rotation := 2 * len(draw.Palette)
	if count > rotation {
		rotation = len(draw.Palette)
	}
	for i := range colours {
		if colours[i].A != 0 {
			continue
		}
		taken := map[draw.Colour]bool{}
		for _, other := range neighbours[i+1] {
			taken[colours[other-1]] = true
		}
		colours[i] = freeColour(i%rotation, taken)
	}
	return colours
}

// freeColour goes round the palette from an index, and then round its paler forms, to a colour that is not taken.
func freeColour(first int, taken map[draw.Colour]bool) draw.Colour {
	size := len(draw.Palette)
	for round := first / size; ; round++ {
		for step := range size {
			colour := draw.PaletteColour(round*size + (first+step)%size)
			if !taken[colour] {
				return colour
			}
		}
	}
}
