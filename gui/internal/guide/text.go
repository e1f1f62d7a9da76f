package guide

import (
	"strings"

	"fyne.io/fyne/v2"
	"github.com/yuin/goldmark/ast"
	extended "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/util"
)

// target is where a link leads. Without a page it leads within its own, and without an anchor to the top.
type target struct{ page, anchor string }

// targetOf returns nil for a destination outside the manual, which the guide cannot show.
func targetOf(destination string) *target {
	file, anchor, _ := strings.Cut(destination, "#")
	name, isMarkdown := strings.CutSuffix(file, ".md")
	if file == "" || isMarkdown && isPage(name) {
		return &target{page: name, anchor: anchor}
	}
	return nil
}

// span is text in one style.
type span struct {
	text  string
	style fyne.TextStyle
	link  *target
}

// shown replaces line ends, which a code span may hold, and the signs that Fyne's font lacks.
var shown = strings.NewReplacer("\n", " ", "−", "–", "≤", "<=", "≥", ">=")

// spans lists the text of a node, which takes its style and link from the span round it.
func (p page) spans(node ast.Node, s span) []span {
	switch node := node.(type) {
	case *ast.Image:
		return nil
	case *ast.Emphasis:
		s.style.Italic = s.style.Italic || node.Level == 1
		s.style.Bold = s.style.Bold || node.Level == 2
	case *ast.CodeSpan:
		s.style = fyne.TextStyle{Monospace: true}
	case *ast.Link:
		s.link = targetOf(string(node.Destination))
		if s.link != nil {
			s.text = plainText(p.spansWithin(node, span{}))
			return []span{s}
		}
	}
	if text := p.ownText(node); text != "" {
		s.text = shown.Replace(text)
		return []span{s}
	}
	return p.spansWithin(node, s)
}

func (p page) spansWithin(node ast.Node, outer span) (spans []span) {
	for _, child := range children(node) {
		spans = append(spans, p.spans(child, outer)...)
	}
	return spans
}

// ownText is what a node without children shows.
func (p page) ownText(node ast.Node) string {
	switch node := node.(type) {
	case *ast.Text:
		text := node.Value(p.source)
		if !node.IsRaw() {
			text = util.UnescapePunctuations(util.ResolveEntityNames(util.ResolveNumericReferences(text)))
		}
		if node.SoftLineBreak() || node.HardLineBreak() {
			return string(text) + " "
		}
		return string(text)
	case *ast.AutoLink:
		return string(node.Label(p.source))
	case *ast.RawHTML:
		return string(node.Segments.Value(p.source))
	case *extended.FootnoteLink:
		return footnoteMark(node.Index)
	}
	return ""
}

func plainText(spans []span) string {
	var text strings.Builder
	for _, s := range spans {
		text.WriteString(s.text)
	}
	return strings.Join(strings.Fields(text.String()), " ")
}
