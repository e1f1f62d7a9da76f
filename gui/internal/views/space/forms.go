package space

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
	spaceapp "allot/internal/app/space"
	"allot/internal/base/spacerule"
	"allot/problems/space"
)

// placeAndTitle returns where an item goes in a list of some length, and the title of its form.
// The index none stands for a new item.
func placeAndTitle(index, length int, noun string) (place int, title string) {
	if index == none {
		return length, "New " + noun
	}
	return index, "Edit the " + noun
}

// boundInput is a box that shows a text, and writes to it whatever is typed.
func (e *Editor) boundInput(text *string, placeholder string) *widgets.Input {
	input := e.NewInput(*text)
	input.PlaceHolder = placeholder
	input.OnChanged = func(typed string) { *text = typed }
	return input
}

// showForm stays open until check finds no fault, and then makes the change.
func (e *Editor) showForm(
	title string, fields *fyne.Container, focus fyne.Focusable, check func() (spaceapp.Change, error),
) {
	e.Form(title, fields, focus, func() error {
		change, err := check()
		if err == nil && e.Editable() {
			e.change(change)
		}
		return err
	})
}

// offeringInput is a boundInput with a menu of what may be typed there, if there is anything to offer.
func (e *Editor) offeringInput(text *string, placeholder string, offers func() []string) *widgets.Input {
	const mostOffered = 40
	input := e.boundInput(text, placeholder)
	button := widgets.Quiet("", theme.MenuDropDownIcon(), nil)
	button.OnTapped = func() {
		var items []*fyne.MenuItem
		for _, offer := range matching(offers(), input.Text, mostOffered) {
			items = append(items, fyne.NewMenuItem(offer, func() { input.SetText(offer) }))
		}
		if items != nil && !input.Disabled() {
			window := fyne.CurrentApp().Driver().CanvasForObject(input)
			widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), window,
				fyne.NewPos(0, input.Size().Height), input)
		}
	}
	input.ActionItem = button
	return input
}

// matching returns the first few names that hold what is typed, or of all if it is one of them or in none.
func matching(names []string, typed string, most int) []string {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	found := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return !strings.Contains(strings.ToLower(name), strings.ToLower(strings.TrimSpace(typed)))
	})
	if len(found) == 0 || slices.Contains(names, typed) {
		found = names
	}
	return found[:min(len(found), most)]
}

func (e *Editor) editRoom(index int) {
	place, title := placeAndTitle(index, len(e.job.Data.Rooms), "room")
	form := e.job.RoomForm(place)
	name := e.boundInput(&form.Name, "its number or name")
	fields := container.NewVBox(
		widgets.Field("Room", name),
		widgets.Field("Building", e.offeringInput(&form.Building, "none", func() []string { return e.job.Buildings })),
		widgets.Field("Floor", e.boundInput(&form.Floor, "")),
		widgets.Field("Type", e.offeringInput(&form.Type, "a workroom", e.job.Data.Types)),
	)
	if e.job.Data.Unit == space.Desks {
		fields.Add(widgets.Field("Desks", e.boundInput(&form.Capacity, "")))
	} else {
		fields.Add(widgets.Field("Area ("+e.job.Unit()+")", e.boundInput(&form.Capacity, "")))
		fields.Add(widgets.Field("Desks", e.boundInput(&form.Desks, "no limit")))
	}
	fields.Add(widgets.Field("Next to", e.boundInput(&form.Neighbours, "rooms, set apart by semicolons")))
	closed := widget.NewCheck("Closed: everyone must leave it", func(on bool) { form.Closed = on })
	closed.Checked = form.Closed
	fields.Add(widgets.Field("", closed))
	e.showForm(title, fields, name, func() (spaceapp.Change, error) { return e.job.EditRoom(place, form) })
}

func (e *Editor) editEntity(index int) {
	place, title := placeAndTitle(index, len(e.job.Data.Entities), "person or team")
	form := e.job.EntityForm(place)
	name := e.boundInput(&form.Name, "")
	usualSize := "as others of the grade have"
	if e.job.Data.Unit == space.Desks {
		usualSize = "a desk each"
	}
	fields := container.NewVBox(
		widgets.Field("Name", name),
		widgets.Field("Staff ID", e.boundInput(&form.StaffID, "none")),
		widgets.Field("Department", e.offeringInput(&form.Group, "none", func() []string { return e.job.Groups })),
		widgets.Field("Grade", e.offeringInput(&form.Grade, "none", e.job.Grades)),
		widgets.Field("FTE", e.boundInput(&form.FTE, "not known")),
		widgets.Field("Days", e.boundInput(&form.Days, "every day, or such as Mon-Wed; Fri")),
		widgets.Field("Headcount", e.boundInput(&form.Headcount, "only for a team that may be divided")),
		widgets.Field("Size", widgets.Row(nil, e.boundInput(&form.Size, usualSize), widget.NewLabel(e.job.Unit()))),
		widgets.Field("Needs", e.offeringInput(&form.Needs, "any workroom", e.job.Data.Types)),
		widgets.Field("Current room", e.boundInput(&form.Current, "none: a newcomer")),
	)
	e.showForm(title, fields, name, func() (spaceapp.Change, error) { return e.job.EditEntity(place, form) })
}

// The places of the choices of a rule's strength.
const (
	soft = iota
	hard
)

func (e *Editor) editRule(index int) {
	place, title := placeAndTitle(index, len(e.job.Data.Rules), "rule")
	form := e.job.RuleForm(place)
	if index == none && len(e.entities) > 0 {
		form.Who = e.job.Data.Entities[e.entities[0]].ID
	}
	var definition *spacerule.Definition
	namesOf := func(operand spacerule.Operand) []string { return e.job.Names(operand == spacerule.Room) }
	subject := e.offeringInput(&form.Who, "", func() []string { return namesOf(definition.Subject) })
	target := e.offeringInput(&form.Whom, "", func() []string { return namesOf(definition.Target) })
	penalty := e.boundInput(&form.Penalty, "")
	strength := &widget.Select{Options: []string{soft: "should", hard: "must"}}
	strength.Selected = strength.Options[soft]
	if form.Hard {
		strength.Selected = strength.Options[hard]
	}
	phrase := &widget.Select{Options: spacerule.Phrases(), Selected: form.Phrase}

	// The boxes follow what the chosen kind and strength call for.
	adapt := func(string) {
		variant := spacerule.Variants()[phrase.SelectedIndex()]
		definition = variant.Kind.Definition()
		form.Phrase = variant.Phrase
		form.Hard = strength.SelectedIndex() == hard
		subject.SetPlaceHolder(operandHint(definition.Subject, spacerule.AnyScope))
		target.SetPlaceHolder(operandHint(definition.Target, variant.Scope))
		usual := e.job.Setup.UsualPenalty(space.Kind(definition.Name))
		penalty.SetPlaceHolder(spaceapp.Amount(usual) + " for each who breaks it, as usual")
		if form.Hard {
			penalty.SetPlaceHolder("not needed")
		}
		if !definition.Target.Named() {
			target.SetText("")
		}
		widgets.Enable(definition.Target.Named(), target)
		widgets.Enable(!form.Hard, penalty)
	}
	strength.OnChanged = adapt
	phrase.OnChanged = adapt
	adapt("")

	fields := container.NewVBox(
		widgets.Field("Who", subject),
		widgets.Field("Rule", widgets.Row(widgets.Sized(100, 0, strength), phrase, nil)),
		widgets.Field("Whom, where", target),
		widgets.Field("Penalty", penalty),
	)
	e.showForm(title, fields, subject, func() (spaceapp.Change, error) { return e.job.EditRule(place, form) })
}

func operandHint(operand spacerule.Operand, scope spacerule.Scope) string {
	switch {
	case scope != spacerule.AnyScope:
		return "a " + scope.Words()[0] + ", or several with semicolons"
	case operand == spacerule.Entity:
		return "person, department, grade or Everyone"
	case operand == spacerule.Room:
		return "rooms, a type, a floor or All rooms"
	}
	return "not needed"
}

const lastOneStays = "The last one cannot be removed. Add another first."

func (e *Editor) removeRoom(index int) {
	if len(e.job.Rooms) <= 1 {
		e.Say(lastOneStays)
		return
	}
	name := e.job.RoomName(index + 1)
	e.change(e.job.RemoveRoom(index))
	e.Say("Removed room %s and the rules on it. Undo brings them back.", name)
}

func (e *Editor) removeEntity(index int) {
	if len(e.job.Entities) <= 1 {
		e.Say(lastOneStays)
		return
	}
	name := e.job.Data.Entities[index].ID
	e.change(spaceapp.SetEntity(index, space.Entity{ID: name, Removed: true}))
	e.Say("Removed %s and the rules on it. Undo brings them back.", name)
}

func (e *Editor) removeRule(index int) {
	e.change(spaceapp.SetRule(index, space.Rule{Removed: true}))
	e.Say("Removed the rule. Undo brings it back.")
}
