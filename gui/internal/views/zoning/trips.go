package zoning

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/form"
	"allot/gui/internal/session"
	"allot/gui/internal/widgets"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/formats"
	"allot/internal/data/numerals"
	"allot/internal/streets"
	"allot/internal/trips"
)

const (
	roadsTitle       = "Measure trips along roads"
	distancesTitle   = "Take trips from a table"
	maxDistanceTitle = "A longest trip to the site"
	openTitle        = "Open only some of the sites"
)

// tripItems are those of the menu of rules that are about sites and the trips to them.
func (e *Editor) tripItems() []*fyne.MenuItem {
	return []*fyne.MenuItem{
		fyne.NewMenuItem(roadsTitle+"…", func() { e.ChooseFile(roadsTitle, zoningapp.RoadExtensions, e.addRoads) }),
		fyne.NewMenuItem(distancesTitle+"…", e.withSites(func() {
			e.ChooseFile(distancesTitle, formats.Read(formats.Table), e.addDistances)
		})),
		fyne.NewMenuItem(maxDistanceTitle+"…", e.withSites(e.askMaxDistance)),
		fyne.NewMenuItem(openTitle+"…", e.withSites(e.askOpen)),
	}
}

// withSites returns an action that offers to add sites instead, while there are none.
func (e *Editor) withSites(action func()) func() {
	return func() {
		if e.setup.Sites != "" {
			action()
			return
		}
		sites, _ := zoningapp.Definitions().Setting("sites")
		add := widgets.Choice{Label: "Add sites…", Do: func() { e.askLayer(sites) }}
		const text = "This needs sites, such as schools or depots. Add them from a file, or place them on the map."
		e.Dialog("There are no sites yet", widgets.Prose(text), widgets.Cancel, add)
	}
}

// tripSentences states how trips are measured, and the rules on them and on the sites.
func (e *Editor) tripSentences(s *zoningapp.Setup) (sentences []form.Sentence) {
	add := func(text string, edit func(), remove func(*zoningapp.Setup)) {
		sentences = append(sentences, form.Sentence{Text: text, Edit: edit, Remove: e.changer(remove)})
	}
	if s.Roads != "" {
		text := "Trips go " + s.By.Phrase() + " along " + e.roadsName(s.Roads) + "."
		if s.Distances != "" {
			text = "The roads of " + e.roadsName(s.Roads) + " are only drawn."
		}
		add(text, e.askMode, func(s *zoningapp.Setup) {
			s.Roads = ""
			s.By = ""
		})
	}
	if in := e.Session.Project.Input(s.Distances); in != nil {
		add("Trips are as in "+strings.Join(in.Names, ", ")+".", e.askDistanceUnit, func(s *zoningapp.Setup) {
			s.Distances = ""
			s.DistanceUnit = ""
		})
	}
	if s.MaxDistance > 0 {
		add("Nobody is more than "+trips.Format(s.MaxDistance, e.tripUnit())+" from their site.", e.askMaxDistance,
			func(s *zoningapp.Setup) { s.MaxDistance = 0 })
	}
	if s.Open > 0 {
		add(e.openSentence(s), e.askOpen, func(s *zoningapp.Setup) {
			s.Open = 0
			s.KeepOpen = nil
		})
	}
	return sentences
}

func (e *Editor) openSentence(s *zoningapp.Setup) string {
	if _, closed := e.siteNames(s); len(closed) > 0 {
		return "Plans close " + words.Examples(closed) + "."
	}
	names, kept, _ := zoningapp.KeptSites(e.Session.Project, s) // the job tells of any fault
	text := fmt.Sprintf("Plans open %d of the %s", s.Open, words.Count(len(names), "site"))
	if len(kept) > 0 {
		text += ", always with " + words.Examples(kept)
	}
	return text + "."
}

func (e *Editor) roadsName(key string) string {
	source, err := zoningapp.RoadsOf(e.Session.Project.Input(key))
	if err != nil {
		return "missing roads"
	}
	return source.Name
}

// tripUnit is that of the trips, or "". That which a table gives is known once its job is.
func (e *Editor) tripUnit() string {
	switch {
	case e.setup.Distances == "" && e.geography.Layer.CRS.Known():
		return trips.Km
	case e.setup.DistanceUnit == "" && e.job != nil && e.job.Setup.Distances == e.setup.Distances:
		return e.job.Setup.DistanceUnit
	}
	return e.setup.DistanceUnit
}

// tripSource says how to read a file that trips are measured by, and how a project takes it.
type tripSource struct {
	read func(ctx context.Context, p *project.Project, progress func(float64)) (*project.Input, error)
	use  func(*zoningapp.Setup, *project.Project, *project.Input, string)
}

func (e *Editor) addRoads(path string) {
	read := func(ctx context.Context, p *project.Project, progress func(float64)) (*project.Input, error) {
		return zoningapp.ReadRoads(ctx, p, path, progress)
	}
	e.addTripSource(path, tripSource{read: read, use: (*zoningapp.Setup).UseRoads}).OfferLayers(path, e.addRoads)
}

func (e *Editor) addDistances(path string) {
	read := func(context.Context, *project.Project, func(float64)) (*project.Input, error) {
		return zoningapp.ReadDistances(path)
	}
	e.addTripSource(path, tripSource{read: read, use: (*zoningapp.Setup).UseDistances})
}

// addTripSource reads a file and measures the trips by it, before the project takes it.
func (e *Editor) addTripSource(path string, source tripSource) *widgets.Task {
	name := filepath.Base(path)
	trial := e.Session.Project.Clone()
	trialSetup := e.editableSetup()
	// Settings that are at fault already could only blame the file wrongly.
	worthTrying := e.Session.Fault == nil
	var input *project.Input
	read := func(ctx context.Context, progress func(float64)) (err error) {
		input, err = source.read(ctx, trial, progress)
		if err != nil || !worthTrying {
			return err
		}
		source.use(&trialSetup, trial, input, path)
		return tryOpening(ctx, trial, trialSetup)
	}
	take := func() {
		if !e.editable() {
			return
		}
		// The project may hold the same file already, as its base map.
		input = cmp.Or(e.Session.Project.Input(input.Key), input)
		e.change(session.Edit{}, func(s *zoningapp.Setup) {
			source.use(s, e.Session.Project, input, path)
			s.PursueTrips()
		})
		e.Say("Added %s. It is listed under Rules.", name)
	}
	return e.GoWithProgress("Reading "+name, "Cannot add "+name, read, take)
}

func tryOpening(ctx context.Context, p *project.Project, setup zoningapp.Setup) error {
	_, err := openWith(ctx, p, setup)
	return err
}

func openWith(ctx context.Context, p *project.Project, setup zoningapp.Setup) (*zoningapp.Job, error) {
	settings, err := jobs.EncodeSettings(setup)
	if err != nil {
		return nil, err
	}
	return zoningapp.OpenContext(ctx, p, settings)
}

// askMode lets the planner choose how the roads are travelled. The trips are then found in the background.
func (e *Editor) askMode() {
	modes := []streets.Mode{streets.OnFoot, streets.ByCar}
	mode := &widget.Select{Options: []string{modes[0].Phrase(), modes[1].Phrase()}, Selected: e.setup.By.Phrase()}
	fields := container.NewVBox(
		widgets.Field("Travel", mode),
		widgets.Hint("On foot, every road and path but motorways is open both ways. By car, one-way streets hold."),
	)
	e.Form(roadsTitle, fields, nil, func() error {
		choose := func(s *zoningapp.Setup) { s.By = modes[mode.SelectedIndex()] }
		route := e.trialOf(choose, tryOpening)
		e.Go("Finding trips "+mode.Selected, "Cannot travel "+mode.Selected, route, func() {
			if e.editable() {
				e.change(session.Edit{}, choose)
			}
		})
		return nil
	})
}

func (e *Editor) askDistanceUnit() {
	unit := e.NewInput(e.tripUnit())
	unit.PlaceHolder = "as in km or min"
	fields := container.NewVBox(
		widgets.Field("Unit", unit),
		widgets.Hint("This only labels the table's numbers, which stay as they are."),
	)
	e.Form(distancesTitle, fields, unit, func() error {
		e.change(session.Edit{}, func(s *zoningapp.Setup) { s.DistanceUnit = strings.TrimSpace(unit.Text) })
		return nil
	})
}

func (e *Editor) askMaxDistance() {
	most := e.NewInput("")
	if e.setup.MaxDistance > 0 {
		most = e.numberInput(&e.setup.MaxDistance, 1, "")
	}
	fields := container.NewVBox(
		widgets.Field("At most", widgets.Row(nil, most, widget.NewLabel(e.tripUnit()))),
		widgets.Hint("No unit where anyone lives is farther from the site of its zone."),
	)
	e.Form(maxDistanceTitle, fields, most, func() error {
		length, ok := numerals.Typed(strings.TrimSpace(strings.TrimSuffix(most.Text, e.tripUnit())))
		if !ok || length <= 0 {
			return fault.New("the longest trip cannot be %q: give a positive number, such as 2.5", most.Text)
		}
		return e.tryChange(func(s *zoningapp.Setup) error {
			s.MaxDistance = length
			return nil
		})
	})
}

func (e *Editor) askOpen() {
	const listHeight, rowHeight = 200, 32
	names, kept, err := zoningapp.KeptSites(e.Session.Project, &e.setup)
	if err != nil {
		e.Fail("Cannot read the sites", err)
		return
	}
	count := e.NewInput(strconv.Itoa(cmp.Or(e.setup.Open, max(1, len(names)-1))))
	boxes := &widget.CheckGroup{Options: names, Selected: kept}
	fields := container.NewVBox(
		widgets.Field("Open", widgets.Row(nil, count, widget.NewLabel("of "+words.Count(len(names), "site")))),
		widgets.Hint("The search chooses them together with their zones. Tick any that must stay open."),
		widgets.Sized(0, min(listHeight, rowHeight*float32(len(names))), container.NewVScroll(boxes)),
	)
	e.Form(openTitle, fields, count, func() error {
		open, ok := numerals.TypedInt(count.Text)
		if least := max(1, len(boxes.Selected)); !ok || open < least || open > len(names) {
			return fault.New("the number to open cannot be %q: give one from %d to %d", count.Text, least, len(names))
		}
		unticked := func(name string) bool { return !slices.Contains(boxes.Selected, name) }
		return e.tryChange(func(s *zoningapp.Setup) error {
			if s.Open == 0 {
				s.PursueTrips()
			}
			s.Zones = len(names)
			s.Fewest = false
			s.Open = open
			s.KeepOpen = slices.DeleteFunc(slices.Clone(names), unticked)
			return nil
		})
	})
}
