package widgets

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"allot/internal/testkit"
)

// fittedTexts lays a Fitted grid out, and returns the texts of its header and of its first row.
func fittedTexts(t *testing.T, wraps bool, width float32, header, cells []string) (headings, texts []string) {
	test.NewTempApp(t)
	g := NewGrid(1)
	g.Fitted = true
	g.Wraps = wraps
	g.Resize(fyne.NewSize(width, 200))
	g.SetText(header, [][]string{cells})
	for _, o := range test.LaidOutObjects(g.Container) {
		row, ok := o.(*gridRow)
		if !ok {
			continue
		}
		for _, text := range test.WidgetRenderer(row).(*gridRowRenderer).texts {
			if row.isHeader() {
				headings = append(headings, textOf(text))
			} else {
				texts = append(texts, textOf(text))
			}
		}
	}
	return headings, texts
}

func TestALongTitleWrapsAndLosesNoWord(t *testing.T) {
	const title = "Tightest balance, Most compact, Fewest splits"
	_, texts := fittedTexts(t, true, 300, []string{"Plan", "Deviation", "Splits"}, []string{title, "1.2 %", "4"})
	testkit.Equal(t, "figures", texts[1:3], []string{"1.2 %", "4"})
	testkit.Equal(t, "it has further lines", len(texts) > 3, true)
	testkit.Equal(t, "title", strings.Join(slices.Delete(texts, 1, 3), " "), title)
}

func TestAColumnIsShownWholeOrNotAtAll(t *testing.T) {
	header := []string{"Zone", "Population", "Polsby-Popper", "Reock", "Convex hull"}
	for width := float32(200); width < 420; width += 10 {
		headings, _ := fittedTexts(t, false, width, header, []string{"1", "2", "3", "4", "5"})
		shown := slices.DeleteFunc(headings, func(heading string) bool { return heading == "" })
		testkit.Equal(t, "headings", shown, header[:max(2, len(shown))])
	}
}
