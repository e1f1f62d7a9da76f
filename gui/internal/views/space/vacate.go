package space

import (
	"context"
	"slices"

	"fyne.io/fyne/v2/container"

	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
	"allot/internal/base/words"
)

const giveUpLabel = "Give up a floor…"

// compareFloors works out in the background what giving up each floor takes, and then lets the planner choose.
func (e *Editor) compareFloors() {
	e.Session.WhenReady(func() {
		if !e.Editable() {
			return
		}
		e.stopComparing()
		job := e.job
		var all []spaceapp.Vacating
		work := func(ctx context.Context, progress func(float64)) (err error) {
			all, err = job.Vacatings(ctx, progress)
			return err
		}
		e.comparing = e.GoWithProgress("Trying each floor", "Cannot give up a floor", work, func() {
			if e.job == job {
				e.offerFloors(all)
			} else {
				e.compareFloors() // the settings have changed meanwhile
			}
		})
	})
}

func (e *Editor) stopComparing() {
	if slices.Contains(e.Tasks, e.comparing) {
		e.comparing.Cancel()
	}
}

// offerFloors begins with the cheapest picked.
func (e *Editor) offerFloors(all []spaceapp.Vacating) {
	const width, rowHeight, mostRows, explanationHeight = 560, 24, 8, 66
	header, cells := e.job.VacatingTable(all)
	rows := make([]widgets.GridRow, len(all))
	for i, vacating := range all {
		rows[i].Cells = cells[i]
		if vacating.Obstacle != "" {
			rows[i].Alert = len(header) - 1
		}
	}
	var picked spaceapp.Vacating
	explanation := widgets.Paragraph("")
	grid := widgets.NewGrid(2)
	grid.OnPick = func(row int) {
		picked = all[row]
		grid.Set(header, rows, row)
		explanation.SetText(picked.Name + ". " + picked.Explain())
	}
	grid.OnPick(0)
	hint := "The cheapest is first. Moves is the fewest found that keep the hard rules and overfill no room. " +
		"Bringing departments together and keeping wishes may take more."
	choices := []widgets.Choice{widgets.Cancel}
	if givenUp := e.job.GivenUp(); len(givenUp) > 0 {
		hint += " The figures are on top of what is closed already: " + words.Examples(e.job.ClosedPlaces()) + "."
		choices = append(choices, widgets.Choice{Label: "Reopen and compare all", Do: func() {
			e.change(e.job.SetClosed(givenUp, false))
			e.compareFloors()
		}})
	}
	content := container.NewVBox(
		widgets.Hint(hint),
		widgets.Sized(0, float32(rowHeight*(min(len(all), mostRows)+1)+rowHeight/2), grid.Container),
		widgets.Sized(0, explanationHeight, container.NewVScroll(explanation)),
	)
	confirm := widgets.Choice{Label: "Give it up and find plans", Do: func() {
		if e.Editable() {
			e.change(e.job.GiveUp(picked.Place))
			e.Find()
		}
	}}
	e.Dialog("Which floor to give up?", widgets.Sized(width, 0, content), append(choices, confirm)...)
}
