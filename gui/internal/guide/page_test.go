package guide

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/internal/testkit"
)

// flatten lists all that is not a container, in order.
func flatten(objects []fyne.CanvasObject) (leaves []fyne.CanvasObject) {
	for _, o := range objects {
		if c, ok := o.(*fyne.Container); ok {
			leaves = append(leaves, flatten(c.Objects)...)
		} else {
			leaves = append(leaves, o)
		}
	}
	return leaves
}

func blocks(markdown string) []fyne.CanvasObject {
	all, _ := render(markdown, nil)
	return all
}

// texts lists each piece of text, with B: before it if it is bold, I: if italic, C: if code and L: if a link.
func texts(markdown string) (all []string) {
	add := func(text string, style fyne.TextStyle) {
		if style.Italic {
			text = "I:" + text
		}
		if style.Monospace {
			text = "C:" + text
		}
		if style.Bold {
			text = "B:" + text
		}
		all = append(all, text)
	}
	for _, o := range flatten(blocks(markdown)) {
		switch o := o.(type) {
		case *widget.Label:
			add(o.Text, o.TextStyle)
		case *canvas.Text:
			add(o.Text, o.TextStyle)
		case *widget.Hyperlink:
			add("L:"+o.Text, o.TextStyle)
		}
	}
	return all
}

func TestMarkdownIsShownWithoutItsMarks(t *testing.T) {
	test.NewTempApp(t)
	for markdown, want := range map[string][]string{
		"## The `solve` command":                   {"B:The solve command"},
		"One\nline, −1 &amp; 2 \\* 3 <name>":       {"One line, –1 & 2 * 3 <name>"},
		"Press **Find `plans`**, *then* wait":      {"Press", "B:Find", "C:plans", ",", "I:then", "wait"},
		"`a*b*c \\d`":                              {"C:a*b*c \\d"},
		"```sh\nallot\n\n  --help\n```":            {"C:allot\n\n  --help"},
		"3. three\n4. four":                        {"three", "3.", "four", "4."},
		"- outer\n  - inner":                       {"outer", "inner", "•", "•"},
		"| a | b |\n| - | - |\n| `x\\|y` |  |":     {"B:a", "B:b", "C:x", "C:|y", ""},
		"> See [the data](../README.md) for more.": {"See the data for more."},
		"See [the `x` rules](zoning.md#rules).":    {"See", "L:the x rules", "."},
		"Far[^a].\n\n[^a]: One trip.":              {"Far[1].", "One trip.", "[1]"},
	} {
		testkit.Equal(t, markdown, texts(markdown), want)
	}
}

func TestOnlyLinksWithinTheManualAreFollowed(t *testing.T) {
	test.NewTempApp(t)
	var followed []target
	markdown := "[a](space.md), [b](formats.md#layers), [c](#keys), [d](nowhere.md), [e](zoning), [f](../go.mod)"
	page, _ := render(markdown, func(to target) { followed = append(followed, to) })
	for _, link := range only[*widget.Hyperlink](page...) {
		link.OnTapped()
	}
	testkit.Equal(t, "followed", followed, []target{{"space", ""}, {"formats", "layers"}, {"", "keys"}})
}

// only lists the objects of one type among some, and within them.
func only[T fyne.CanvasObject](objects ...fyne.CanvasObject) (found []T) {
	for _, o := range flatten(objects) {
		if match, ok := o.(T); ok {
			found = append(found, match)
		}
	}
	return found
}

func TestAPictureFitsThePageAndIsNeverEnlarged(t *testing.T) {
	test.NewTempApp(t)
	content := container.NewVBox(blocks("![The window](window.png)")...)
	image := only[*canvas.Image](content)[0]
	content.Resize(fyne.NewSize(640+2*theme.InnerPadding(), 100))
	testkit.Equal(t, "on a narrow page", image.Size(), fyne.NewSize(640, 360))
	testkit.Equal(t, "it has room", content.MinSize().Height > 360, true)
	content.Resize(fyne.NewSize(2000, 100))
	testkit.Equal(t, "on a wide page", image.Size(), fyne.NewSize(1280, 720))
}

func TestColumnsGetTheRoomThatTheirTextNeeds(t *testing.T) {
	columns := columnLayout{{narrowest: 40, widest: 40}, {narrowest: 60, widest: 360}}
	testkit.Equal(t, "too narrow", columns.widths(50), []float32{20, 30})
	testkit.Equal(t, "wrapped", columns.widths(200), []float32{40, 160})
	testkit.Equal(t, "roomy", columns.widths(800), []float32{80, 720})
}

func TestLinesBreakOnlyBetweenWords(t *testing.T) {
	test.NewTempApp(t)
	content := container.NewVBox(blocks("Press (**Find**), then **Export**.")...)
	window := test.NewTempWindow(t, content)
	window.Resize(fyne.NewSize(90, 300))
	heights := map[string]float32{}
	for _, o := range flatten(content.Objects) {
		heights[o.(*canvas.Text).Text] = fyne.CurrentApp().Driver().AbsolutePositionForObject(o).Y
	}
	testkit.Equal(t, "the text wraps", heights["Export"] > heights["Press"], true)
	testkit.Equal(t, "the opening bracket", heights["("], heights["Find"])
	testkit.Equal(t, "the closing bracket", heights["),"], heights["Find"])
	testkit.Equal(t, "the full stop", heights["."], heights["Export"])
}

func TestAWideWindowCanBeNarrowedAgain(t *testing.T) {
	test.NewTempApp(t)
	markdown := "**Find plans** searches in the background, in [zoning](zoning.md) and in [space](space.md)."
	content := container.NewVBox(blocks(markdown)...)
	content.Resize(fyne.NewSize(900, 300))
	testkit.Equal(t, "it may be 100 wide", content.MinSize().Width <= 100, true)
}
