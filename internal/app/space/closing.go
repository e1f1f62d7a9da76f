package space

import (
	"slices"

	"allot/problems/space"
)

// SetClosed closes rooms, or opens them again.
func (j *Job) SetClosed(rooms []int, closed bool) Change {
	return func(s *Setup) {
		for _, r := range rooms {
			room := j.Data.Rooms[r]
			if room.Closed != closed && !room.Unlisted {
				room.Closed = closed
				SetRoom(r, room)(s)
			}
		}
	}
}

// AllClosed reports whether every one of some rooms is closed.
func (j *Job) AllClosed(rooms []int) bool {
	return !slices.ContainsFunc(rooms, func(r int) bool { return !j.Data.Rooms[r].Closed })
}

// isClosedHere reports whether the settings close a room that the input has open.
func (j *Job) isClosedHere(r int) bool {
	return j.Data.Rooms[r].Closed && r < len(j.input.data.Rooms) && !j.input.data.Rooms[r].Closed
}

// GivenUp lists the rooms that the settings close on floors that are closed throughout.
func (j *Job) GivenUp() (rooms []int) {
	for _, storey := range j.Storeys {
		if j.AllClosed(storey.Rooms) {
			rooms = append(rooms, storey.Rooms...)
		}
	}
	return slices.DeleteFunc(rooms, func(r int) bool { return !j.isClosedHere(r) })
}

// ClosedPlaces names what is closed in the fewest words: whole buildings, whole floors, and then rooms.
func (j *Job) ClosedPlaces() []string {
	var buildings, floors, rooms []string
	for _, building := range j.Buildings {
		if building != "" && j.AllClosed(j.RoomsIn(building)) {
			buildings = append(buildings, building)
		}
	}
	for _, storey := range j.Storeys {
		if slices.Contains(buildings, storey.Building) {
			continue
		}
		if storey.Floor != "" && j.AllClosed(storey.Rooms) {
			floors = append(floors, "floor "+space.Floor{Building: storey.Building, Name: storey.Floor}.String())
			continue
		}
		for _, r := range storey.Rooms {
			if j.Data.Rooms[r].Closed {
				rooms = append(rooms, j.RoomName(r+1))
			}
		}
	}
	return slices.Concat(buildings, floors, rooms)
}

// CloseOnly closes the places that a text names, as FindRooms reads it, and opens all others.
func (j *Job) CloseOnly(text string) (Change, error) {
	var closed []int
	if !isBlank(text) {
		var err error
		closed, err = j.FindRooms(text)
		if err != nil {
			return nil, err
		}
	}
	open := slices.DeleteFunc(slices.Clone(j.Rooms), func(r int) bool { return slices.Contains(closed, r) })
	return func(s *Setup) {
		j.SetClosed(closed, true)(s)
		j.SetClosed(open, false)(s)
	}, nil
}
