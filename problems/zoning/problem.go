package zoning

import (
	"fmt"
	"slices"
	"strconv"
	"sync"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/problems/zoning/internal/auto"
	"allot/problems/zoning/internal/goal"
	"allot/problems/zoning/internal/model"
	"allot/solver"
)

// Problem is a zoning problem. It implements [solver.Problem].
type Problem struct {
	layers   Layers
	settings Settings
	// scored has a node for each unit, and scores any plan. in is what the searches and checks see:
	// the same, but that groups kept whole are single nodes, and borders that may not be crossed part their sides.
	scored, in *model.Instance
	nodeOf     []int32 // each record's unit; model.Free without a shape
	idField    int     // −1 without one
	sites      []orb.Point
	siteUnits  []int32
	crowded    []crowdedSite
	notes      []geo.Note

	// choice is nil unless only some of the sites are to be open. The problem of each such choice has that one
	// for its candidates.
	choice     *siteChoice
	candidates *Problem

	fields        *fieldReader
	names         zoneNames
	measures      []*measure
	limited       []limited
	repeated      [][]int32 // the parts of each unit that is drawn as several records
	whole, within []*grouping
	region        []int32 // equal for the units that no border of within parts
	apart         []int32 // a unit of each group of whole that nothing connects

	// atBound says that the number of zones is only a bound, from which Fewest is to go on.
	atBound bool

	guide    func() *auto.Guide
	outlined sync.Once
	outlines [][]orb.Point // each unit's convex hull

	checked  sync.Once
	checkErr error
}

// New checks settings against the layers and builds the problem. The caller changes neither afterwards.
// A problem whose rules cannot be met still scores plans; Check says why it cannot be solved.
func New(layers Layers, settings Settings) (*Problem, error) {
	goals, err := settings.goals()
	if err != nil {
		return nil, err
	}
	if err := countCandidates(layers, &settings); err != nil {
		return nil, err
	}
	if settings.Fewest && settings.Zones == 0 {
		return buildAtBound(layers, settings, goals)
	}
	return build(layers, settings, goals, nil)
}

// build is New with the goals settled, and any drawing that change and moved are to keep to, zone for zone.
func build(layers Layers, settings Settings, goals []goal.Choice, drawing solver.Solution) (*Problem, error) {
	p := &Problem{layers: layers, settings: settings, idField: -1}
	if err := p.assemble(goals, drawing); err != nil {
		return nil, err
	}
	return p, nil
}

// assemble reads the layers under the settings.
func (p *Problem) assemble(goals []goal.Choice, drawing solver.Solution) error {
	layer, settings := p.layers.Units, &p.settings
	spec := model.Spec{Objectives: goals}
	spec.Stretches = sync.OnceValue(func() []model.Stretch { return stretchesOf(layer.Topology()) })
	p.readUnits(&spec)
	err := settings.check(layer.Name, len(spec.Units))
	if err != nil {
		return err
	}
	if settings.ID != "" {
		p.idField, err = layer.Field(settings.ID)
		if err != nil {
			return err
		}
	}
	if p.candidates == nil {
		p.notes = slices.Concat(layer.Notes, layer.Topology().Notes(p.UnitName))
	}
	p.findRepeatedIDs(spec.Units)
	if err := p.readFields(&spec, drawing); err != nil {
		return err
	}
	if err := p.applyRules(&spec); err != nil {
		return err
	}
	p.scored, err = model.New(spec)
	if err != nil {
		return err
	}
	for _, text := range p.scored.Notes {
		p.note(nil, "%s", text)
	}
	p.restrictSearch()
	p.guide = sync.OnceValue(p.findGuide)
	return nil
}

// readUnits makes a unit of each record with a polygon.
func (p *Problem) readUnits(spec *model.Spec) {
	layer := p.layers.Units
	spec.Records = len(layer.Shapes)
	spec.Units = make([]model.Unit, 0, spec.Records)
	spec.Input.Positions = make([][3]float64, 0, spec.Records)
	p.nodeOf = model.Filled(nil, spec.Records, model.Free)
	for record, unit := range layer.Topology().Units {
		if _, ok := layer.Shapes[record].(orb.MultiPolygon); !ok {
			continue
		}
		p.nodeOf[record] = int32(len(spec.Units))
		mass := goal.Mass{Area: unit.Area, Perimeter: unit.Perimeter}
		spec.Units = append(spec.Units, model.Unit{Record: int32(record), Mass: mass, Lock: model.Free})
		spec.Input.Positions = append(spec.Input.Positions, unit.Centre)
	}
}

func (p *Problem) note(records []int, format string, args ...any) {
	p.notes = append(p.notes, geo.Note{Text: fmt.Sprintf(format, args...), Units: records})
}

// Notes lists what was assumed about the data.
func (p *Problem) Notes() []geo.Note { return p.notes }

// UnitName is a record's id, or its number from 1 where it has none.
func (p *Problem) UnitName(record int) string {
	if p.idField >= 0 {
		if name := p.layers.Units.Label(record, p.idField); name != "" {
			return name
		}
	}
	return "#" + strconv.Itoa(record+1)
}

// unitNames lists the first few of some records.
func (p *Problem) unitNames(records []int) string {
	names := make([]string, len(records))
	for i, record := range records {
		names[i] = p.UnitName(record)
	}
	return words.Examples(names)
}

// countAndNames describes some records, as in "2 units (A and B)".
func (p *Problem) countAndNames(records []int) string {
	return fmt.Sprintf("%s (%s)", words.Count(len(records), "unit"), p.unitNames(records))
}

// isUnit reports whether there is such a record, with a polygon.
func (p *Problem) isUnit(record int) bool {
	return record >= 0 && record < len(p.nodeOf) && p.nodeOf[record] != model.Free
}

// record stands for a node of the search.
func (p *Problem) record(node int32) int { return int(p.in.Records[node]) }

// records lists all the records in some nodes of the search.
func (p *Problem) records(nodes []int32) (records []int) {
	if len(nodes) == 0 || len(p.in.Records) == len(p.scored.Records) {
		return p.unitRecords(nodes)
	}
	wanted := make([]bool, len(p.in.Records))
	for _, u := range nodes {
		wanted[u] = true
	}
	for record, u := range p.in.NodeOf {
		if u != model.Free && wanted[u] {
			records = append(records, record)
		}
	}
	return records
}

func (p *Problem) unitRecords(units []int32) []int {
	records := make([]int, len(units))
	for i, u := range units {
		records[i] = int(p.scored.Records[u])
	}
	return records
}

// conversion takes a layer's points into the units' coordinates.
func (p *Problem) conversion(layer *geo.Layer) (orb.Projection, error) {
	convert, err := layer.CRS.To(p.layers.Units.CRS)
	if err != nil {
		return nil, fmt.Errorf("%s cannot be laid over %s: %w", layer.Name, p.layers.Units.Name, err)
	}
	return convert, nil
}

// Objectives lists the chosen goals.
func (p *Problem) Objectives() []solver.Objective {
	objectives := make([]solver.Objective, len(p.in.Objectives))
	for j, objective := range p.in.Objectives {
		objectives[j] = solver.Objective{Name: objective.Name(), Maximise: objective.Definition.Maximise}
	}
	return objectives
}

// Evaluate scores a plan. Units may be left out with 0, which is a violation like any broken rule.
func (p *Problem) Evaluate(solution solver.Solution) (solver.Score, error) {
	if p.choice != nil {
		return p.evaluateChoice(solution)
	}
	state, err := p.load(solution)
	if err != nil {
		return solver.Score{}, err
	}
	return p.fullScore(state, state.Breaches()), nil
}

func (p *Problem) checkPlan(solution solver.Solution) error {
	if len(solution) != len(p.nodeOf) {
		return fault.New("the plan has %s and the layer %d: it belongs to another layer",
			words.Count(len(solution), "record"), len(p.nodeOf))
	}
	for record, z := range solution {
		if z < 0 || int(z) > len(p.in.Zones) {
			return fault.At([]int{record},
				"the plan puts %s in zone %d, and there are %s: change the number of zones",
				p.UnitName(record), z, words.Count(len(p.in.Zones), "zone"))
		}
	}
	return nil
}

func (p *Problem) load(solution solver.Solution) (*model.State, error) {
	if err := p.checkPlan(solution); err != nil {
		return nil, err
	}
	state := p.scored.NewState()
	state.Load(p.scored.Graph, p.scored.Assignment(solution))
	return state, nil
}
