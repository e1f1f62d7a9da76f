package timetable

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

// The sizes of an event's name, in points, and the height of a line for a size of 1.
const (
	largestText = 11
	// smallText is how far a name shrinks before it loses words, and leastText how far in all.
	smallText  = 8
	leastText  = 5
	textStep   = 0.5
	lineHeight = 1.15
)

// longestMark is the most letters of a word, such as a number, that is never left out or shortened.
const longestMark = 3

// label is a name set in lines.
type label struct {
	lines []string
	style draw.Type
}

// draw centres the lines on a point.
func (l label) draw(pen draw.Pen, centre orb.Point, colour draw.Colour) {
	spacing := lineHeight * l.style.Size
	baseline := centre[1] + 0.36*l.style.Size - spacing*float64(len(l.lines)-1)/2
	for _, line := range l.lines {
		pen.Text(orb.Point{centre[0] - l.style.Width(line)/2, baseline}, line, l.style, colour)
		baseline += spacing
	}
}

// fit sets the first of a name's forms that fits a box, as large as it can. It never cuts a word: lines break only
// at spaces and hyphens, and a box too small for every form gets no lines.
func fit(forms []string, width, height float64) label {
	for _, smallest := range []float64{smallText, leastText} {
		for _, form := range forms {
			for size := float64(largestText); size >= smallest; size -= textStep {
				style := draw.Type{Size: size}
				most := int(height / (size * lineHeight))
				if most == 0 {
					continue
				}
				if lines := wrap(form, style, width); lines != nil && len(lines) <= most {
					return label{lines: lines, style: style}
				}
			}
		}
	}
	return label{}
}

// wrap returns nil if a word is wider than a line. A compound breaks after its hyphens only if it is that wide.
func wrap(text string, style draw.Type, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		parts := []string{word}
		if style.Width(word) > width {
			parts = strings.SplitAfter(word, "-")
		}
		space := " "
		for _, part := range parts {
			last := len(lines) - 1
			switch {
			case last >= 0 && style.Width(lines[last]+space+part) <= width:
				lines[last] += space + part
			case style.Width(part) <= width:
				lines = append(lines, part)
			default:
				return nil
			}
			space = ""
		}
	}
	return lines
}

// initials stands for a name in a box that none of its words fits. Short words, such as numbers, stay whole.
func initials(name string) string {
	var short []string
	for word := range strings.FieldsSeq(strings.ReplaceAll(name, "-", " ")) {
		if letters := []rune(word); len(letters) > longestMark {
			word = string(letters[0]) + "."
		}
		short = append(short, word)
	}
	return strings.Join(short, " ")
}

// shorterForms lists a name and then ever fewer of its words, with an ellipsis for the rest. A short last word, such
// as a number, stays longest, since it tells like events apart. A word that all names share tells nothing, and goes.
func (x *nameIndex) shorterForms(name string) []string {
	if x.sharedWord != "" {
		return []string{name, strings.TrimPrefix(name, x.sharedWord+" ")}
	}
	forms := []string{name}
	parts := strings.Fields(name)
	mark := ""
	if last := len(parts) - 1; last > 0 && utf8.RuneCountInString(parts[last]) <= longestMark {
		mark = " " + parts[last]
		parts = parts[:last]
	}
	for kept := range slices.Backward(parts) {
		if kept > 0 {
			forms = append(forms, strings.Join(parts[:kept], " ")+"…"+mark)
		}
	}
	if mark != "" {
		forms = append(forms, parts[0]+"…")
	}
	return forms
}
