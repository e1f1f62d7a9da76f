package space

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"allot/internal/app/derive"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/define"
	"allot/internal/base/fault"
	"allot/internal/base/spacerule"
	"allot/problems/space"
)

// loader holds the flags as they were typed, and implements jobs.Loader.
type loader struct {
	// typed has the floor plan's path in place of its key.
	typed                   Setup
	penalties, pins, closed []string
	guess                   bool
	// giveUp is how many floors to choose and close.
	giveUp int
}

const (
	guessFlag  = "guess-rules"
	guessUsage = "if there are no rules, let the grades that have rooms of their own today keep them"
)

func bindFlags(flags *pflag.FlagSet) jobs.Loader {
	all := define.Extend(Definitions, func(l *loader) *Setup { return &l.typed })
	penalty := all.Amend(PenaltySetting)
	penalty.Kind = define.Texts
	penalty.Usage = "the penalty of a kind of rule, as `KIND=POINTS` (repeatable); kinds are " +
		strings.Join(spacerule.Names(), ", ")
	penalty.Value = func(l *loader) any { return &l.penalties }
	all.Insert(FloorPlanSetting, define.Setting[loader]{
		Name:  "pin",
		Usage: "hold a person or team in a room, as `NAME=ROOM`, or by name alone in their current room (repeatable)",
		Kind:  define.Texts,
		Value: func(l *loader) any { return &l.pins },
	})
	all.Insert(FloorPlanSetting, define.Setting[loader]{
		Name: "close",
		Usage: "empty a `place` and leave it out: a room, a building, a type, or a floor such as 'North 2' " +
			"(repeatable)",
		Kind:  define.Texts,
		Value: func(l *loader) any { return &l.closed },
	})
	l := &loader{}
	derive.Flags(flags, all, l)
	flags.BoolVar(&l.guess, guessFlag, false, guessUsage)
	flags.IntVar(&l.giveUp, "give-up", 0, "close a `number` of floors, each the one that takes the fewest moves")
	return l
}

func (l *loader) Load(input string) (*project.Project, error) {
	p, floorPlanBeside, err := readTables(input)
	if err != nil {
		return nil, err
	}
	setup := l.typed
	setup.Objectives = derive.ObjectiveNames(setup.Objectives)
	setup.FloorPlan, err = l.addFloorPlan(p, floorPlanBeside)
	if err != nil {
		return nil, err
	}
	for _, text := range l.penalties {
		kind, points, _ := strings.Cut(text, "=")
		penalty, err := strconv.ParseFloat(points, 64)
		if err != nil {
			return nil, fault.New("--penalty %s has no number: write it as KIND=POINTS", text)
		}
		SetPenalty(space.Kind(kind), penalty)(&setup)
	}
	p.Settings, err = jobs.EncodeSettings(setup)
	if err != nil {
		return nil, err
	}
	if l.guess {
		if err := guessRules(p); err != nil {
			return nil, err
		}
	}
	return p, tickGoals(p, (*Job).commandGoals)
}

// addFloorPlan adds the one that was asked for, or else the one beside the input, if there is either.
func (l *loader) addFloorPlan(p *project.Project, beside string) (FloorPlan, error) {
	typed := l.typed.FloorPlan
	path := cmp.Or(typed.Key, beside)
	if path == "" {
		return FloorPlan{}, nil
	}
	plan, err := AddFloorPlan(p, path)
	if err != nil {
		return FloorPlan{}, err
	}
	plan.Room = cmp.Or(typed.Room, plan.Room)
	plan.Floor = cmp.Or(typed.Floor, plan.Floor)
	plan.Building = cmp.Or(typed.Building, plan.Building)
	return plan, nil
}

func (l *loader) Hold(p *project.Project, job jobs.Job, _ *project.Plan) (changed bool, err error) {
	j := job.(*Job)
	setup := j.Setup
	for _, text := range l.pins {
		pin, err := parsePin(j, text)
		if err != nil {
			return false, fault.New("--pin %s: %w", text, err)
		}
		pin(&setup)
	}
	for _, text := range l.closed {
		rooms, err := j.FindRooms(text)
		if err != nil {
			return false, fault.New("--close %s: %w", text, err)
		}
		j.SetClosed(rooms, true)(&setup)
	}
	setup.Workrooms, err = j.directory.ReadTypes(strings.Join(setup.Workrooms, ";"))
	if err != nil {
		return false, fault.New("--workroom: %w", err)
	}
	if l.giveUp < 0 {
		return false, fault.New("--give-up cannot be %d: give a number of floors", l.giveUp)
	}
	p.Settings, err = jobs.EncodeSettings(setup)
	if err != nil {
		return false, err
	}
	for range l.giveUp {
		if err := giveUpCheapest(context.Background(), p, l.typed.Objectives != nil); err != nil {
			return false, fault.New("--give-up %d: %w", l.giveUp, err)
		}
	}
	return len(l.pins)+len(l.closed)+len(setup.Workrooms)+l.giveUp > 0, nil
}

// parsePin reads NAME=ROOM, or NAME for the current room.
func parsePin(j *Job, text string) (Change, error) {
	name, room, roomGiven := strings.Cut(text, "=")
	number, err := j.FindEntity(name)
	if err != nil {
		return nil, err
	}
	entity := j.Data.Entities[number-1]
	entity.Pin = entity.Current
	if roomGiven {
		entity.Pin, err = j.FindRoom(room)
		if err != nil {
			return nil, err
		}
	}
	if entity.Pin == 0 {
		return nil, fault.New("they have no current room; write NAME=ROOM")
	}
	return SetEntity(number-1, entity), nil
}
