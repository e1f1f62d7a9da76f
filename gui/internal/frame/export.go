package frame

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"allot/geo"
	"allot/gui/internal/widgets"
	"allot/internal/app/export"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/data/formats"
)

// Format is something that a plan can be exported as.
type Format struct {
	Label string
	// Extensions lists the file types that it comes in, and Extension is the one chosen.
	Extensions []string
	Extension  string
	// Suffix goes into the suggested file name.
	Suffix   string
	Dissolve bool
	Figure   string
	Table    string
	// Atlas, Title and For are as in jobs.Export.
	Atlas      bool
	Title, For string
}

// The file types of each kind of export.
var (
	Pictures = formats.Written(formats.Picture)
	Layers   = formats.Written(formats.Layer)
	Tables   = formats.Written(formats.Table)
	Reports  = formats.Written(formats.Report)
)

const exportDialogWidth = 440

// exportChoices lists what a plan can be exported as: the editor's entries, then those of every problem.
func (w *Window) exportChoices(plan *project.Plan) []Format {
	choices := w.Editor.Formats()
	for _, offer := range export.Offers(w.Session.Project.Problem) {
		choice := Format{Label: offer.Label, Extensions: []string{offer.Extension}, Suffix: "plan", Atlas: offer.Atlas}
		if offer.Atlas {
			choice.Suffix = "atlas"
		}
		choices = append(choices, choice)
	}
	choices = append(choices, Format{
		Label:      "The chart",
		Extensions: Pictures,
		Suffix:     "chart",
		Figure:     export.ChartFigure,
	})
	if run, _ := w.Session.Project.RunOf(plan); run != nil {
		choices = append(choices, Format{
			Label:      "The scores of all this run's plans",
			Extensions: formats.Written(formats.Front),
			Suffix:     "front",
		})
	}
	return choices
}

// export asks what to export of the selected plan, and as which type of file.
func (w *Window) export() {
	plan := w.selected()
	if plan == nil {
		return
	}
	choices := w.exportChoices(plan)
	var labels []string
	for _, choice := range choices {
		labels = append(labels, choice.Label)
	}
	var chosen Format
	// A control that kept the focus would keep Enter and Escape from the dialog.
	fileType := &widget.Select{OnChanged: func(string) { w.Window.Canvas().Unfocus() }}
	what := &widget.RadioGroup{Options: labels, Required: true}
	what.OnChanged = func(label string) {
		chosen = choices[slices.Index(labels, label)]
		fileType.Options = fileTypeLabels(chosen.Extensions)
		fileType.SetSelectedIndex(w.likeliestType(chosen.Extensions))
	}
	what.SetSelected(labels[0])
	confirm := widgets.Choice{Label: "Export…", Do: func() {
		chosen.Extension = chosen.Extensions[fileType.SelectedIndex()]
		if export.WebPage.Matches(chosen.Extension) {
			w.exportPage(chosen, plan)
		} else {
			w.exportAs(chosen, []*project.Plan{plan})
		}
	}}
	form := container.NewVBox(what, widgets.Field("File type", fileType))
	title := jobs.ReportTitle(w.Session.Job, w.Session.Project, plan)
	w.Dialog("Export "+title, widgets.Sized(exportDialogWidth, 0, form), widgets.Cancel, confirm)
}

// likeliestType is the place among some extensions of the input's own, if that is a table, and otherwise 0.
func (w *Window) likeliestType(extensions []string) int {
	for _, name := range w.Session.Project.Inputs[0].Names {
		own := strings.ToLower(filepath.Ext(name))
		if slices.Contains(Tables, own) {
			return max(0, slices.Index(extensions, own))
		}
	}
	return 0
}

func fileTypeLabels(extensions []string) []string {
	var labels []string
	for _, extension := range extensions {
		labels = append(labels, formats.Of(extension).Label)
	}
	return labels
}

// exportAs asks for a destination, and writes the plans there in the background.
func (w *Window) exportAs(format Format, plans []*project.Plan) {
	// The export works on a copy, since the planner may carry on meanwhile.
	job := w.Session.Job
	request := jobs.Export{
		Dissolve:  format.Dissolve,
		Figure:    format.Figure,
		Table:     format.Table,
		Atlas:     format.Atlas,
		Title:     format.Title,
		For:       format.For,
		Allowed:   w.AllowsServer,
		TileCache: w.TileCache,
	}
	request.Project, request.Plans = w.Session.Project.CloneWith(plans)
	if w.Session.Path != "" {
		request.Project.AddSource(w.Session.Path)
	}
	suggested := w.Editor.Name() + "-" + format.Suffix + format.Extension
	w.ChooseDestination("Export", suggested, func(path string) {
		request.Path = path
		var notes []geo.Note
		write := func(ctx context.Context) (err error) {
			if formats.Of(format.Extension).Is(formats.Front) {
				run, _ := request.Project.RunOf(request.Plans[0])
				return export.Front(ctx, request.Project, run, path)
			}
			notes, err = job.Export(ctx, request)
			return err
		}
		w.write("Exporting "+filepath.Base(path), "Nothing was exported", write, func() {
			if changed := request.Plans[0].ScoreNote(); changed != "" {
				notes = append(notes, geo.Note{Text: changed})
			}
			w.exported(path, notes)
		})
	}, format.Extensions...)
}

// exported says that a file was written, with any notes on it.
func (w *Window) exported(path string, notes []geo.Note) {
	w.Say("Exported %s.", path)
	var texts []string
	for _, note := range notes {
		texts = append(texts, note.Text)
	}
	if len(texts) > 0 {
		w.Tell("Exported "+filepath.Base(path), strings.Join(texts, "\n\n"))
	}
}
