package solver

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"allot/internal/base/fault"
	"allot/internal/base/words"
)

// Algorithm is a search method with all that forms, flags and docs need to offer it.
type Algorithm struct {
	Name       string      `json:"name"`
	Summary    string      `json:"summary"`
	Citation   string      `json:"citation,omitempty"`
	Parameters []Parameter `json:"parameters"`
	// Fits reports whether Search can run on a problem; nil means on any.
	Fits func(Problem) bool `json:"-"`
	// Search runs once on each thread. It offers at least one solution, however small the
	// budget, and returns soon after Worker.Spend reports false.
	Search func(*Worker) `json:"-"`
	// Steady says that Search does not plan by its budget. Its workers then pool their archives at counts that do not
	// depend on it either, so that a run with more evaluations passes through all that one with fewer does.
	Steady bool `json:"-"`
}

// ParameterType says which values a parameter takes.
type ParameterType string

// The types of parameter.
const (
	Integer ParameterType = "integer" // a whole number from Min to Max
	Real    ParameterType = "real"    // a number from Min to Max
	Weights ParameterType = "weights" // such a number for each objective, separated by commas, or none
	Choice  ParameterType = "choice"  // one of Choices
)

// Parameter is a setting of an algorithm.
type Parameter struct {
	Name    string        `json:"name"`
	Summary string        `json:"summary"`
	Type    ParameterType `json:"type"`
	Default string        `json:"default"`
	Min     float64       `json:"min"`
	Max     float64       `json:"max"`
	Choices []string      `json:"choices,omitempty"`
}

// parse returns a value's numbers; a choice gives its index.
func (p Parameter) parse(text string, objectives int) ([]float64, error) {
	switch p.Type {
	case Choice:
		i := slices.Index(p.Choices, text)
		if i < 0 {
			return nil, fault.New("%s cannot be %q: choose from %s", p.Name, text, words.List(p.Choices))
		}
		return []float64{float64(i)}, nil
	case Weights:
		fields := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
		if len(fields) != 0 && len(fields) != objectives {
			wanted := words.Count(objectives, "number")
			return nil, fault.New("%s cannot be %q: give %s, one for each objective", p.Name, text, wanted)
		}
		return p.parseNumbers(text, fields)
	}
	return p.parseNumbers(text, []string{text})
}

// parseNumbers reads the fields into which text was split.
func (p Parameter) parseNumbers(text string, fields []string) ([]float64, error) {
	numbers := make([]float64, len(fields))
	for i, field := range fields {
		number, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || !p.allows(number) {
			return nil, fault.New("%s cannot be %q: give %s from %s to %s",
				p.Name, text, wantedByType[p.Type], words.Number(p.Min), words.Number(p.Max))
		}
		numbers[i] = number
	}
	return numbers, nil
}

var wantedByType = map[ParameterType]string{Integer: "a whole number", Real: "a number", Weights: "numbers"}

// allows is false for NaN.
func (p Parameter) allows(number float64) bool {
	if p.Type == Integer && number != math.Trunc(number) {
		return false
	}
	return number >= p.Min && number <= p.Max
}

// parameterValues checks the given values and adds the defaults.
func (a Algorithm) parameterValues(given map[string]string, objectives int) (map[string][]float64, error) {
	values := map[string][]float64{}
	var names []string
	for _, p := range a.Parameters {
		text, ok := given[p.Name]
		if !ok {
			text = p.Default
		}
		numbers, err := p.parse(text, objectives)
		if err != nil {
			return nil, err
		}
		values[p.Name] = numbers
		names = append(names, p.Name)
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if len(names) == 0 {
			return nil, fault.New("%s has no parameters: leave out %q", a.Name, name)
		}
		if !slices.Contains(names, name) {
			return nil, fault.New("%s has no parameter %q: choose from %s", a.Name, name, words.List(names))
		}
	}
	return values, nil
}
