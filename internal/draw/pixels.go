package draw

import (
	"image"
	"math"

	"github.com/paulmach/orb"
	stdfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Pixels is a Pen on an opaque image, with Scale pixels to the point. One goroutine uses it at a time.
type Pixels struct {
	Image *image.RGBA
	Scale float64
	faces map[Type]stdfont.Face
}

// Resize makes the image the given size in points, and reports whether that changed it.
func (p *Pixels) Resize(width, height, scale float64) bool {
	size := image.Rect(0, 0, max(1, int(width*scale+0.5)), max(1, int(height*scale+0.5)))
	if p.Image != nil && p.Image.Rect == size && p.Scale == scale {
		return false
	}
	if p.Scale != scale {
		p.faces = nil
	}
	p.Image, p.Scale = image.NewRGBA(size), scale
	return true
}

// blend lays c over the pixel at offset, with a coverage from 0 to 1.
func (p *Pixels) blend(offset int, c Colour, coverage float64) {
	alpha := int32(coverage * float64(c.A) * (256.0 / 255))
	pixel := p.Image.Pix[offset : offset+4 : offset+4]
	pixel[0] += uint8((int32(c.R) - int32(pixel[0])) * alpha >> 8)
	pixel[1] += uint8((int32(c.G) - int32(pixel[1])) * alpha >> 8)
	pixel[2] += uint8((int32(c.B) - int32(pixel[2])) * alpha >> 8)
	pixel[3] = 255
}

// Line implements Pen.
func (p *Pixels) Line(points []orb.Point, width float64, c Colour) {
	for i := 1; i < len(points); i++ {
		a, b := points[i-1], points[i]
		p.segment(orb.Point{a[0] * p.Scale, a[1] * p.Scale}, orb.Point{b[0] * p.Scale, b[1] * p.Scale}, width*p.Scale/2, c)
	}
}

// Disc implements Pen.
func (p *Pixels) Disc(centre orb.Point, radius float64, c Colour) {
	p.Line([]orb.Point{centre, centre}, 2*radius, c)
}

// segment covers the pixels within radius of ab, walking along its longer axis.
func (p *Pixels) segment(a, b orb.Point, radius float64, c Colour) {
	along, across := 0, 1
	if math.Abs(b[1]-a[1]) > math.Abs(b[0]-a[0]) {
		along, across = 1, 0
	}
	if a[along] > b[along] {
		a, b = b, a
	}
	limit := [2]float64{float64(p.Image.Rect.Dx() - 1), float64(p.Image.Rect.Dy() - 1)}
	stride := [2]int{4, p.Image.Stride}
	run, rise := b[along]-a[along], b[across]-a[across]
	slope, inverse := 0.0, 0.0
	if run > 0 {
		slope, inverse = rise/run, 1/(run*run+rise*rise)
	}
	reach := (radius + 0.5) * math.Sqrt(1+slope*slope)
	for i := math.Floor(max(0, a[along]-radius)); i <= min(limit[along], b[along]+radius); i++ {
		u := i + 0.5 - a[along]
		middle := a[across] + slope*min(run, max(0, u))
		for j := math.Floor(max(0, middle-reach+0.5)); j <= min(limit[across], middle+reach-0.5); j++ {
			v := j + 0.5 - a[across]
			t := (u*run + v*rise) * inverse
			if t < 0 {
				t = 0
			} else if t > 1 {
				t = 1
			}
			du, dv := u-t*run, v-t*rise
			if coverage := radius + 0.5 - math.Sqrt(du*du+dv*dv); coverage > 0 {
				p.blend(int(i)*stride[along]+int(j)*stride[across], c, min(coverage, 1))
			}
		}
	}
}

// Rect implements Pen.
func (p *Pixels) Rect(box orb.Bound, c Colour) {
	at := func(v float64) int { return int(math.Round(v * p.Scale)) }
	r := image.Rect(at(box.Min[0]), at(box.Min[1]), at(box.Max[0]), at(box.Max[1])).Intersect(p.Image.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			p.blend(p.Image.PixOffset(x, y), c, 1)
		}
	}
}

// Text implements Pen.
func (p *Pixels) Text(at orb.Point, text string, style Type, c Colour) {
	face := p.faces[style]
	if face == nil {
		var err error
		if face, err = opentype.NewFace(style.face().Face, &opentype.FaceOptions{Size: style.Size, DPI: 72 * p.Scale}); err != nil {
			return
		}
		if p.faces == nil {
			p.faces = map[Type]stdfont.Face{}
		}
		p.faces[style] = face
	}
	pen := stdfont.Drawer{Dst: p.Image, Src: image.NewUniform(c), Face: face, Dot: fixed.P(int(at[0]*p.Scale+0.5), int(at[1]*p.Scale+0.5))}
	pen.DrawString(printable(text))
}
