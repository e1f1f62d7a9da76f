package gui

import (
	"math"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// titleBarHeight is what most desktops take, in points.
const titleBarHeight = 32

// roomOnScreen is the largest window that the main screen holds, in points. Fyne does not tell, so this asks the
// library that Fyne draws with. It must be called on the window's goroutine, once the application has started.
func roomOnScreen(scale float32) fyne.Size {
	monitor := glfw.GetPrimaryMonitor()
	if monitor == nil {
		return fyne.NewSquareSize(math.MaxFloat32)
	}
	_, _, width, height := monitor.GetWorkarea()
	room := fyne.NewSize(float32(width)/scale, float32(height)/scale)
	if mode := monitor.GetVideoMode(); mode != nil && height < mode.Height { // a desktop with a bar has titles too
		room.Height -= titleBarHeight
	}
	return room
}
