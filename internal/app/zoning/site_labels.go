package zoning

import (
	"slices"

	"allot/internal/render/mapping"
)

// IdleSites labels the sites whose zones are closed or empty, unless they are so many as to crowd the map.
func (j *Job) IdleSites(s *ShownPlan) (captions []mapping.Caption) {
	const most = 20
	s = s.withAllSites()
	for i, site := range j.problem.Sites() {
		if i >= len(s.Zones) || s.Zones[i].Units > 0 {
			continue
		}
		caption := mapping.Caption{Text: s.Names[i], At: site}
		if s.Zones[i].Closed && slices.Max(s.Plan.Solution) > 0 {
			caption.Text += " (closed)"
		}
		captions = append(captions, caption)
	}
	if len(captions) > most {
		return nil
	}
	return captions
}
