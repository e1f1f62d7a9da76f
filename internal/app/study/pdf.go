package study

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"allot/internal/base/words"
	"allot/internal/render/charts"
	"allot/internal/render/draw"
	"allot/internal/render/report"
)

const glossary = "Hypervolume is the share of a box that a front dominates: " +
	"the box round all runs' plans on an input, widened by a tenth on its worse sides. " +
	"Covered is the same without the widening. " +
	"For these and for Plans, more is better; for the rest, less.\n" +
	"The other indicators set a run against the non-dominated plans of all runs, with each goal scaled from 0 to 1. " +
	"Epsilon + is the shift, and Epsilon × the factor on the goals as they are, by which a run falls short of those; " +
	"To bound is that factor against the Gilmore-Lawler bounds. " +
	"IGD and IGD+ are their mean distance from the run; GD and Converg. are the run's distance from them. " +
	"Error ratio is the share of its plans that are not among them. " +
	"Spread is 0 for even plans that reach both ends, and k is the distance to a plan's fifth neighbour. " +
	"Least sum adds up the goals of the best plan."

// WritePDF prints the report.
func (r *Report) WritePDF(w io.Writer) error {
	runs := words.Count(len(r.study.Trials()), "run")
	seeds := words.Count(len(r.study.Seeds), "seed")
	today := time.Now().Format("2 January 2006")
	doc := report.New(r.study.Title, fmt.Sprintf("%s with %s. Prepared with Allot on %s.", runs, seeds, today))
	if r.Caution != "" {
		doc.Paragraph(r.Caution)
	}
	if len(r.Faults) > 0 {
		r.printFaults(doc)
	}
	for _, g := range r.groups {
		g.printOverview(doc)
		if len(g.Ranked) >= 2 {
			g.printComparisons(doc)
		}
		for _, ref := range g.References {
			g.printInput(doc, ref)
		}
	}
	doc.Heading("The indicators")
	doc.Paragraph(glossary)
	return doc.Write(w)
}

func (r *Report) printFaults(doc *report.Report) {
	const mostListed = 60
	doc.Heading("Runs that failed or are missing")
	failed := slices.DeleteFunc(slices.Clone(r.Faults), func(f Fault) bool { return f.NotRun })
	if missing := len(r.Faults) - len(failed); missing > 0 {
		doc.Paragraph("Not run yet: " + words.Count(missing, "run") + ".")
	}
	for _, f := range failed[:min(len(failed), mostListed)] {
		doc.Paragraph(f.String() + " " + f.What + ".")
	}
	if len(failed) > mostListed {
		doc.Paragraph("faults.csv lists the rest.")
	}
}

func (g groupReport) printOverview(doc *report.Report) {
	doc.Heading(words.Label(g.Name) + ": means over " + words.Count(len(g.References), "input"))
	doc.Paragraph(g.Verdict())
	header, rows := g.Overview()
	doc.Table(header, rows, g.Swatches())
}

// printComparisons prints what takes two methods or more.
func (g groupReport) printComparisons(doc *report.Report) {
	doc.Heading("Coverage: per cent of the column's plans that the row dominates")
	g.printMatrix(doc, g.pairs.coverage)
	doc.Heading("Better: per cent of pairs of runs in which the row's front is better")
	g.printMatrix(doc, g.pairs.better)
	if without := len(g.results) - len(g.withResponse(g.results)); without > 0 {
		doc.Paragraph("The analyses of variance leave out " + words.Count(without, "run") +
			" with no value of " + inWords(g.response()) + ".")
	}
	for _, a := range g.analyses {
		subject := a.name + " on " + cmp.Or(a.input, g.Name)
		doc.Heading("Analysis of variance in " + inWords(a.response) + ": " + subject)
		a.print(doc)
	}
	doc.Heading("Rank tests of the methods' hypervolumes on " + g.Name)
	g.printRankTests(doc)
}

// printMatrix numbers the methods, whose labels would not fit over the columns.
func (g groupReport) printMatrix(doc *report.Report, shares [][]float64) {
	leaders := g.leaders(maxPlotted)
	header := []string{"Method"}
	var rows [][]string
	for i, m := range leaders {
		number := strconv.Itoa(i + 1)
		header = append(header, number)
		row := []string{number + "  " + m.Label}
		for k, share := range shares[i][:len(leaders)] {
			if i == k {
				share = math.NaN()
			}
			row = append(row, formatFigure(math.Round(100*share)))
		}
		rows = append(rows, row)
	}
	doc.Table(header, rows, nil)
}

func formatP(p float64) string {
	if p < 0.001 {
		return "< 0.001"
	}
	return formatFigure(p)
}

func (a analysis) print(doc *report.Report) {
	if a.model.Freedom == 0 || a.model.Squares == 0 {
		doc.Paragraph("Runs of one method on one input do not differ, or there is only one of each, " +
			"so there is no variance to test against.")
		return
	}
	a.printTerms(doc)
	a.printAssumptions(doc)
	doc.Heading("Tukey's 95 % intervals; those in blue leave out 0")
	for _, term := range a.model.Terms {
		if contrasts := a.contrasts[term.Name]; len(contrasts) > 0 {
			printRanges(doc, a.contrastPlot(term.Name, contrasts))
		}
	}
}

func (a analysis) printTerms(doc *report.Report) {
	var rows [][]string
	addTerm := func(name string, freedom int, squares float64, f, p string) {
		rows = append(rows, []string{name, strconv.Itoa(freedom), words.Significant(squares, 4), f, p})
	}
	for _, term := range a.model.Terms {
		addTerm(term.Name, term.Freedom, term.Squares, formatFigure(term.F), formatP(term.P))
	}
	addTerm("residuals", a.model.Freedom, a.model.Squares, "", "")
	doc.Table([]string{"Term", "Degrees of freedom", "Sum of squares", "F", "p"}, rows, nil)
}

func (a analysis) printAssumptions(doc *report.Report) {
	advice := "Its assumptions fail or cannot be checked, so go by the rank tests."
	if a.assumptionsHold() {
		advice = "Neither speaks against the analysis."
	}
	outcome := func(p float64) string {
		if math.IsNaN(p) {
			return "cannot be tested"
		}
		return "p " + formatP(p)
	}
	doc.Paragraph(fmt.Sprintf("Normal residuals (Shapiro-Wilk): %s. Equal variances (Fligner-Killeen): %s. %s",
		outcome(a.normality.P), outcome(a.equalVariances.P), advice))
	const height = 150
	doc.Figure(height, func(pen draw.Vector) {
		for i, plot := range a.residualPlots() {
			plot.Draw(pen.At(float64(i)*report.Width/2, 0), report.Width/2, height, draw.Light)
		}
	})
}

func (g groupReport) printRankTests(doc *report.Report) {
	var rows [][]string
	for _, t := range g.tests {
		rows = append(rows, []string{t.input, t.name, formatFigure(t.Statistic), strconv.Itoa(t.Freedom), formatP(t.P)})
	}
	doc.Table([]string{"Input", "Test", "Chi-squared", "Degrees of freedom", "p"}, rows, nil)
	var ranks []string
	for i, rank := range g.meanRanks {
		ranks = append(ranks, g.Ranked[i].Label+" "+words.Fixed(rank, 1))
	}
	if len(ranks) > 0 {
		doc.Paragraph("Mean ranks, where 1 is the best: " + words.List(ranks) + ".")
	}
}

func (g groupReport) printInput(doc *report.Report, ref *Reference) {
	budget := words.Short(ref.Options.Time.Seconds()) + " s"
	if ref.Options.Evaluations > 0 {
		budget = words.Count(int(ref.Options.Evaluations), "evaluation")
	}
	doc.Heading(fmt.Sprintf("%s: medians with %s on %s", ref.Name, budget, words.Count(ref.Options.Threads, "thread")))
	for half := range 2 {
		header, rows := g.Summary(ref, half)
		doc.Table(header, rows, g.Swatches())
	}
	printRanges(doc, g.boxPlot(ref.Input))
	if len(ref.maximise) >= 2 {
		doc.Heading(ref.Name + ": median attainment surfaces, which half of the runs reach")
		printPlot(doc, g.Attainment(ref, 0, 1))
	}
	doc.Heading(ref.Name + ": median hypervolume over time")
	printPlot(doc, g.OverTime(ref))
}

func printRanges(doc *report.Report, plot charts.Ranges) {
	doc.Figure(plot.Height(), func(pen draw.Vector) { plot.Draw(pen, report.Width, draw.Light) })
}

func printPlot(doc *report.Report, plot charts.Plot) {
	const height = 270
	doc.Figure(height, func(pen draw.Vector) { plot.Draw(pen, report.Width, height, draw.Light) })
}
