package charts

import (
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/internal/testkit"
)

func cloud() *Chart {
	c := chartOf([]float64{1, 9, 5, 0}, []float64{2, 4, 7, 0}, []float64{3, 6, 1, 0}, []float64{5, 2, 3, 0})
	c.Axes = []Axis{{Label: "A"}, {Label: "B"}, {Label: "C"}, {Label: "D"}}
	return c
}

var cloudScale = Scatter{Area: draw.Box(30, 30, 300, 200), High: orb.Point{10, 10}}

func TestColourShowsAGoalThatHasNoAxis(t *testing.T) {
	c := cloud()
	pen := newRecorder()
	c.drawMarks(pen, cloudScale, draw.Light)
	testkit.Equal(t, "legend", pen.wrote("Colour: C") && pen.wrote("best 1") && pen.wrote("7"), true)
	testkit.Equal(t, "worst and best", pen.discs[1:3], []draw.Colour{shadeAt(1, draw.Light), shadeAt(0, draw.Light)})
	c.X = 2
	testkit.Equal(t, "with C on an axis", c.ShadedAxis(), 0)
	c.Shade = 1
	testkit.Equal(t, "all tie on the next", c.ShadedAxis(), 0)
	c.Marks[0].Values[3] = 1
	testkit.Equal(t, "the next", c.ShadedAxis(), 3)
	c.Marks[0].Series = 1
	testkit.Equal(t, "with two runs", c.ShadedAxis(), -1)
	testkit.Equal(t, "with two goals", chartOf([]float64{1, 2}).ShadedAxis(), -1)
}

func TestShadesCanBeToldApartByLightnessAlone(t *testing.T) {
	lightness := func(c draw.Colour) float64 { return 0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B) }
	for _, theme := range []draw.Theme{draw.Light, draw.Dark} {
		contrast := func(tenth int) float64 {
			difference := lightness(shadeAt(float64(tenth)/10, theme)) - lightness(theme.Paper)
			return max(difference, -difference)
		}
		for tenth := range 10 {
			testkit.Equal(t, "fainter than the one before", contrast(tenth+1) < contrast(tenth)-5, true)
		}
		testkit.Equal(t, "the faintest shows", contrast(10) > 50, true)
	}
}

func TestTheEdgeHasThePlansThatAreBestOnTheTwoAxes(t *testing.T) {
	c := cloud()
	firsts := func() (values []float64) {
		for _, m := range c.edge() {
			values = append(values, m.Values[0])
		}
		return values
	}
	testkit.Equal(t, "less is better", firsts(), []float64{1, 2, 5})
	c.Marks[1].Broken = true
	testkit.Equal(t, "without one that breaks the rules", firsts(), []float64{1, 3, 5})
	c.Axes[1].Higher = true
	testkit.Equal(t, "more is better", firsts(), []float64{1})
}

func TestABoundIsDrawnOnlyWithinThePlot(t *testing.T) {
	for value, want := range map[float64]bool{1: true, -1: false} {
		c := cloud()
		c.Bounds = map[int]float64{1: value}
		pen := newRecorder()
		c.drawMarks(pen, cloudScale, draw.Light)
		testkit.Equal(t, "drawn", pen.wrote(boundLabel), want)
	}
}

func TestTheLabelsOfPlansInOnePlaceDoNotOverlap(t *testing.T) {
	c := chartOf([]float64{5, 5}, []float64{5, 5})
	c.Marks[0].Label = "One"
	c.Marks[1].Label = "Two"
	pen := newRecorder()
	c.drawMarks(pen, cloudScale, draw.Light)
	testkit.Equal(t, "in one place", pen.texts["One"] == pen.texts["Two"], false)
}
