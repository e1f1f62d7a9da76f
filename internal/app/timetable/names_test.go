package timetable

import (
	"slices"
	"strings"
	"testing"

	"allot/internal/render/draw"
	"allot/internal/testkit"
)

func TestANumberedNameIsFoundByItsNumber(t *testing.T) {
	numbered := newNameIndex("Room", []string{"Salle 1", "Salle 12"})
	testkit.Equal(t, "after a shared word", numbered.find("12"), 1)
	mixed := newNameIndex("Room", []string{"Lab 2", "Room 2", "Room 3", "3", "Lab 4"})
	testkit.Equal(t, "after the noun", mixed.find("2"), 1)
	testkit.Equal(t, "a whole name comes first", mixed.find("3"), 3)
	testkit.Equal(t, "after another word", mixed.find("4"), None)
}

func TestLabelsWrapShrinkAndLoseWordsButNeverCutOne(t *testing.T) {
	const name = "Biology lecture 12"
	mixed := newNameIndex("Event", []string{name, "Art 1"})
	forms := mixed.shorterForms(name)
	width := draw.Type{Size: smallText}.Width
	testkit.Equal(t, "wide", fit(forms, 200, 14), label{lines: []string{name}, style: draw.Type{Size: largestText}})
	testkit.Equal(t, "tall", fit(forms, 60, 40).lines, []string{"Biology", "lecture 12"})
	testkit.Equal(t, "smaller", fit(forms, width(name), 14).style.Size, smallText)
	testkit.Equal(t, "fewer words", fit(forms, width("Biology… 12"), 14).lines, []string{"Biology… 12"})
	for narrow := range 100 {
		for word := range strings.FieldsSeq(strings.Join(fit(forms, float64(narrow), 20).lines, " ")) {
			isWhole := slices.Contains(strings.Fields(name), strings.TrimSuffix(word, "…"))
			testkit.Equal(t, word+" is whole", isWhole, true)
		}
	}
	numbered := newNameIndex("Event", []string{"Cours 7", "Cours 12"})
	testkit.Equal(t, "a shared word", fit(numbered.shorterForms("Cours 12"), 20, 14).lines, []string{"12"})
}

func TestALongCompoundBreaksAtItsHyphenOrLeavesItsInitials(t *testing.T) {
	const name = "Molekularbiologie-Praktikum 2"
	style := draw.Type{Size: smallText}
	testkit.Equal(t, "broken", wrap(name, style, style.Width("Molekularbiologie-")),
		[]string{"Molekularbiologie-", "Praktikum 2"})
	testkit.Equal(t, "whole", wrap("Basic X-ray", style, style.Width("Basic X-")), []string{"Basic", "X-ray"})
	testkit.Equal(t, "initials", initials(name), "M. P. 2")
}
