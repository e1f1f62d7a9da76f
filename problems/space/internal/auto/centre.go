package auto

import (
	"math/rand/v2"
	"slices"

	"allot/problems/space/internal/model"
	"allot/solver"
)

// The centre's episodes, whose lengths are in proposals for each entity.
const (
	// Fresh starts get the first of these parts of all proposals while the pool fills, and then the second.
	earlyFreshShare, lateFreshShare = 0.25, 0.08
	// Fresh starts double in length from the first of these to the second. Later they are a share of all so far.
	firstFresh, usualFresh = 300, 4000
	laterFresh             = 0.02
	// A child is annealed for a share of a fresh start's length, and from a temperature, drawn between these.
	leastChild, mostChild         = 0.05, 0.14
	leastChildHeat, mostChildHeat = 0.04, 0.11
	// lastHeat ends each episode. What a colder end would find, later children do.
	lastHeat = 0.02
	poolSize = 10
)

// centre searches for the least sum of the goals. It keeps a pool of annealed allocations, grafts a floor of one into
// another, and anneals the child. It has its own state and random numbers, and takes nothing from the front once it
// has begun. So its course is the same for a seed whatever the clock and the other workers do.
type centre struct {
	*searcher
	weights weights
	pool    []allocation
	// proposed counts the proposals of its episodes, and proposedAfresh those of fresh starts.
	proposed, proposedAfresh float64
	freshLength              float64
}

func newCentre(w *solver.Worker, in *model.Instance) *centre {
	rng := rand.New(rand.NewPCG(w.Rand().Uint64(), w.Rand().Uint64()))
	c := &centre{searcher: newSearcher(w, in, rng), freshLength: firstFresh}
	c.weights = c.centralWeights()
	if front := w.Front(); len(front) > 0 {
		c.state.Load(in.Allocation(c.cheapest(front, &c.weights).Solution))
		c.admit(c.snapshot())
	}
	return c
}

// settleStarts gives each start a short episode, so that a front shows at once.
func (c *centre) settleStarts() {
	// An allocation that exists is only touched up: a move then costs this many typical steps.
	const moveCost = 10
	for _, start := range slices.Backward(c.starts()) {
		priced := c.state.Construct(start, c.rng)
		c.offer()
		c.spend(priced)
		if len(c.in.Movable) == 0 || c.stopped() {
			return
		}
		w := c.weights
		temperature := freshTemperature
		if start != nil {
			temperature = finalTemperature
			if w[model.Moves] > 0 {
				w[model.Moves] = moveCost * (c.steps[model.Misuse] + c.steps[model.Penalty])
			}
		}
		c.admit(c.anneal(&w, temperature, finalTemperature, c.forEach(firstFresh)))
		if c.stopped() {
			return
		}
	}
}

// improve runs one episode.
func (c *centre) improve() {
	share := earlyFreshShare
	if len(c.pool) == poolSize {
		share = lateFreshShare
	}
	if len(c.pool) < 2 || c.proposedAfresh < share*c.proposed {
		c.startAfresh()
	} else {
		c.breed()
	}
}

func (c *centre) startAfresh() {
	c.freshLength = max(min(2*c.freshLength, usualFresh), laterFresh*c.proposed)
	c.proposed += c.freshLength
	c.proposedAfresh += c.freshLength
	c.focus = c.in.Movable
	c.unspent += c.state.Construct(nil, c.rng)
	c.admit(c.anneal(&c.weights, freshTemperature, lastHeat, c.forEach(c.freshLength)))
}

// admit puts a newcomer in the pool, in place of the worst if that is full.
func (c *centre) admit(newcomer allocation) {
	if len(c.pool) < poolSize {
		c.pool = append(c.pool, newcomer)
		return
	}
	worst := 0
	for i := range c.pool {
		if c.better(&c.weights, c.pool[worst], c.pool[i]) {
			worst = i
		}
	}
	c.pool[worst] = newcomer
}

// breed makes a child of the better of two members and any other. It takes its parent's place unless it is worse, or
// scores just as another member does.
func (c *centre) breed() {
	place := c.rng.IntN(len(c.pool))
	if other := c.rng.IntN(len(c.pool)); c.better(&c.weights, c.pool[other], c.pool[place]) {
		place = other
	}
	parent := c.pool[place]
	donor := c.pool[(place+1+c.rng.IntN(len(c.pool)-1))%len(c.pool)]
	c.state.Load(parent.rooms)
	c.graft(donor.rooms, c.drawFloor())
	c.focusOnDoubts(parent.rooms, donor.rooms)
	length := c.freshLength * c.logUniform(leastChild, mostChild)
	c.proposed += length
	child := c.anneal(&c.weights, c.logUniform(leastChildHeat, mostChildHeat), lastHeat, c.forEach(length))
	if c.stopped() {
		return
	}
	mended := c.transcribe(child, parent)
	child = c.transcribe(parent, child)
	if c.better(&c.weights, mended, child) {
		child = mended
	}
	c.state.Load(child.rooms)
	c.offerResult()
	isTwin := func(member allocation) bool { return member.total == child.total }
	if child.total == parent.total || !slices.ContainsFunc(c.pool, isTwin) {
		c.pool[place] = child
	}
}

// drawFloor draws the rooms of a floor, or some of them if they are most of the estate.
func (c *centre) drawFloor() []int32 {
	floor := c.in.Floors[c.in.Rooms[c.rng.IntN(len(c.in.Rooms))].Floor]
	count := min(len(floor), len(c.in.Rooms)/2)
	first := c.rng.IntN(len(floor) - count + 1)
	return floor[first : first+count]
}

// graft gives some rooms the occupants that they have in another allocation. Those who are in the way get the rooms
// that this frees.
func (c *centre) graft(donor, rooms []int32) {
	grafted := model.NewRoomSet(c.in.RoomCount(), rooms)
	filled := make([]bool, len(c.in.Rooms))
	for _, e := range c.in.Movable {
		from, to := c.state.Room[e], donor[e]
		if !grafted.Holds[to] {
			continue
		}
		whole := solver.Move{Kind: model.Interchange, A: from, B: to}
		if !filled[from] && !filled[to] && c.state.Allowed(whole) {
			c.state.Apply(whole)
		}
		c.state.Move(e, to)
		filled[to] = true
	}
}

// focusOnDoubts leaves out of the proposals most of those on whom two parents agree, and who break no rule.
func (c *centre) focusOnDoubts(parent, donor []int32) {
	const settledChance = 0.1
	c.focus = slices.DeleteFunc(slices.Clone(c.in.Movable), func(e int32) bool {
		return parent[e] == donor[e] && c.state.EntityCost(e) == 0 && c.rng.Float64() > settledChance
	})
	if len(c.focus) == 0 {
		c.focus = c.in.Movable
	}
}

// transcribe takes over from another allocation each of the exchanges between the two that is a gain. So a child that
// is better in one corner and worse in another is not lost.
func (c *centre) transcribe(base, other allocation) allocation {
	c.state.Load(base.rooms)
	t := trial{state: c.state}
	for _, exchange := range exchanges(base.rooms, other.rooms, len(c.in.Rooms)) {
		t.begin()
		for _, e := range exchange {
			t.move(e, other.rooms[e])
		}
		c.unspent += len(exchange)
		if !c.better(&c.weights, allocation{total: c.state.Total}, allocation{total: t.before}) {
			t.undo()
		}
	}
	return c.snapshot()
}
