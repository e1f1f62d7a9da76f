package timetable

import (
	"math"
	"slices"
	"strings"

	"allot/internal/base/fault"
	"allot/internal/base/words"
	"allot/internal/data/numerals"
	"allot/problems/timetable/internal/model"
)

// SlotName writes a slot of the usual week as "Mon 1" to "Fri 9".
func SlotName(slot int) string { return new(Week).SlotName(slot) }

// ParseSlots is [Week.ParseSlots] for the usual week.
func ParseSlots(text string) (slots []int, err error) { return new(Week).ParseSlots(text) }

// ParseSlots reads a list of slots as people write it: "Mon 1", a whole day such as "Friday", or a span such as
// "Tue 3-5". A day may be cut short to two letters or more, and a period is given by its name, its start or its number.
func (w *Week) ParseSlots(text string) (slots []int, err error) {
	for _, item := range splitList(text) {
		first, last, ok := w.parseSpan(strings.Join(strings.Fields(item), " "))
		if !ok {
			example := min(1, w.DayCount()-1)*w.PeriodCount() + min(2, w.PeriodCount()-1)
			return nil, fault.New("%q is not a slot: write a day from %s to %s and a period from %s to %s, as in %s",
				item, w.DayName(0), w.DayName(w.DayCount()-1), w.PeriodName(0), w.PeriodName(w.PeriodCount()-1),
				w.SlotName(example))
		}
		for slot := first; slot <= last; slot++ {
			slots = append(slots, slot)
		}
	}
	return slots, nil
}

// ParseStart reads the slot in which an event of so many periods begins, given alone or with the others that it covers.
func (w *Week) ParseStart(text string, length int) (slot int, err error) {
	slots, err := w.ParseSlots(text)
	if err != nil {
		return model.None, err
	}
	if len(slots) == 0 {
		return model.None, fault.New("%q is not a slot", text)
	}
	first, last := slots[0], slots[len(slots)-1]
	isWhole := last == w.End(first, length)-1 && len(slots) == last-first+1
	if len(slots) > 1 && !isWhole {
		return model.None, fault.New("%q is more than one slot", text)
	}
	return first, nil
}

// parseSpan returns the first and last slots of a day and its periods. The day takes as much of the text as it can.
func (w *Week) parseSpan(text string) (first, last int, ok bool) {
	for cut := len(text); cut > 0; cut-- {
		day := w.findDay(text[:cut])
		if day == model.None {
			continue
		}
		if first, last, ok := w.parsePeriods(strings.TrimLeft(text[cut:], " .")); ok {
			return day*w.PeriodCount() + first, day*w.PeriodCount() + last, true
		}
	}
	return 0, 0, false
}

// findDay returns the day that has a name, or else the only one whose name begins so, or None.
func (w *Week) findDay(text string) int {
	var likely []int
	for day := range w.DayCount() {
		name := w.DayName(day)
		if strings.EqualFold(name, text) {
			return day
		}
		weekday, isEnglish := w.Weekday(day)
		if abbreviates(text, name) || isEnglish && abbreviates(text, weekday.String()) {
			likely = append(likely, day)
		}
	}
	if len(likely) != 1 {
		return model.None
	}
	return likely[0]
}

// abbreviates reports whether a name begins with a text of at least two letters.
func abbreviates(text, name string) bool {
	return len(text) >= 2 && strings.HasPrefix(strings.ToLower(name), strings.ToLower(text))
}

// parsePeriods reads "3", "3-5", "3 to 5", or "" for the whole day. It counts periods from 0.
func (w *Week) parsePeriods(text string) (first, last int, ok bool) {
	if text == "" {
		return 0, w.PeriodCount() - 1, true
	}
	if period := w.findPeriod(text); period != model.None {
		return period, period, true
	}
	for cut := range text {
		for _, dash := range []string{"-", "–", " to "} {
			if rest, found := strings.CutPrefix(text[cut:], dash); found {
				first, last = w.findPeriod(text[:cut]), w.findLastPeriod(rest)
				if first != model.None && first <= last {
					return first, last, true
				}
			}
		}
	}
	return 0, 0, false
}

// findLastPeriod is findPeriod for the end of a span, where a time is that at which the span ends.
func (w *Week) findLastPeriod(text string) int {
	named := w.periodNamed(text)
	at, isTime := parseTimeOfDay(text)
	if named != model.None || !isTime {
		return w.findPeriod(text)
	}
	for period, p := range slices.Backward(w.Periods) {
		if p.End > 0 && p.Start < at {
			return period
		}
	}
	return model.None
}

func (w *Week) periodNamed(text string) int {
	name := strings.TrimSpace(text)
	return slices.IndexFunc(w.Periods, func(p Period) bool { return strings.EqualFold(p.Name, name) })
}

// findPeriod returns the period with a name or a start, or None. A number counts the periods, unless some are named
// by numbers.
func (w *Week) findPeriod(text string) int {
	if period := w.periodNamed(text); period != model.None {
		return period
	}
	if at, isTime := parseTimeOfDay(text); isTime {
		return slices.IndexFunc(w.Periods, func(p Period) bool { return p.End > 0 && p.Start == at })
	}
	number, ok := numerals.Typed(strings.Trim(text, " ."))
	isCount := ok && number == math.Trunc(number) && number >= 1 && number <= float64(w.PeriodCount())
	if !isCount || slices.ContainsFunc(w.Periods, func(p Period) bool { return isDigits(p.Name) }) {
		return model.None
	}
	return int(number) - 1
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// splitList parts a cell at commas, semicolons and line ends.
func splitList(text string) []string { return words.Split(text, ",;\n") }
