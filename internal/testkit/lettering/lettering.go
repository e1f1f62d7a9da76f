// Package lettering checks the text of a drawing.
package lettering

import (
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
)

// Pen is a draw.Pen that keeps what is written and where, the colours of boxes, and the number of discs.
type Pen struct {
	Texts []string
	Rects map[orb.Bound]draw.Colour
	Discs int
	boxes []orb.Bound
}

// Line implements draw.Pen.
func (*Pen) Line([]orb.Point, float64, draw.Colour) {}

// Rect implements draw.Pen.
func (p *Pen) Rect(box orb.Bound, colour draw.Colour) {
	if p.Rects == nil {
		p.Rects = map[orb.Bound]draw.Colour{}
	}
	p.Rects[box] = colour
}

// Fill implements draw.Pen.
func (*Pen) Fill([]orb.Ring, draw.Colour) {}

// Disc implements draw.Pen.
func (p *Pen) Disc(orb.Point, float64, draw.Colour) { p.Discs++ }

// Text implements draw.Pen.
func (p *Pen) Text(at orb.Point, text string, style draw.Type, _ draw.Colour) {
	const capitals, touch = 0.72, 0.01
	if text != "" {
		height := capitals * style.Size
		p.Texts = append(p.Texts, text)
		p.boxes = append(p.boxes, draw.Box(at.X(), at.Y()-height, style.Width(text), height).Pad(-touch))
	}
}

// CheckApart fails the test if one text overprints another, or leaves a frame.
func (p *Pen) CheckApart(t testing.TB, frame orb.Bound) {
	t.Helper()
	for i, box := range p.boxes {
		if !draw.Encloses(frame, box) {
			t.Errorf("%q leaves the picture", p.Texts[i])
		}
		for k, other := range p.boxes[:i] {
			if box.Intersects(other) {
				t.Errorf("%q overprints %q", p.Texts[i], p.Texts[k])
			}
		}
	}
}
