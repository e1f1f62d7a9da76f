package guide

import (
	"bytes"
	"image/png"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"allot"
	"allot/gui/internal/widgets"
)

// picture shows one of the manual's pictures over its caption, or the caption alone if there is no such picture.
func picture(file, caption string) fyne.CanvasObject {
	data, _ := allot.Documents.ReadFile("docs/" + file) // a missing one does not decode
	pixels, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return widgets.Hint(caption)
	}
	bounds := pixels.Bounds()
	fit := &pictureLayout{full: fyne.NewSize(float32(bounds.Dx()), float32(bounds.Dy()))}
	frame := &canvas.Rectangle{StrokeColor: theme.Color(theme.ColorNameInputBorder), StrokeWidth: 1}
	framed := container.New(fit, canvas.NewImageFromImage(pixels), frame)
	return container.NewVBox(padded(theme.InnerPadding(), framed), widgets.Hint(caption))
}

// pictureLayout makes a picture as wide as the page, up to its full size, and asks for the height that goes with that.
type pictureLayout struct{ full, fitted fyne.Size }

func (l *pictureLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	scale := min(1, size.Width/l.full.Width)
	l.fitted = fyne.NewSize(l.full.Width*scale, l.full.Height*scale)
	for _, o := range objects {
		o.Resize(l.fitted)
	}
}

func (l *pictureLayout) MinSize([]fyne.CanvasObject) fyne.Size {
	return fyne.NewSize(0, l.fitted.Height)
}
