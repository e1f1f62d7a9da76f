package geo_test

import (
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/base/fault"
	"allot/internal/testkit"
)

func tableOf(text string, options geo.Options) (*geo.Layer, error) {
	return geo.Decode(map[string][]byte{"list.csv": []byte(text)}, options)
}

func textOf(notes []geo.Note) string {
	var texts []string
	for _, note := range notes {
		texts = append(texts, note.Text)
	}
	return strings.Join(texts, "\n")
}

func TestATableWithDegreesIsALayerOfPoints(t *testing.T) {
	for name, text := range map[string]string{
		"plain":               "Name,Latitude,Longitude\na,52.51,-1.535\n",
		"a title and a comma": "Pupils 2024\n\nName;Breite;Länge\na;52,510;-1,535\n",
		"x and y in degrees":  "POINT_X,POINT_Y\n-1.535,52.51\n",
		"totals in German":    "Name,Lat,Lon,N\na,52.51,-1.535,4\nSumme,,,4\n",
		"a row of totals":     "Name,Lat,Lon,N\na,52.51,-1.535,4\nTotal,,,4\n",
	} {
		layer, err := tableOf(text, geo.Options{})
		if err != nil || len(layer.Shapes) != 1 || !layer.CRS.Geographic() {
			t.Errorf("%s: got %+v, %v", name, layer, err)
			continue
		}
		if p := layer.Shapes[0].(orb.Point); math.Hypot(p[0]+1.535, p[1]-52.51) > 1e-9 {
			t.Errorf("%s: got %v", name, p)
		}
	}
}

func TestATablesColumnsBecomeTypedFields(t *testing.T) {
	const text = "Code,Lat,Lon,Visits,Visits\n007,1.5,2.5,\"1,200\",a\n008,,,3,b\n009,95,195,4,c\n"
	layer, err := tableOf(text, geo.Options{})
	testkit.Must(t, err)
	testkit.Equal(t, "fields", layer.FieldNames(), []string{"Code", "Lat", "Lon", "Visits", "Visits_2"})
	testkit.Equal(t, "a code", layer.Value(0, 0), any("007"))
	testkit.Equal(t, "a number", layer.Value(0, 3), any(int64(1200)))
	testkit.Equal(t, "shapes", layer.Shapes, []orb.Geometry{orb.Point{2.5, 1.5}, nil, nil})
}

func TestLatitudesBeyondThePolesAreTakenToBeSwapped(t *testing.T) {
	all, err := tableOf("Name,Lat,Lon\na,-104.9,39.7\nb,-105,39.8\nc,-89,39.9\n", geo.Options{})
	testkit.Must(t, err)
	testkit.Equal(t, "one that could be either", all.Shapes[2], orb.Geometry(orb.Point{-89, 39.9}))
	testkit.Holds(t, textOf(all.Notes), "Lat and Lon are swapped")

	one, err := tableOf("Name,Lat,Lon\na,39.7,-104.9\nb,-105,39.8\nc,39.9,-105.1\n", geo.Options{})
	testkit.Must(t, err)
	testkit.Equal(t, "the swapped row", one.Shapes[1], orb.Geometry(orb.Point{-105, 39.8}))
	testkit.Holds(t, textOf(one.Notes), "swapped in 1 row", "b (row 3)")
}

func TestXAndYTakeTheSystemThatIsNamed(t *testing.T) {
	const text = "Name,Easting,Northing\na,430000,290000\n"
	named, err := tableOf(text, geo.Options{CRS: "27700"})
	testkit.Must(t, err)
	convert, err := named.CRS.To(geo.WGS84())
	testkit.Must(t, err)
	testkit.Near(t, "latitude", convert(named.Shapes[0].(orb.Point))[1], 52.507, 1e-4)

	bare, err := tableOf(text, geo.Options{})
	testkit.Must(t, err)
	_, err = bare.CRS.To(named.CRS)
	testkit.Must(t, err)
	_, err = bare.CRS.To(geo.WGS84())
	testkit.Equal(t, "the setting that mends it", fault.Mends("crs", err), true)

	_, err = tableOf(text, geo.Options{CRS: "EPSG:4326"})
	testkit.Fails(t, err, "cannot be longitude and latitude")
	_, err = tableOf(text, geo.Options{CRS: "British"})
	testkit.Fails(t, err, `"British"`, "EPSG code")
}

func TestATableWithoutPlacesIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"Name,May,Max\na,1,2\n":              "has no coordinates",
		"Name,Lat,Lon\na,52.513.939,1.5.3\n": "no row of list.csv has usable coordinates under Lat and Lon",
		"Name,Lat,Lon\na,52,5,1,5\n":         "row 2 has 5 cells",
	} {
		_, err := tableOf(text, geo.Options{})
		testkit.Fails(t, err, want)
	}
}
