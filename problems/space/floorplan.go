package space

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"allot/geo"
	"allot/internal/base/boxtree"
	"allot/internal/base/fault"
	"allot/internal/base/median"
	"allot/internal/base/plane"
	"allot/internal/data/ids"
)

const (
	// wallShare is the thickest wall that two rooms adjoin across, as a share of the median room's width.
	wallShare = 0.12
	// leastBorder is the length, in such walls, along which they must do so.
	// Rooms that only meet at a corner lie within a wall of each other along two.
	leastBorder = 2.5
)

// Measure reads the rooms of a floor plan: their areas, and which adjoin on each floor. Records
// with no id, such as corridors, are passed over. floorField may be "" for a single floor.
// It also returns each room's outline in metres, or in the layer's own units if it has no .prj.
func Measure(layer *geo.Layer, idField, floorField string) (rooms []Room, outlines []orb.MultiPolygon, err error) {
	return MeasureBuildings(layer, idField, floorField, "")
}

// MeasureBuildings is [Measure] for a floor plan of several buildings, between which ids may repeat.
// buildingField may be "" for a single one.
func MeasureBuildings(
	layer *geo.Layer, idField, floorField, buildingField string,
) (rooms []Room, outlines []orb.MultiPolygon, err error) {
	idColumn, err := layer.Field(idField)
	if err != nil {
		return nil, nil, err
	}
	floorOf, err := labelReader(layer, floorField)
	if err != nil {
		return nil, nil, err
	}
	buildingOf, err := labelReader(layer, buildingField)
	if err != nil {
		return nil, nil, err
	}
	seen := map[string]*ids.Index{}
	toMetres := metreConversion(layer)
	for record, shape := range layer.Shapes {
		polygons, isPolygon := shape.(orb.MultiPolygon)
		id := layer.Label(record, idColumn)
		if !isPolygon || id == "" {
			continue
		}
		building := buildingOf(record)
		key := strings.ToLower(building)
		if seen[key] == nil {
			seen[key] = &ids.Index{}
		}
		if earlier := seen[key].Add(id, len(rooms)+1); earlier > 0 {
			return nil, nil, fault.New(
				"%s has more than one room with the %s %q: give each its own, or choose another field for "+
					"the room or the building",
				layer.Name, idField, id)
		}
		outline := toMetres(polygons)
		area := math.Round(100*planar.Area(outline)) / 100
		rooms = append(rooms, Room{ID: id, Building: building, Floor: floorOf(record), Capacity: area})
		outlines = append(outlines, outline)
	}
	if len(rooms) == 0 || len(rooms) > maxRooms {
		return nil, nil, fault.New(
			"%s has %d polygons with a value in %s: a floor plan needs one for each room, and at most %d",
			layer.Name, len(rooms), idField, maxRooms)
	}
	findNeighbours(rooms, outlines)
	return rooms, outlines, nil
}

// labelReader returns what gives each record's label in a field. With no field, that is "".
func labelReader(layer *geo.Layer, field string) (func(record int) string, error) {
	if field == "" {
		return func(int) string { return "" }, nil
	}
	column, err := layer.Field(field)
	if err != nil {
		return nil, err
	}
	return func(record int) string { return layer.Label(record, column) }, nil
}

// metreConversion returns the conversion to metres from the layer's corner.
func metreConversion(layer *geo.Layer) func(orb.MultiPolygon) orb.MultiPolygon {
	box := layer.Bound()
	scaleX, scaleY := layer.CRS.Scale(box.Center())
	// A drawing of a few dozen metres passes for longitude and latitude, but no building spans a degree.
	if layer.CRS.Geographic() && box.Right()-box.Left() > 1 {
		scaleX, scaleY = 1, 1
	}
	return func(shape orb.MultiPolygon) orb.MultiPolygon {
		shape = shape.Clone()
		for _, polygon := range shape {
			for _, ring := range polygon {
				for i, p := range ring {
					ring[i] = orb.Point{(p.X() - box.Left()) * scaleX, (p.Y() - box.Bottom()) * scaleY}
				}
			}
		}
		return shape
	}
}

// findNeighbours lists each pair of adjoining rooms at the first of the two.
func findNeighbours(rooms []Room, outlines []orb.MultiPolygon) {
	wall := wallShare * math.Sqrt(medianCapacity(rooms))
	if math.IsNaN(wall) || wall == 0 {
		return
	}
	boxes := make([]orb.Bound, len(rooms))
	for i, outline := range outlines {
		boxes[i] = outline.Bound()
	}
	tree := boxtree.New(boxes)
	for a := range rooms {
		tree.Search(boxes[a].Pad(wall), func(b int) {
			onOneFloor := strings.EqualFold(rooms[a].Floor, rooms[b].Floor) &&
				strings.EqualFold(rooms[a].Building, rooms[b].Building)
			if b <= a || !onOneFloor {
				return
			}
			if lengthBeside(outlines[a], outlines[b], wall) > leastBorder*wall {
				rooms[a].Adjacent = append(rooms[a].Adjacent, b+1)
			}
		})
		slices.Sort(rooms[a].Adjacent)
	}
}

func medianCapacity(rooms []Room) float64 {
	capacities := make([]float64, len(rooms))
	for i, room := range rooms {
		capacities[i] = room.Capacity
	}
	return median.Of(capacities)
}

// lengthBeside measures, by sampling, how much of a's outline lies within reach of b's.
func lengthBeside(a, b orb.MultiPolygon, reach float64) float64 {
	const samplesInReach, mostSamples = 4, 2000
	near := b.Bound().Pad(reach)
	length := 0.0
	for _, ring := range slices.Concat(a...) {
		for i := 1; i < len(ring); i++ {
			side := planar.Distance(ring[i-1], ring[i])
			samples := min(math.Ceil(samplesInReach*side/reach), mostSamples)
			for k := 0.5; k < samples; k++ {
				p := plane.Between(ring[i-1], ring[i], k/samples)
				if near.Contains(p) && planar.DistanceFrom(b, p) <= reach {
					length += side / samples
				}
			}
		}
	}
	return length
}
