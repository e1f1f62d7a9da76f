package gui_test

import (
	"allot/gui"
)

// This needs a display, so it is compiled with the tests but not run.
func Example() {
	gui.Run("tracts.shp")
}
