package maps_test

import (
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/maps"
	"allot/internal/app/project"
	"allot/internal/render/mapping"
	"allot/internal/testkit"
)

func TestAListOfAddressesNamesItsTownsOnTheMap(t *testing.T) {
	var points []orb.Geometry
	for i := range 9 {
		points = append(points, orb.Point{1000 + 100*float64(i), 500 + 100*float64(i%2)})
	}
	towns := []string{"Ash", "ASH", "Ash", "Elm", "Elm", "Elm", "Elm", "Lone Farm", ""}
	list := testkit.Geometries("list", points...).WithField(geo.Field{Name: "Ort", Type: geo.Text}, towns)
	layer, err := list.Cells(nil)
	testkit.Must(t, err)
	scenery := newLoader(t).Load(&project.Project{}, maps.Subject{Geography: mapping.NewGeography(layer), Zones: true})
	testkit.Equal(t, "towns", scenery.Towns,
		mapping.TownNames{{Name: "Elm", At: orb.Point{1500, 600}}, {Name: "Ash", At: orb.Point{1100, 500}}})
}
