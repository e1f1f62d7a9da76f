package zoning

import (
	"regexp"
	"slices"
)

// Kind is a kind of job: a starting point that fills in goals and rules, all of which stay editable.
type Kind struct {
	// Name is what a project stores.
	Name, Label, Summary string
	// Goals are pursued as far as the data allows, and stand on the form's first screen.
	Goals []string
	// Fields names the settings that stand there too, beside the population, the id and the current plan.
	Fields []string
	// Population, unless it is "", is what the form calls the field that is shared out.
	Population string
	// Wants lists what the job calls for and a file of units seldom holds, the most pressing first.
	Wants []Want

	// fill, if not nil, chooses fields and rules.
	fill func(*filling)
}

// Want is something that a kind of job still needs.
type Want struct {
	// Subject says what it is, and Label is on the control that adds it.
	Subject Wanted
	Label   string

	isMet func(*filling) bool
	// then, if not nil, fills in what follows once it is met.
	then func(*filling)
}

// Wanted is what a Want is for.
type Wanted int

// The things that a job may still need.
const (
	JoinedFigures Wanted = iota
	GatheredFigures
	CurrentZones
	GroupsOfUnits
	Ceiling
	SiteLayer
	RoadNetwork
)

// Kinds lists them in the order in which they are offered.
var Kinds = []Kind{
	{
		Name: "electoral", Label: "Electoral districts",
		Summary: "Equal, compact districts that split few counties or precincts.",
		Goals:   []string{"max-deviation", "polsby-popper", "splits", "moved"},
		Fields:  []string{"groups"},
		Wants: []Want{
			{Subject: JoinedFigures, Label: "Add a table of residents…", isMet: hasPopulation},
			{Subject: GroupsOfUnits, Label: "Add precincts to keep whole…", isMet: hasGroups, then: pursueSplits},
		},
		fill: fillElectoral,
	},
	{
		Name: "polling", Label: "Polling districts",
		Summary: "Today's districts under a ceiling, with few people moved.",
		Goals:   []string{"moved"},
		Wants: []Want{
			{Subject: JoinedFigures, Label: "Add a table of residents…", isMet: hasPopulation},
			{Subject: Ceiling, Label: "Set the most for a district…", isMet: hasCeiling, then: goByCeiling},
			{Subject: CurrentZones, Label: "Add today's districts…", isMet: hasCurrent, then: countZonesToday},
		},
		fill: fillPolling,
	},
	{
		Name: "schools", Label: "School catchments",
		Summary: "Short trips to schools, none of them overfull.",
		Goals:   []string{DistanceGoal, "balance", "compactness", "moved"},
		Wants: []Want{
			{Subject: GatheredFigures, Label: "Add the pupils…", isMet: hasPopulation},
			{Subject: SiteLayer, Label: "Add the schools…", isMet: hasSites, then: goBySites},
			{Subject: RoadNetwork, Label: "Add streets to walk along…", isMet: hasRoads},
		},
		fill: fillSchools,
	},
	{
		Name: "territories", Label: "Territories",
		Summary:    "Compact areas that are even in two figures, such as visits and turnover.",
		Goals:      []string{"travel", "compactness", "moved"},
		Population: "Balance",
		Wants:      []Want{{Subject: GatheredFigures, Label: "Add the customers…", isMet: hasPopulation}},
		fill:       fillTerritories,
	},
	{
		Name: "plain", Label: "Plain zones",
		Summary: "Equal and compact zones, and no more.",
		Goals:   []string{"balance", "compactness", "moved"},
		Fields:  []string{"attribute"},
	},
}

// KindNamed finds a kind by its Name.
func KindNamed(name string) (Kind, bool) {
	i := slices.IndexFunc(Kinds, func(kind Kind) bool { return kind.Name == name })
	if i < 0 {
		return Kind{}, false
	}
	return Kinds[i], true
}

// Patterns for the names of fields that only some kinds look for, the likeliest first.
var (
	pollingNames   = patterns(`polling|precinct|^vtd|wahlbez|stimmbez|bureau`)
	pupilNames     = patterns(`pupil|student|sch(ü|ue)ler|alun[oa]|alumn|[ée]l[èe]ve`, `child|kinder|enrol`)
	catchmentNames = patterns(`catchment|attendance|einzug|sprengel`, `school|schule|escola|escuela|[ée]cole`)
	capacityNames  = patterns(`capac|kapaz`, `places|seats|spaces|pl(ä|ae)tze|vagas|plazas|^pan$`)
	effortNames    = patterns(`visit|\bcalls|besuch`, `hours|minutes|workload|effort`)
	turnoverNames  = patterns(`turnover|revenue|umsatz|chiffre|ventas`, `sales|potential|value|amount|[€$£]`)
	territoryNames = patterns(`territor|gebiet`, `^rep\b|^rep_|represent|salesp|agent|manager`)
)

// Numbers that are no amounts: codes, and ratios and dates whatever they are of.
var (
	codeNames = regexp.MustCompile(`plz|zip|post|^cep$|phone|^tel|fax|(^|[_ ])(nr|no)\b|number$|nummer`)
	notSums   = regexp.MustCompile(`pct|percent|%|dens|\brate|share|date|datum|(^|[_ ])(id|no|nr)$`)
)

// minorities are the groups whose share of each district is shown, where a census has counted them.
var minorities = []struct{ measure, field string }{
	{"Hispanic share", `^hisp(anic)?_?\d*$`},
	{"Black share", `^(nh_?)?black_?\d*$`},
}

// secondTolerance is how far a territory's second figure may lie from its target.
const secondTolerance = 0.05
