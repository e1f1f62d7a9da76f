package space

import (
	"os"
	"path/filepath"
	"strings"

	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/app/tableinput"
	"allot/internal/data/formats"
	"allot/problems/space"
)

var folderOfTables = tableinput.Folder{
	Names:         []string{"Rooms", "People", "Entities", "Rules", "Standards"},
	InputHeadings: []string{"who", "rule"},
	Advice:        `A table of rules has "rules" in its name, and not "plan".`,
}

// Start begins a project on a workbook, a folder or a text file, with any floor plan that goes with it.
// If there are no rules, it guesses some.
func Start(path string) (*project.Project, error) { return startOn(path, true) }

func startOn(path string, guess bool) (*project.Project, error) {
	p, floorPlanPath, err := readTables(path)
	if err != nil {
		return nil, err
	}
	var setup Setup
	if floorPlanPath != "" {
		setup.FloorPlan, err = AddFloorPlan(p, floorPlanPath)
		if err != nil {
			return nil, err
		}
	}
	p.Settings, err = jobs.EncodeSettings(setup)
	if err != nil {
		return nil, err
	}
	if guess {
		if err := guessRules(p); err != nil {
			return nil, err
		}
	}
	return p, tickGoals(p, (*Job).suitedGoals)
}

// readTables begins a project on the tables alone. It also returns the floor plan that goes with them, if any:
// a shapefile of the workbook's name, or one in the folder with "floor" in its name.
func readTables(path string) (p *project.Project, floorPlanPath string, err error) {
	p, folder, wholeFolder, err := jobs.TablesAt(Name, path, space.ReadFiles)
	if err != nil {
		return nil, "", err
	}
	folderOfTables.NoteUnread(p.Inputs[0], folder)
	title := strings.ToLower(jobs.TablesTitle(p.Inputs[0]))
	entries, _ := os.ReadDir(folder) // a folder that cannot be listed has no floor plan to offer
	for _, entry := range entries {
		stem, isShapefile := strings.CutSuffix(strings.ToLower(entry.Name()), formats.Shapefile.Extension())
		suits := stem == title
		if wholeFolder {
			suits = strings.Contains(stem, "floor")
		}
		if isShapefile && suits {
			return p, filepath.Join(folder, entry.Name()), nil
		}
	}
	return p, "", nil
}

// Office is the embedded example, an invented firm in two buildings, with a floor plan. Its annex is given up.
func Office() (*project.Project, error) {
	layer, err := jobs.Embedded("office/floors.*")
	if err != nil {
		return nil, err
	}
	p, err := jobs.ExampleTables(Name, "office")
	if err != nil {
		return nil, err
	}
	p.AddInput(project.NewInput(layer, nil))
	floorPlan := FloorPlan{Key: p.Inputs[1].Key, Room: "ROOM", Floor: "FLOOR", Building: "BUILDING"}
	p.Settings, err = jobs.EncodeSettings(Setup{FloorPlan: floorPlan})
	if err != nil {
		return nil, err
	}
	job, err := OpenData(p)
	if err != nil {
		return nil, err
	}
	setup := job.Setup.clone()
	setup.Objectives = job.suitedGoals()
	job.GiveUp(Place{Rooms: job.RoomsIn("Annex")})(&setup)
	p.Settings, err = jobs.EncodeSettings(setup)
	return p, err
}
