package zoning

import (
	"slices"

	"allot/internal/base/words"
	"allot/internal/data/formula"
	"allot/problems/zoning"
)

func hasPopulation(f *filling) bool { return f.Population != "" }
func hasCurrent(f *filling) bool    { return f.Current != "" }
func hasGroups(f *filling) bool     { return f.Groups != "" || len(f.KeepWhole) > 0 }
func hasRoads(f *filling) bool      { return f.Roads != "" || f.Distances != "" }

// hasSites waits for the last of the sites that are being placed by hand.
func hasSites(f *filling) bool {
	sites := f.sites()
	return sites != nil && len(sites.Rows) >= f.Zones
}

func hasCeiling(f *filling) bool {
	return slices.ContainsFunc(f.Limits, func(limit zoning.Limit) bool { return limit.Most != nil })
}

func fillElectoral(f *filling) {
	if today, ok := f.districtsIn(f.Current); ok && f.Current == f.guessed.Current && today.hasEmptyZone() {
		f.say("%s is not taken as the current plan, since one of its zones is nearly empty.", f.Current)
		f.chooseCurrent("")
	}
	if found := f.evenDistricts(); f.Current == "" && len(found) > 0 {
		f.chooseCurrent(found[0].field)
	}
	if f.Groups != "" {
		f.say("Splits of %s are counted.", f.Groups)
	}
	var shown []string
	for _, minority := range minorities {
		field := f.countNamed(patterns(minority.field))
		isNamed := func(measure zoning.Measure) bool { return measure.Name == minority.measure }
		if field != "" && f.Population != "" && !slices.ContainsFunc(f.Measures, isNamed) {
			share := formula.Quote(field) + "/" + formula.Quote(f.Population)
			f.Measures = append(f.Measures, zoning.Measure{Name: minority.measure, Formula: share})
			shown = append(shown, minority.measure)
		}
	}
	if shown != nil {
		f.say("The table shows %s.", words.List(shown))
	}
}

func pursueSplits(f *filling) { f.pursue("splits") }

func fillPolling(f *filling) {
	today := f.districtsNamed(pollingNames)
	if found := f.evenDistricts(); today == "" && len(found) > 0 {
		today = slices.MaxFunc(found, bySize).field
	}
	if today != "" {
		f.chooseCurrent(today)
	}
	if f.Current != "" {
		f.NoBand = true
		f.KeepZones = true
		f.say("Sizes need not be equal, and every district keeps its code.")
	}
	if outer := f.enclosing(f.Current); outer != "" && len(f.Within) == 0 {
		f.Within = []string{outer}
		f.say("No district crosses a border of %s, as none does today.", outer)
	}
}

func goByCeiling(f *filling) {
	f.NoBand = true
	f.LargeAlone = true
	f.say("A unit above the ceiling is a district alone.")
	if f.Current == "" && f.countsZonesFreely() {
		f.Fewest = true
		f.say("There are as few districts as it allows.")
	}
}

func countZonesToday(f *filling) {
	f.Fewest = false
	f.KeepZones = true
}

func fillSchools(f *filling) {
	f.choosePopulation(f.countNamed(pupilNames))
	if today := f.districtsNamed(catchmentNames); today != "" {
		f.chooseCurrent(today)
	}
}

func goBySites(f *filling) {
	sites := f.sites()
	if f.SiteCapacity == "" && f.SiteTarget == "" {
		f.SiteCapacity = pickField(sites, capacityNames, func(field int) bool {
			places, allRead := knownNumbers(sites, field)
			return allRead && len(places) == len(sites.Rows) && slices.Min(places) > 0
		})
	}
	f.pursue(DistanceGoal)
	if f.SiteCapacity == "" {
		f.say("No field of %s gives capacities, so the zones keep to their targets.", sites.Name)
		return
	}
	f.NoBand = true
	if len(f.Objectives) > 1 {
		f.Objectives = slices.DeleteFunc(f.Objectives, func(name string) bool { return name == "balance" })
	}
	f.say("No school takes more than its %s.", f.SiteCapacity)
}

func fillTerritories(f *filling) {
	f.choosePopulation(f.countNamed(effortNames))
	if today := f.districtsNamed(territoryNames); today != "" {
		f.chooseCurrent(today)
	}
	if f.Workload != "" {
		f.further = append(f.further, "workload")
		return
	}
	second := f.secondFigure()
	if second == "" {
		f.say("There is no second figure to balance.")
		return
	}
	// A rule gives the better map, since a goal buys the last of the evenness with tentacles.
	if f.Uses(second) || f.isLumpy(second) {
		f.further = append(f.further, "even:"+second)
		f.say("%s is balanced too.", second)
		return
	}
	f.Limits = append(f.Limits, zoning.Limit{Measure: second, Tolerance: new(secondTolerance)})
	f.say("%s is balanced too, within ±%s.", second, words.Percent(secondTolerance))
}
