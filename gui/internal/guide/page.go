package guide

import (
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"allot/gui/internal/widgets"
)

// page turns parsed Markdown into widgets. Fyne's own Markdown has no tables.
type page struct {
	source []byte
	// follow goes where a link leads.
	follow func(target)
}

func parse(source []byte) ast.Node {
	markdown := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Footnote),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()),
	)
	return markdown.Parser().Parse(text.NewReader(source))
}

// render sets out a page as a column of blocks, and also returns the headings among them by their anchors.
func render(markdown string, follow func(target)) (blocks []fyne.CanvasObject, headings map[string]fyne.CanvasObject) {
	p := page{source: []byte(markdown), follow: follow}
	headings = map[string]fyne.CanvasObject{}
	for _, node := range children(parse(p.source)) {
		block := p.block(node)
		blocks = append(blocks, block)
		if anchor, ok := node.AttributeString("id"); ok {
			headings[string(anchor.([]byte))] = block
		}
	}
	return blocks, headings
}

func children(parent ast.Node) (nodes []ast.Node) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		nodes = append(nodes, node)
	}
	return nodes
}

func (p page) block(node ast.Node) fyne.CanvasObject {
	switch node := node.(type) {
	case *ast.Heading:
		return p.heading(node)
	case *ast.Paragraph, *ast.TextBlock:
		return p.textAndPictures(node)
	case *ast.FencedCodeBlock, *ast.CodeBlock, *ast.HTMLBlock:
		return p.code(node)
	case *ast.List:
		return p.list(node, markers(node))
	case *extended.Table:
		return p.table(node)
	case *extended.FootnoteList:
		return container.NewVBox(widget.NewSeparator(), p.list(node, func(i int) string { return footnoteMark(i + 1) }))
	case *ast.ThematicBreak:
		return widget.NewSeparator()
	}
	// An item of a list, or a quotation.
	blocks := closeColumn()
	for _, child := range children(node) {
		blocks.Add(p.block(child))
	}
	return blocks
}

// closeColumn stacks labels with half their usual padding between them.
func closeColumn() *fyne.Container { return container.New(layout.NewCustomPaddedVBoxLayout(-5)) }

func (p page) heading(node *ast.Heading) fyne.CanvasObject {
	const above, below = 6, -4
	label := widgets.Heading(plainText(p.spans(node, span{})))
	label.Wrapping = fyne.TextWrapWord
	switch node.Level {
	case 1:
		label.SizeName = theme.SizeNameHeadingText
	case 2:
		label.SizeName = theme.SizeNameSubHeadingText
	}
	return container.New(layout.NewCustomPaddedLayout(above, below, 0, 0), label)
}

// textAndPictures sets out a paragraph, with any pictures in it under its text.
func (p page) textAndPictures(node ast.Node) fyne.CanvasObject {
	parts := closeColumn()
	if spans := p.spans(node, span{}); plainText(spans) != "" {
		parts.Add(p.paragraph(spans))
	}
	for _, child := range children(node) {
		if image, ok := child.(*ast.Image); ok {
			parts.Add(picture(string(image.Destination), plainText(p.spansWithin(image, span{}))))
		}
	}
	return parts
}

func (p page) code(node ast.Node) fyne.CanvasObject {
	label := &widget.Label{
		Text:       strings.TrimSuffix(string(node.Lines().Value(p.source)), "\n"),
		Wrapping:   fyne.TextWrapWord,
		TextStyle:  fyne.TextStyle{Monospace: true},
		SizeName:   theme.SizeNameCaptionText,
		Selectable: true,
	}
	background := canvas.NewRectangle(theme.Color(theme.ColorNameButton))
	return container.NewPadded(container.NewStack(background, label))
}

// markers gives the bullet or the number of each item of a list.
func markers(list *ast.List) func(item int) string {
	if list.IsOrdered() {
		return func(item int) string { return strconv.Itoa(list.Start+item) + "." }
	}
	return func(int) string { return "•" }
}

func footnoteMark(number int) string { return "[" + strconv.Itoa(number) + "]" }

func (p page) list(node ast.Node, marker func(item int) string) fyne.CanvasObject {
	const markerWidth = 26
	items := closeColumn()
	for i, item := range children(node) {
		label := widget.NewLabelWithStyle(marker(i), fyne.TextAlignTrailing, fyne.TextStyle{})
		items.Add(widgets.Row(widgets.Sized(markerWidth, 0, label), p.block(item), nil))
	}
	return items
}
