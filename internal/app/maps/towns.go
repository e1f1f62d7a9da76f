package maps

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/internal/base/median"
	"allot/internal/render/mapping"
)

// townFields are the usual headings of the town in a list of addresses.
var townFields = strings.Fields("town city place locality municipality ort stadt gemeinde ville commune " +
	"ciudad localidad cidade città comune plaats")

// townsOf names the towns in which a layer's points lie, the largest first. A town with very few is left out,
// since its name would show where they are.
func townsOf(g *mapping.Geography) mapping.TownNames {
	const fewestPoints = 3
	field := firstField(g.Layer, townFields...)
	if field < 0 || g.Layer.Points() == nil {
		return nil
	}
	type town struct {
		name   string
		xs, ys []float64
	}
	var towns []*town
	byName := map[string]*town{}
	for record, shape := range g.Layer.Shapes {
		name := g.Layer.Label(record, field)
		if shape == nil || name == "" {
			continue
		}
		key := strings.ToLower(name)
		if byName[key] == nil {
			byName[key] = &town{name: name}
			towns = append(towns, byName[key])
		}
		t, at := byName[key], g.Topology.Units[record].Inside
		t.xs = append(t.xs, at[0])
		t.ys = append(t.ys, at[1])
	}
	slices.SortStableFunc(towns, func(a, b *town) int { return cmp.Compare(len(b.xs), len(a.xs)) })
	var names mapping.TownNames
	for _, t := range towns {
		if len(t.xs) >= fewestPoints {
			names = append(names, mapping.Place{Name: t.name, At: orb.Point{median.Of(t.xs), median.Of(t.ys)}})
		}
	}
	return names
}
