package guide

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"allot/gui/internal/widgets"
)

// paragraph is text that wraps. Fyne's rich text breaks lines inside words where styles meet, so
// text with code, links or several styles is laid out word by word.
func (p page) paragraph(spans []span) fyne.CanvasObject {
	var style fyne.TextStyle
	if len(spans) > 0 {
		style = spans[0].style
	}
	if style.Monospace || slices.ContainsFunc(spans, func(s span) bool { return s.style != style || s.link != nil }) {
		return p.wordByWord(spans)
	}
	label := widgets.Paragraph(plainText(spans))
	label.TextStyle = style
	return label
}

// wordSpace allows for each word being moved to a whole pixel, which must not close the gap before it.
func wordSpace() float32 {
	return fyne.MeasureText(" ", theme.TextSize(), fyne.TextStyle{}).Width + 0.5
}

// wordByWord has the spacing and padding of a label.
func (p page) wordByWord(spans []span) fyne.CanvasObject {
	lineHeight := fyne.MeasureText(" ", theme.TextSize(), fyne.TextStyle{}).Height
	lines := container.New(layout.NewRowWrapLayoutWithCustomPadding(wordSpace(), 0))
	for _, word := range splitWords(spans) {
		parts := container.New(layout.NewCustomPaddedHBoxLayout(0))
		for _, part := range word {
			parts.Objects = append(parts.Objects, p.part(part))
		}
		lines.Objects = append(lines.Objects, widgets.Sized(0, lineHeight, parts))
	}
	// Rows that wrap would otherwise insist on their last width, and the window could not be narrowed.
	return padded(theme.InnerPadding(), widgets.Sized(1, 0, lines))
}

func padded(padding float32, content fyne.CanvasObject) fyne.CanvasObject {
	return container.New(layout.NewCustomPaddedLayout(padding, padding, padding, padding), content)
}

func (p page) part(s span) fyne.CanvasObject {
	if s.link == nil {
		return &canvas.Text{Text: s.text, TextStyle: s.style, TextSize: s.textSize()}
	}
	link := &widget.Hyperlink{Text: s.text, TextStyle: s.style, OnTapped: func() { p.follow(*s.link) }}
	return padded(-theme.InnerPadding(), link)
}

// textSize makes code, whose letters are larger, look as large as the text round it.
func (s span) textSize() float32 {
	if s.style.Monospace {
		return theme.CaptionTextSize()
	}
	return theme.TextSize()
}

// staysWhole says that no line may end within the span: it is a link, or short code such as a flag with its value.
func (s span) staysWhole() bool {
	const shortCode = 32
	return s.link != nil || s.style.Monospace && len(s.text) <= shortCode
}

// splitWords cuts spans at their spaces. A word has several parts where the style changes within it.
func splitWords(spans []span) (words [][]span) {
	inWord := false
	for _, s := range spans {
		parts := []string{s.text}
		if !s.staysWhole() {
			parts = strings.Split(s.text, " ")
		}
		for i, part := range parts {
			if i > 0 {
				inWord = false
			}
			if part == "" {
				continue
			}
			if !inWord {
				words = append(words, nil)
				inWord = true
			}
			last := len(words) - 1
			words[last] = append(words[last], span{text: part, style: s.style, link: s.link})
		}
	}
	return words
}

// widths measures a paragraph with its padding: broken at every space, and on one line.
func widths(spans []span) (narrowest, widest float32) {
	for _, word := range splitWords(spans) {
		width := wordSpace()
		for _, part := range word {
			width += fyne.MeasureText(part.text, part.textSize(), part.style).Width
		}
		narrowest = max(narrowest, width)
		widest += width
	}
	padding := 2 * theme.InnerPadding()
	return narrowest + padding, widest + padding
}
