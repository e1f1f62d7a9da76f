package frame

import (
	"maps"
	"runtime"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/catalog"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/numerals"
	"allot/solver"
)

// The range of a search's time, in seconds.
const (
	minSeconds = 0.001
	maxSeconds = 1e7
)

// searchPanel is the Find plans button, and the algorithm and budget under Advanced.
type searchPanel struct {
	session  *session.Session
	advanced fyne.CanvasObject
	footer   *fyne.Container

	find, explainFault                  *widget.Button
	seconds, seed, threads, evaluations *widget.Entry
	// parameters holds those of the algorithm that the planner has set.
	parameters    map[string]string
	parameterForm *fyne.Container
}

func newSearchPanel(w *Window) *searchPanel {
	p := &searchPanel{
		session:       w.Session,
		seconds:       &widget.Entry{Text: words.Short(w.Session.Request.Options.Time.Seconds())},
		seed:          &widget.Entry{Text: strconv.FormatUint(w.Session.Request.Options.Seed, 10)},
		threads:       &widget.Entry{Text: strconv.Itoa(runtime.GOMAXPROCS(0))},
		evaluations:   &widget.Entry{PlaceHolder: "go by time"},
		parameterForm: container.NewVBox(),
	}
	p.buildAdvanced()
	p.buildFooter(w)
	return p
}

func (p *searchPanel) buildAdvanced() {
	var names []string
	for _, algorithm := range p.session.Problem.Algorithms {
		names = append(names, algorithm.Name)
	}
	algorithms := widget.NewSelect(names, p.setAlgorithm)
	algorithms.SetSelectedIndex(0)
	p.advanced = widget.NewAccordion(widget.NewAccordionItem("Advanced", container.NewVBox(
		widgets.Field("Algorithm", algorithms),
		p.parameterForm,
		widgets.Field("Seed", p.seed),
		widgets.Field("Threads", p.threads),
		widgets.Field("Evaluations", p.evaluations),
		widgets.Hint("A number of evaluations replaces the time, and makes a search repeat exactly."),
	)))
}

func (p *searchPanel) buildFooter(w *Window) {
	p.find = widgets.Primary("Find plans", theme.SearchIcon(), func() { w.find(session.Start{}) })
	p.explainFault = widgets.Quiet("These settings cannot be met. Why?", theme.ErrorIcon(), func() {
		w.refuseSearch(p.session.Fault)
	})
	p.explainFault.Importance = widget.DangerImportance
	budget := container.NewHBox(widgets.Sized(48, 0, p.seconds), widget.NewLabel("seconds"))
	findRow := widgets.Row(nil, widgets.Sized(0, 34, p.find), container.NewCenter(budget))
	p.footer = container.NewPadded(container.NewVBox(p.explainFault, findRow))
}

func (p *searchPanel) update(c session.Change) {
	s := p.session
	if c.Has(session.Job | session.Activity) {
		widgets.Enable(!s.Searching(), p.find)
		widgets.Reveal(s.Fault != nil, p.explainFault, p.footer)
	}
	seed := strconv.FormatUint(s.Request.Options.Seed, 10)
	if c.Has(session.Activity) && p.seed.Text != seed {
		p.seed.SetText(seed)
	}
}

// setAlgorithm chooses an algorithm, and makes the form that its description of itself calls for.
func (p *searchPanel) setAlgorithm(name string) {
	algorithm, _ := catalog.FindAlgorithm(p.session.Problem, name) // the names are the problem's own
	p.session.Request.Algorithm = algorithm
	p.parameters = map[string]string{}
	rows := []fyne.CanvasObject{widgets.Hint(algorithm.Summary + ".")}
	for _, parameter := range algorithm.Parameters {
		rows = append(rows, widgets.Field(parameter.Name, p.controlFor(parameter)), widgets.Hint(parameter.Summary+"."))
	}
	p.parameterForm.Objects = rows
	p.parameterForm.Refresh()
}

func (p *searchPanel) controlFor(parameter solver.Parameter) fyne.CanvasObject {
	set := func(value string) { p.parameters[parameter.Name] = value }
	if parameter.Type == solver.Choice {
		return &widget.Select{Options: parameter.Choices, Selected: parameter.Default, OnChanged: set}
	}
	return &widget.Entry{Text: parameter.Default, OnChanged: set}
}

// options reads the form.
func (p *searchPanel) options() (solver.Options, error) {
	seed, err := strconv.ParseUint(strings.TrimSpace(p.seed.Text), 10, 64)
	if err != nil {
		return solver.Options{}, fault.New("the seed %q is not a whole number: correct it under Advanced", p.seed.Text)
	}
	threads, ok := numerals.TypedInt(p.threads.Text)
	if !ok || threads < 1 {
		return solver.Options{}, fault.New(
			"%q is not a number of threads: give 1 or more under Advanced", p.threads.Text)
	}
	options := solver.Options{Seed: seed, Threads: threads, Parameters: maps.Clone(p.parameters)}
	options.Evaluations, err = parseEvaluations(p.evaluations.Text)
	if err != nil || options.Evaluations > 0 {
		return options, err
	}
	options.Time, err = parseSeconds(p.seconds.Text)
	return options, err
}

// parseEvaluations returns 0 for a blank.
func parseEvaluations(text string) (int64, error) {
	if strings.TrimSpace(text) == "" {
		return 0, nil
	}
	count, ok := numerals.TypedInt(text)
	if !ok || count < 1 {
		return 0, fault.New("%q is not a number of evaluations: give 1 or more under Advanced, or clear it", text)
	}
	return int64(count), nil
}

func parseSeconds(text string) (time.Duration, error) {
	seconds, ok := numerals.Typed(text)
	if !ok || seconds < minSeconds || seconds >= maxSeconds {
		return 0, fault.New("%q is not a time to search for: give a number of seconds, such as 10", text)
	}
	return time.Duration(seconds * float64(time.Second)), nil
}
