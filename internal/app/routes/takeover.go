package routes

import "allot/internal/app/jobs"

// TakeOverTour gives a project of orienteering the limits and the look of an earlier one.
func TakeOverTour(h *jobs.Handover) error {
	return h.TakeOverKeys(OrienteeringProblem(), map[string]string{
		"max_length":    "the longest route",
		"visit_cost":    "the cost of a visit",
		"hours":         "the hours",
		"speed":         "the speed",
		"visit_times":   "the times of visits",
		"visit_minutes": "the minutes of a visit",
	}, map[string]string{"start": "the start and the end"})
}

// TakeOverPaths gives a project of dissimilar paths the number of paths, their limit and the look of an earlier one.
func TakeOverPaths(h *jobs.Handover) error {
	return h.TakeOverKeys(PathsProblem(), map[string]string{
		"paths":      "the number of paths",
		"measure":    "the measure of dissimilarity",
		"max_detour": "the longest detour",
	}, map[string]string{"from": "the origin and the destination"})
}
