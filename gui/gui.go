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
	"allot/gui/internal/layoutview"
	_ "allot/gui/internal/locale" // must run before Fyne reads the locale
	"allot/gui/internal/routeview"
	"allot/gui/internal/spaceview"
	"allot/gui/internal/weekview"
	"allot/gui/internal/zoneview"
	"allot/internal/jobs/layoutjob"
	"allot/internal/jobs/routejob"
	"allot/internal/jobs/spacejob"
	"allot/internal/jobs/timetablejob"
	"allot/internal/jobs/zonejob"
)

// editors holds each problem's part of the window, by the catalog's name for it.
var editors = map[string]frame.NewEditor{
	zonejob.Name:              zoneview.New,
	spacejob.Name:             spaceview.New,
	layoutjob.Name:            layoutview.New,
	timetablejob.Name:         weekview.New,
	routejob.OrienteeringName: routeview.NewTour,
	routejob.PathsName:        routeview.NewPaths,
}

// Run opens the window, on a file unless that is "", and returns when it is closed.
func Run(file string) {
	const id = "allot.desktop"
	app.SetMetadata(fyne.AppMetadata{ID: id, Name: "Allot", Version: allot.Version(), Migrations: map[string]bool{"fyneDo": true}})
	a := app.NewWithID(id)
	if icon, err := assets.Files.ReadFile("icon.png"); err == nil {
		a.SetIcon(fyne.NewStaticResource("icon.png", icon))
	}
	folder, err := os.UserConfigDir()
	if err != nil {
		folder = os.TempDir()
	}
	w := frame.New(a, frame.Config{Post: fyne.Do, Editors: editors, Recovery: filepath.Join(folder, "allot", "recovery")})
	if file != "" {
		w.Open(file)
	}
	w.Window.ShowAndRun()
}
