package study

import (
	"slices"

	"github.com/paulmach/orb"

	"allot/internal/base/stats"
	"allot/internal/render/charts"
	"allot/internal/render/draw"
)

// contrastPlot shows a term's contrasts: all of them if they are few, and otherwise those with the best level.
func (a analysis) contrastPlot(term string, contrasts []stats.Contrast) charts.Ranges {
	const mostPairs = 10
	if len(contrasts) > mostPairs || term == methodTerm { // whose labels are too long to pair
		return a.againstBestPlot(contrasts)
	}
	plot := charts.Ranges{Title: "Difference in " + inWords(a.response) + " by " + term, Zero: true}
	for _, c := range contrasts {
		plot.Rows = append(plot.Rows, interval(c.A+" − "+c.B, c))
	}
	return plot
}

func (a analysis) againstBestPlot(contrasts []stats.Contrast) charts.Ranges {
	best := a.bestLevel(contrasts)
	plot := charts.Ranges{Title: "Difference in " + inWords(a.response) + " from " + best, Zero: true}
	for _, c := range contrasts {
		switch best {
		case c.B:
			plot.Rows = append(plot.Rows, interval(c.A, c))
		case c.A:
			reversed := stats.Contrast{Difference: -c.Difference, Low: -c.High, High: -c.Low, P: c.P}
			plot.Rows = append(plot.Rows, interval(c.B, reversed))
		}
	}
	return plot
}

// bestLevel relies on the order of Tukey's contrasts, in which each level is B to all that come after it.
func (a analysis) bestLevel(contrasts []stats.Contrast) string {
	best := contrasts[0].B
	for _, c := range contrasts {
		gain := c.Difference
		if !moreIsBetter(a.response) {
			gain = -gain
		}
		if c.B == best && gain > 0 {
			best = c.A
		}
	}
	return best
}

func interval(label string, c stats.Contrast) charts.Range {
	colour := draw.Light.Muted
	if significant(c.P) {
		colour = draw.Light.Accent
	}
	values := [5]float64{c.Low, c.Difference, c.Difference, c.Difference, c.High}
	return charts.Range{Label: label, Colour: colour, Values: values}
}

// residualPlots lets the eye check for equal variances and for normality.
func (a analysis) residualPlots() []charts.Plot {
	model := a.model
	expected := stats.NormalScores(len(model.Residuals))
	sorted := slices.Sorted(slices.Values(model.Residuals))
	return []charts.Plot{
		{X: "Fitted " + inWords(a.response), Y: "Residual", Series: pairedPoints(model.Fitted, model.Residuals)},
		{X: "Normal quantile", Y: "Residual, in order", Series: pairedPoints(expected, sorted)},
	}
}

func pairedPoints(x, y []float64) []charts.Series {
	series := charts.Series{Colour: draw.Light.Accent}
	for i := range x {
		series.Points = append(series.Points, orb.Point{x[i], y[i]})
	}
	return []charts.Series{series}
}
