package zonejob

import (
	"io/fs"
	"path"

	"allot/assets"
	"allot/internal/project"
	"allot/problems/zoning"
)

// NewProject starts a project on a layer.
func NewProject(units *project.Input, setup Setup) (*project.Project, error) {
	settings, err := setup.JSON()
	return &project.Project{Problem: Name, Inputs: []*project.Input{units}, Settings: settings}, err
}

// NewYork is the embedded example: eight counties to be redrawn as eight equal zones.
func NewYork() (*project.Project, error) {
	names, err := fs.Glob(assets.Files, "examples/new-york/*")
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for _, name := range names {
		if files[path.Base(name)], err = assets.Files.ReadFile(name); err != nil {
			return nil, err
		}
	}
	return NewProject(project.NewInput(files, nil), Setup{Settings: zoning.Settings{
		ID: "TRACT_ID", Population: "POPULATION", Zones: 8, Tolerance: 0.05,
		Attribute: "OWN_HOME", Current: "COUNTY", Groups: "COUNTY", Objectives: []string{"balance", "compactness", "change"},
	}})
}
