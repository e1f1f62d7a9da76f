package frame

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/base/fault"
)

// firstSeveral chooses the entries, which are in the order of their ranks, that a comparison of several begins with:
// the starred ones if there are two or more, and otherwise the selected one with the most prominent others.
func firstSeveral(entries []session.Entry, selected int) (several []int, starred bool) {
	var stars, prominent []int
	for i, entry := range entries {
		if entry.Starred {
			stars = append(stars, i)
		}
		if rankOf(entry) != rankOrdinary && i != selected {
			prominent = append(prominent, i)
		}
	}
	if len(stars) > 1 {
		return stars[:min(len(stars), jobs.MaxCompared)], true
	}
	several = slices.Concat(prominent[:min(len(prominent), jobs.MaxCompared-1)], []int{selected})
	slices.Sort(several)
	return several, false
}

// askSeveral lets the planner tick the plans to show. The chart's many others are offered once they have a star.
func (c *comparison) askSeveral() {
	goals := c.window.Session.Job.Goals()
	list := container.NewVBox()
	chosen := slices.Clone(c.several)
	for i, entry := range c.entries {
		if rankOf(entry) == rankOrdinary && i != c.selected && len(c.entries) > 2*jobs.MaxCompared {
			continue
		}
		check := &widget.Check{Text: c.names[i], Checked: slices.Contains(chosen, i)}
		check.OnChanged = func(ticked bool) {
			chosen = slices.DeleteFunc(chosen, func(other int) bool { return other == i })
			if ticked {
				chosen = append(chosen, i)
			}
			widgets.Unfocus(check)
		}
		var figures []string
		for j, goal := range goals {
			figures = append(figures, goal.Short+" "+goal.Format(entry.Scored.Objectives[j]))
		}
		list.Add(widgets.Explained(check, strings.Join(figures, "  ·  ")))
	}
	if len(list.Objects) < len(c.entries) {
		list.Add(widgets.Hint("To compare any other plan, go back and give it a star."))
	}
	c.window.Form("Plans to compare", list, nil, func() error {
		if len(chosen) == 0 || len(chosen) > jobs.MaxCompared {
			return fault.New("%d plans are ticked: tick from 1 to %d", len(chosen), jobs.MaxCompared)
		}
		c.several = slices.Sorted(slices.Values(chosen))
		c.update()
		return nil
	})
}
