package space

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"allot/internal/app/jobs"
	"allot/internal/base/define"
	"allot/internal/base/words"
	"allot/problems/space"
)

// takeover brings an earlier project's setup to bear on other tables. People and rooms are matched by name.
type takeover struct {
	*jobs.Handover
	// job is that of the new tables, as they were before.
	job, earlier *Job
	setup        Setup
}

// TakeOver gives a project the goals, penalties, rules, pins, closed rooms and floor plan of an earlier one,
// as far as they fit its tables.
func TakeOver(h *jobs.Handover) (err error) {
	t := &takeover{Handover: h}
	t.earlier, err = OpenData(h.Earlier)
	if err != nil {
		return err
	}
	t.job, err = OpenData(h.Project)
	if err != nil {
		return err
	}
	t.setup, _ = jobs.ParseSettings[Setup](h.Project.Settings) // its job has been opened
	wanted, _ := jobs.ParseSettings[Setup](h.Earlier.Settings)
	h.TakeLook(func(field string) string { return field })
	t.takeFloorPlan(wanted.FloorPlan)
	t.takeRooms()
	t.takeEntities()
	t.takeRules()

	base := t.setup
	base.Settings = space.Settings{}
	t.setup.Settings = wanted.Settings
	parts := define.Extend(define.Of[space.Settings](), func(s *Setup) *space.Settings { return &s.Settings }).Settings
	fitted := jobs.FitSettings(h, parts, base, t.setup, t.try)
	if err := t.try(&fitted); err != nil {
		return err
	}
	h.Project.Settings, err = jobs.EncodeSettings(fitted)
	return err
}

func (t *takeover) open(s *Setup) (*Job, error) {
	settings, err := jobs.EncodeSettings(s)
	if err != nil {
		return nil, err
	}
	return Open(t.Project, settings)
}

func (t *takeover) try(s *Setup) error {
	_, err := t.open(s)
	return err
}

// takeFloorPlan leaves alone one that came with the new tables.
func (t *takeover) takeFloorPlan(plan FloorPlan) {
	if plan.Key == "" || t.setup.FloorPlan.Key != "" {
		return
	}
	trial := t.job.Setup
	trial.FloorPlan = plan
	job, err := t.open(&trial)
	if err != nil {
		t.Leave("the floor plan", err)
		return
	}
	t.job = job
	t.setup.FloorPlan = plan
}

// roomFor returns the number of the room that had a number in the earlier project, or 0.
func (t *takeover) roomFor(earlier int) int {
	if earlier == 0 {
		return 0
	}
	room := t.earlier.Data.Rooms[earlier-1]
	return t.job.roomOfPlacement(placement{building: room.Building, room: room.ID}) + 1
}

// takeRooms closes those that the planner closed. Of all else about rooms, the new tables have the last word.
func (t *takeover) takeRooms() {
	var gone, edited []string
	listed := t.earlier.input.data.Rooms
	for _, number := range slices.Sorted(maps.Keys(t.earlier.Setup.Rooms)) {
		if number < 1 || number > len(t.earlier.Data.Rooms) {
			continue
		}
		room := t.earlier.Data.Rooms[number-1]
		var original space.Room
		if number <= len(listed) {
			original = listed[number-1]
		}
		if own := t.roomFor(number); room.Closed != original.Closed && own > 0 {
			t.job.SetClosed([]int{own - 1}, room.Closed)(&t.setup)
		} else if room.Closed != original.Closed {
			gone = append(gone, room.ID)
		}
		original.Closed = room.Closed
		if !reflect.DeepEqual(room, original) {
			edited = append(edited, room.ID)
		}
	}
	t.noteNames("Not taken over: the closing of %s, which the new tables lack.", gone)
	t.noteNames("Not taken over: the changes by hand to %s. The rooms are as the new tables have them.", edited)
}

// takeEntities takes the planner's pins, and any plan as where everyone is now.
func (t *takeover) takeEntities() {
	var edited, unpinned, roomless []string
	matched := map[int]bool{}
	listed := t.earlier.input.data.Entities
	var rooms []int32
	if t.Plan != nil {
		rooms = t.earlier.fit(t.Plan.Solution)
	}
	for e, was := range t.earlier.Data.Entities {
		var original space.Entity
		if e < len(listed) {
			original = listed[e]
		}
		pinned := was.Pin != original.Pin
		original.Pin = was.Pin
		original.Current = was.Current
		if was != original {
			edited = append(edited, was.ID)
		}
		own := t.job.directory.Entity(was.ID, was.StaffID) - 1
		if pinned && was.Pin > 0 && (own == None || t.roomFor(was.Pin) == 0) {
			unpinned = append(unpinned, was.ID)
			pinned = false
		}
		if own == None || was.Removed {
			continue
		}
		matched[own] = true
		entity := t.job.Data.Entities[own]
		if pinned {
			entity.Pin = t.roomFor(was.Pin)
		}
		if rooms != nil && t.roomFor(int(rooms[e])) > 0 {
			entity.Current = t.roomFor(int(rooms[e]))
		} else if rooms != nil {
			roomless = append(roomless, was.ID)
		}
		if entity != t.job.Data.Entities[own] {
			SetEntity(own, entity)(&t.setup)
		}
	}
	t.noteNames("Not taken over: the changes by hand to %s. People are as the new tables have them.", edited)
	t.noteNames("Not taken over: the pins of %s, since the new tables lack them or their rooms.", unpinned)
	t.noteNames("The earlier plan gives %s no room that the new tables have, so these say where they are.", roomless)
	if t.Plan != nil {
		newcomers := slices.DeleteFunc(slices.Clone(t.job.Entities), func(e int) bool { return matched[e] })
		t.noteNames("The earlier plan does not know %s, so the new tables say where they are.",
			t.job.namesOf(newcomers))
	}
}

// takeRules takes what the planner added, changed or removed, and the earlier tables' rules if the new have none.
// They replace any that were made or guessed for the new tables.
func (t *takeover) takeRules() {
	listed, ownListed := t.earlier.input.data.Rules, t.job.input.data.Rules
	if len(t.earlier.Setup.Rules) == 0 && (len(listed) == 0 || len(ownListed) > 0) {
		return
	}
	if made := len(t.setup.Rules); made > 0 {
		t.Note("The earlier project's rules replace the %s made or guessed for the new tables.",
			words.Count(made, "rule"))
	}
	t.setup = Setup{FloorPlan: t.setup.FloorPlan, Rooms: t.setup.Rooms, Entities: t.setup.Entities}
	places := map[space.RuleText]int{}
	for i, rule := range ownListed {
		if t.job.Data.Applies(rule) {
			places[t.job.directory.WriteRule(rule)] = i
		}
	}
	count := len(ownListed)
	for i, rule := range t.earlier.Data.Rules {
		if _, isEdit := t.earlier.Setup.Rules[i+1]; !isEdit && len(ownListed) > 0 {
			continue
		}
		if i < len(listed) && t.earlier.Data.Applies(listed[i]) {
			if place, found := places[t.earlier.directory.WriteRule(listed[i])]; found {
				removed := ownListed[place]
				removed.Removed = true
				SetRule(place, removed)(&t.setup)
			}
		}
		if !t.earlier.Data.Applies(rule) {
			continue
		}
		text := t.earlier.directory.WriteRule(rule)
		own, err := t.job.directory.ReadRule(text)
		if err != nil {
			sentence := strings.TrimSpace(text.Who + " " + text.Phrase + " " + text.Whom)
			t.Leave(fmt.Sprintf("the rule %q", sentence), err)
			continue
		}
		own.Hard = rule.Hard
		own.Penalty = rule.Penalty
		place, found := places[t.job.directory.WriteRule(own)]
		if !found {
			place = count
			count++
		}
		SetRule(place, own)(&t.setup)
	}
}

func (t *takeover) noteNames(format string, names []string) {
	if len(names) > 0 {
		t.Note(format, words.Examples(names))
	}
}
