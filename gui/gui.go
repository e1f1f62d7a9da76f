// Package gui is Allot's window. It is the only package that needs Fyne, and so a C compiler.
package gui

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"allot"
	"allot/assets"
	"allot/gui/internal/frame"
	_ "allot/gui/internal/locale" // must run before Fyne reads the locale
	layoutview "allot/gui/internal/views/layout"
	routesview "allot/gui/internal/views/routes"
	spaceview "allot/gui/internal/views/space"
	timetableview "allot/gui/internal/views/timetable"
	zoningview "allot/gui/internal/views/zoning"
	layoutapp "allot/internal/app/layout"
	routesapp "allot/internal/app/routes"
	spaceapp "allot/internal/app/space"
	timetableapp "allot/internal/app/timetable"
	zoningapp "allot/internal/app/zoning"
)

// editors holds each problem's part of the window, by the catalog's name for it.
var editors = map[string]frame.NewEditor{
	zoningapp.Name:             zoningview.New,
	spaceapp.Name:              spaceview.New,
	layoutapp.Name:             layoutview.New,
	timetableapp.Name:          timetableview.New,
	routesapp.OrienteeringName: routesview.NewTour,
	routesapp.PathsName:        routesview.NewPaths,
}

// Run opens the window, on a file unless that is "", and returns when it is closed.
func Run(file string) {
	a := newApp()
	window := frame.New(a, frame.Config{Post: fyne.Do, Editors: editors, Recovery: recoveryFolder()})
	a.Lifecycle().SetOnStarted(func() { window.FitTo(roomOnScreen(window.Window.Canvas().Scale())) })
	if file != "" {
		window.Open(file)
	}
	window.Window.ShowAndRun()
}

func newApp() fyne.App {
	const id = "allot.desktop"
	app.SetMetadata(fyne.AppMetadata{
		ID:      id,
		Name:    "Allot",
		Version: allot.Version(),
		// This tells Fyne that other goroutines reach the window only through fyne.Do.
		Migrations: map[string]bool{"fyneDo": true},
	})
	a := app.NewWithID(id)
	if icon, err := assets.Files.ReadFile("icon.png"); err == nil {
		a.SetIcon(fyne.NewStaticResource("icon.png", icon))
	}
	return a
}

// recoveryFolder is where autosaves go.
func recoveryFolder() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		folder = os.TempDir()
	}
	return filepath.Join(folder, "allot", "recovery")
}
