package zoning

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"allot/internal/base/plane"
	"allot/internal/render/draw"
	"allot/internal/render/mapping"
	"allot/internal/render/report"
)

func (a *atlas) writeStreetIndex(r *report.Report) {
	entries := a.streetIndex()
	if len(entries) == 0 {
		return
	}
	r.NewPage("Index of streets", a.Titles[0], draw.Colour{})
	r.Paragraph("Each street has the page of its zone, and the squares of the map there. " +
		"One that runs through several zones, or along a border, has a line for each. " +
		"A star marks one that had no room for its name there.")
	r.Index(entries)
}

// streetIndex lists each street's name with its page and squares, once for each of its zones.
func (a *atlas) streetIndex() (entries [][2]string) {
	reaches := a.streetReaches()
	names := slices.Sorted(maps.Keys(reaches))
	slices.SortStableFunc(names, collate.New(language.Und, collate.Loose, collate.Numeric).CompareString)
	for _, name := range names {
		for _, zone := range slices.Sorted(maps.Keys(reaches[name])) {
			place := strconv.Itoa(a.sheets[zone].page) + " " + reaches[name][zone].String()
			if !a.sheets[zone].named[name] {
				place += "*"
			}
			entries = append(entries, [2]string{name, place})
		}
	}
	return entries
}

// streetReaches holds, by a street's name and then by zone, where the street is on that zone's map.
func (a *atlas) streetReaches() map[string]map[int]report.Squares {
	reaches := map[string]map[int]report.Squares{}
	for zone, addresses := range a.addresses {
		for _, house := range addresses {
			square := a.sheets[zone].At(house.at)
			if reaches[house.street] == nil {
				reaches[house.street] = map[int]report.Squares{}
			}
			known, isKnown := reaches[house.street][zone]
			if !isKnown {
				known = report.Squares{First: square, Last: square}
			}
			reaches[house.street][zone] = known.With(square)
		}
	}
	return reaches
}

// address is a point beside a named street.
type address struct {
	street string
	at     orb.Point
}

// findAddresses lists those of each zone from 0. There are none without a street map.
func (a *atlas) findAddresses() [][]address {
	addresses := make([][]address, len(a.plan.Zones))
	if a.scenery.Streets == nil {
		return addresses
	}
	zones := a.plan.Plan.Solution
	for _, street := range a.scenery.Streets.Ways {
		isRoad := street.Class != mapping.Stream && street.Class != mapping.River && street.Class != mapping.Railway
		if street.Name == "" || !isRoad {
			continue
		}
		for _, at := range a.frontage(street.Line) {
			if unit := a.job.Geography.Topology.UnitAt(at); unit >= 0 && zones[unit] != 0 {
				addresses[zones[unit]-1] = append(addresses[zones[unit]-1], address{street: street.Name, at: at})
			}
		}
	}
	return addresses
}

// frontage gives points on both sides of a street, where its houses would stand.
func (a *atlas) frontage(line orb.LineString) (houses []orb.Point) {
	const spacing, setBack = 40, 10 // in metres
	east, north := a.job.Geography.Layer.CRS.Scale(line[0])
	for i := 1; i < len(line); i++ {
		dx := (line[i][0] - line[i-1][0]) * east
		dy := (line[i][1] - line[i-1][1]) * north
		length := math.Hypot(dx, dy)
		count := math.Ceil(length / spacing)
		for k := range int(count) {
			at := plane.Between(line[i-1], line[i], (float64(k)+0.5)/count)
			asideX := -dy / length * setBack / east
			asideY := dx / length * setBack / north
			houses = append(houses, orb.Point{at[0] + asideX, at[1] + asideY})
			houses = append(houses, orb.Point{at[0] - asideX, at[1] - asideY})
		}
	}
	return houses
}
