package guide

import (
	"regexp"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"allot/internal/testkit"
)

func TestTheGuideHasThePagesOfTheReadmeInItsOrder(t *testing.T) {
	indexRow := regexp.MustCompile(`(?m)^\| \[(.*?)\]\(docs/([a-z-]+)\.md\) \|`)
	var listed []string
	for _, row := range indexRow.FindAllStringSubmatch(string(testkit.Read(t, "../../../README.md")), -1) {
		listed = append(listed, row[2])
		testkit.Equal(t, "the README's name for "+row[2], row[1], title(row[2]))
	}
	testkit.Equal(t, "pages", Pages(), listed)
}

func TestEveryPictureIsShown(t *testing.T) {
	test.NewTempApp(t)
	for _, page := range Pages() {
		if want := strings.Count(read(page), "!["); want > 0 {
			testkit.Equal(t, "pictures in "+page, len(only[*canvas.Image](blocks(read(page))...)), want)
		}
	}
}

// headingAtTop is the text of the heading that the page is scrolled to, if any.
func headingAtTop(w *Window) string {
	for _, block := range w.scroll.Content.(*fyne.Container).Objects[0].(*fyne.Container).Objects {
		if block.Position().Y == w.scroll.Offset.Y {
			return only[*widget.Label](block)[0].Text
		}
	}
	return ""
}

func TestALinkLeadsToItsHeadingAndBackReturns(t *testing.T) {
	w := New(test.NewTempApp(t))
	w.Open("no such page")
	testkit.Equal(t, "the first page", w.page, firstSteps)
	testkit.Equal(t, "there is no way back", w.back.Disabled(), true)
	w.typedKey(&fyne.KeyEvent{Name: fyne.KeyPageDown})
	left := w.here()
	testkit.Equal(t, "scrolled down", left.offset > 0, true)

	w.follow(target{page: "zoning", anchor: "rules"})
	testkit.Equal(t, "on another page", headingAtTop(w), "Rules")
	w.follow(target{anchor: "goals"})
	testkit.Equal(t, "on the same page", headingAtTop(w), "Goals")
	test.Tap(w.back)
	testkit.Equal(t, "one step back", headingAtTop(w), "Rules")
	test.Tap(w.back)
	testkit.Equal(t, "two steps back", w.here(), left)
	testkit.Equal(t, "the way back ends", w.back.Disabled(), true)
}

func TestASectionsTitleOpensItsFirstPage(t *testing.T) {
	w := New(test.NewTempApp(t))
	w.Open("zoning")
	w.contents.list.Select(0)
	testkit.Equal(t, "page", w.page, Pages()[0])
	testkit.Equal(t, "places left", len(w.trail), 1)
}
