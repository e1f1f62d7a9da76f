package zoning

import (
	"fmt"
	"slices"
	"strconv"

	"allot/internal/base/define"
	"allot/internal/base/words"
	"allot/problems/zoning"
)

// Definitions returns the problem's goals and settings, with the settings that only the application knows.
func Definitions() *define.Problem[Setup] {
	all := define.Extend(define.Of[zoning.Settings](), func(s *Setup) *zoning.Settings { return &s.Settings })
	all.Insert("site-target", sitesSetting)
	all.Insert("corners", barrierSetting)
	all.Settings = append(all.Settings, roadsSetting, distancesSetting)
	all.Settings = append(all.Settings, referenceSetting, locksSetting, frozenSetting, linksSetting)
	all.FormOrder = append(slices.Clone(all.FormOrder), barrierSetting.Name)
	all.Amend("zones").Or = define.Word[Setup]{Text: "fewest", Switch: func(s *Setup) *bool { return &s.Fewest }}
	all.Amend("tolerance").Or = define.Word[Setup]{Text: "none", Switch: func(s *Setup) *bool { return &s.NoBand }}
	all.Amend("zones").Usage = "`number` of zones, or fewest (default: one for each site, target or row of zones)"
	all.Amend("tolerance").Usage = "how far a zone may lie from its target, as a `share`, or none"
	all.Amend("groups").Usage = "`field` of groups whose splits are counted, such as counties (repeatable)"
	all.Amend("max-distance").Report = reportMaxDistance
	all.Amend("site-name").Label = "Names"
	all.Amend("site-target").Label = "Share by"
	all.Amend("site-capacity").Label = "Capacity"
	// Capacities take the band's place, until the planner types a tolerance again.
	all.Amend("site-capacity").Chosen = func(s *Setup) { s.NoBand = s.SiteCapacity != "" }
	all.Amend("keep-zones").Subject = "keeping every current zone"
	all.Amend("keep-zones").Needs = []define.Need{{Setting: "current", Reason: "the current plan: choose its field"}}
	return all
}

var sitesSetting = define.Setting[Setup]{
	Name: "sites", Usage: "point `layer` with a site for each zone to grow round",
	Label: "Sites", Kind: define.Layer, Section: define.MoreRules,
	Value: func(s *Setup) any { return &s.Sites },
	Role: define.Role[Setup]{
		Add: "Add sites to grow zones round…",
		Added: func(s *Setup, sites int) {
			s.Zones = sites
			s.Open = min(s.Open, sites)
			s.KeepOpen = nil
		},
		Report: func(layer string, sites int) string { return words.Count(sites, "point") + " in " + layer },
	},
}

var barrierSetting = define.Setting[Setup]{
	Name: "barrier", Usage: "line or polygon `layer` that zones may not cross (repeatable)",
	Label: "Barrier", Kind: define.Layers, Section: define.MoreRules,
	Value: func(s *Setup) any { return &s.Barriers },
	Role: define.Role[Setup]{
		Add:    "Add barriers, such as rivers…",
		Report: func(layer string, _ int) string { return layer },
	},
}

var referenceSetting = define.Setting[Setup]{
	Name: "reference", Label: "Reference", Kind: define.Layers, Section: define.MoreRules,
	Value: func(s *Setup) any { return &s.Overlays },
}

// The rules on particular units are made with the map's tools, or by flags that name ids (see unitFlags).
var (
	locksSetting = define.Setting[Setup]{
		Name: "lock", Heading: "Locked", Kind: define.Other,
		Value: func(s *Setup) any { return &s.Locks },
		Report: func(s *Setup) string {
			if len(s.Locks) == 0 {
				return ""
			}
			return words.Count(len(s.Locks), "unit")
		},
	}
	frozenSetting = define.Setting[Setup]{
		Name: "freeze", Heading: "Frozen zones", Kind: define.Other,
		Value: func(s *Setup) any { return &s.Frozen },
		Report: func(s *Setup) string {
			var zones []string
			for _, zone := range slices.Sorted(slices.Values(s.Frozen)) {
				zones = append(zones, strconv.Itoa(zone))
			}
			return words.List(zones)
		},
	}
	linksSetting = define.Setting[Setup]{
		Name: "link", Heading: "Links", Kind: define.Other,
		Value: func(s *Setup) any { return &s.Links },
		Report: func(s *Setup) string {
			if len(s.Links)+len(s.Unlinks) == 0 {
				return ""
			}
			return fmt.Sprintf("%d added, %d cut", len(s.Links), len(s.Unlinks))
		},
	}
)
