package jobs

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"allot/internal/app/project"
	"allot/internal/base/define"
	"allot/internal/base/words"
)

// Handover is the passing of an earlier project's settings to a project on newer data.
type Handover struct {
	// Project is changed, and Earlier is not. The project's first input may gain fields, but keeps its records.
	Project, Earlier *project.Project
	// Plan, if not nil, is the earlier project's plan that is to be the current one.
	Plan *project.Plan
	// Figures lists the files that take the place of those whose figures the earlier project added to its input,
	// in their order. What is left of it afterwards has found no use.
	Figures []string
	// Notes name whatever did not fit or was changed to fit.
	Notes []string
}

// Note adds a sentence to the notes.
func (h *Handover) Note(format string, args ...any) {
	h.Notes = append(h.Notes, fmt.Sprintf(format, args...))
}

// Leave notes that something is not taken over, and why. Of a cause with several lines it gives the first.
func (h *Handover) Leave(what string, cause error) {
	reason, _, _ := strings.Cut(cause.Error(), "\n")
	h.Note("Not taken over: %s. %s", what, words.Sentences(reason))
}

// TakeLook gives the project the earlier one's look, with the further inputs that anything may name.
// fieldFor returns the field of the newer data that stands for one of the earlier, or "".
func (h *Handover) TakeLook(fieldFor func(string) string) {
	for _, in := range h.Earlier.Inputs[1:] {
		h.Project.AddInput(in)
	}
	look := h.Earlier.Look.Clone()
	fits := func(field *string, use string) bool {
		earlier := *field
		if earlier == "" {
			return true
		}
		*field = fieldFor(earlier)
		if *field == "" {
			h.Note("Not taken over: the map's %s %s. The new data has no such field.", use, earlier)
		}
		return *field != ""
	}
	fits(&look.UnitLabel, "labels from")
	if !fits(&look.Shade.Field, "shading by") || !fits(&look.Shade.Per, "shading per") {
		look.Shade = project.Shade{}
	}
	layers := look.Layers
	look.Layers = nil
	for _, layer := range layers {
		if layer.Kind != project.GroupLayer || fits(&layer.Source, "borders of") {
			look.Layers = append(look.Layers, layer)
		}
	}
	h.Project.Look = look
}

// FitSettings returns the wanted settings as far as try accepts them, and notes the rest. Of a list, single items
// are left out. base must be the wanted settings without those that parts defines, and is the least that is returned.
func FitSettings[S any](h *Handover, parts []define.Setting[S], base, wanted S, try func(*S) error) S {
	if try(&wanted) == nil {
		return wanted
	}
	var waiting []piece[S]
	for _, part := range parts {
		waiting = append(waiting, piecesOf(part, &wanted)...)
	}
	// One piece may need another that comes later.
	for progress := true; progress; {
		var refused []piece[S]
		for _, p := range waiting {
			trial := base
			p.addTo(&trial)
			p.cause = try(&trial)
			if p.cause != nil {
				refused = append(refused, p)
				continue
			}
			base = trial
		}
		progress = len(refused) > 0 && len(refused) < len(waiting)
		waiting = refused
	}
	for _, p := range waiting {
		h.Leave(p.describe(), p.cause)
	}
	return base
}

// piece is the value of a setting, or one item of a list.
type piece[S any] struct {
	setting define.Setting[S]
	value   reflect.Value
	isItem  bool
	cause   error
}

func piecesOf[S any](setting define.Setting[S], settings *S) []piece[S] {
	value := reflect.ValueOf(setting.Value(settings)).Elem()
	switch {
	case !setting.Given(settings):
		return nil
	case value.Kind() != reflect.Slice || setting.Kind == define.Numbers:
		return []piece[S]{{setting: setting, value: value}}
	}
	pieces := make([]piece[S], value.Len())
	for i := range pieces {
		pieces[i] = piece[S]{setting: setting, value: value.Index(i), isItem: true}
	}
	return pieces
}

// addTo shares no new memory with the settings as they were.
func (p piece[S]) addTo(settings *S) {
	field := reflect.ValueOf(p.setting.Value(settings)).Elem()
	if !p.isItem {
		field.Set(p.value)
		return
	}
	field.Set(reflect.Append(field.Slice3(0, field.Len(), field.Len()), p.value))
}

// describe names the setting, and the value where that means something to a planner.
func (p piece[S]) describe() string {
	s := p.setting
	name := cmp.Or(s.Heading, s.Label, words.Label(s.Name))
	var alone S
	p.addTo(&alone)
	value := ""
	switch {
	case s.Kind == define.GoalNames:
		return "the goal " + p.value.String()
	case s.Kind == define.AnyField || s.Kind == define.NumberField || s.Kind == define.Texts:
		value = p.value.String()
	case p.isItem && s.Report != nil:
		value = s.Report(&alone)
	}
	if value == "" {
		return name
	}
	return name + " (" + value + ")"
}

// TakeOverKeys is the whole handover for a problem whose settings are few. portable words those that mean the same
// on any data, and bound those that go by the numbers of the earlier data, each by its key in the settings' JSON.
func (h *Handover) TakeOverKeys(problem Problem, portable, bound map[string]string) error {
	earlier, err := ParseSettings[map[string]json.RawMessage](h.Earlier.Settings)
	if err != nil {
		return err
	}
	own, err := ParseSettings[map[string]json.RawMessage](h.Project.Settings)
	if err != nil {
		return err
	}
	h.TakeLook(func(field string) string { return field })
	// Settings such as hours and speed need each other, so all are tried together first.
	all := slices.Sorted(maps.Keys(portable))
	take := func(keys ...string) error {
		trial := map[string]json.RawMessage{}
		maps.Copy(trial, own)
		for _, key := range keys {
			delete(trial, key)
			if value, given := earlier[key]; given {
				trial[key] = value
			}
		}
		settings, _ := EncodeSettings(trial) // it was decoded from JSON
		if _, err := problem.Open(h.Project, settings); err != nil {
			return err
		}
		own = trial
		h.Project.Settings = settings
		return nil
	}
	if err := take(all...); err != nil {
		for _, key := range all {
			if err := take(key); err != nil {
				h.Leave(portable[key], err)
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(bound)) {
		if _, given := earlier[key]; given {
			h.Note("Not taken over: %s, which the earlier project knows only by their places in its data.", bound[key])
		}
	}
	return nil
}
