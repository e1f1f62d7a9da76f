// Package drawnrooms finds the rooms in CAD drawings: closed polylines with a room's number inside.
// A list of the rooms, if there is one, tells numbers from other text, and says which floor each is on.
package drawnrooms

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"allot/internal/base/words"
	"allot/internal/data/dxf"
	"allot/internal/data/ids"
)

// Room is one of the list, or one that was found. Area is in m², and 0 if the list does not give it.
type Room struct {
	Building, Floor, Number string
	Area                    float64
	// Outline is in metres, and nil in the list.
	Outline orb.Polygon
}

// Finder gathers the rooms of one drawing after another.
type Finder struct {
	Rooms []Room
	// Notes say what was guessed or left out.
	Notes []string

	listed []Room
	// buildings is in the order of the list, and numbers gives the places of each one's rooms there, from 1.
	buildings []string
	numbers   map[string]*ids.Index
	found     map[string]*ids.Index
}

// NewFinder looks for the listed rooms or, if there are none, for whatever is written like a room's number.
func NewFinder(listed []Room) *Finder {
	f := &Finder{listed: listed, numbers: map[string]*ids.Index{}, found: map[string]*ids.Index{}}
	for i, room := range listed {
		if f.numbers[room.Building] == nil {
			f.numbers[room.Building] = &ids.Index{}
			f.buildings = append(f.buildings, room.Building)
		}
		f.numbers[room.Building].Add(room.Number, i+1)
	}
	return f
}

func (f *Finder) note(format string, args ...any) {
	f.Notes = append(f.Notes, fmt.Sprintf(format, args...))
}

// Add finds the rooms of a drawing, and returns how many were new. The file's name may name their building.
func (f *Finder) Add(file string, drawing *dxf.Drawing) int {
	title := strings.TrimSuffix(file, path.Ext(file))
	spaces := f.spacesIn(file, drawing)
	f.chooseBuildings(file, title, drawing, spaces)
	var rooms []Room
	var repeated, unlisted []string
	for _, space := range spaces {
		room, isListed := f.identify(space)
		room.Floor = cmp.Or(room.Floor, title)
		room.Outline = space.outline
		switch {
		case !isListed:
			unlisted = append(unlisted, space.number)
		case f.isNew(room):
			rooms = append(rooms, room)
		default:
			repeated = append(repeated, strings.TrimSpace(room.Building+" "+room.Number))
		}
	}
	if unlisted != nil {
		f.note("Left out %s of %s that the list has only in another building, or in several: %s. "+
			"Put the building's name in the file's name.", words.Count(len(unlisted), "room"), file,
			words.Examples(unlisted))
	}
	if repeated != nil {
		f.note("Left out %s of %s whose number was already drawn: %s.",
			words.Count(len(repeated), "outline"), file, words.Examples(repeated))
	}
	f.toMetres(file, rooms, drawing.Metres)
	f.Rooms = append(f.Rooms, rooms...)
	return len(rooms)
}

// identify looks a space up in its building or, if that is not known, in the only one that has its number.
func (f *Finder) identify(s space) (room Room, isListed bool) {
	if len(f.listed) == 0 {
		return Room{Number: s.number}, true
	}
	buildings := f.buildingsWith(s.number)
	switch {
	case s.building != "" && slices.Contains(buildings, s.building):
		return f.listed[f.numbers[s.building].Find(s.number)-1], true
	case s.building == "" && len(buildings) == 1:
		return f.listed[f.numbers[buildings[0]].Find(s.number)-1], true
	}
	return Room{}, false
}

func (f *Finder) buildingsWith(number string) []string {
	lacks := func(building string) bool { return f.numbers[building].Find(number) == 0 }
	return slices.DeleteFunc(slices.Clone(f.buildings), lacks)
}

// isNew reports whether a room has not been found before, and remembers it.
func (f *Finder) isNew(room Room) bool {
	if f.found[room.Building] == nil {
		f.found[room.Building] = &ids.Index{}
	}
	return f.found[room.Building].Add(room.Number, 1) == 0
}
