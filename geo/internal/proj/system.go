// Package proj reads coordinate systems, converts between them and measures on the ellipsoid.
package proj

import (
	"errors"
	"math"
	"regexp"
	"strings"

	"github.com/paulmach/orb"
)

const degree = math.Pi / 180

// WGS84 is longitude and latitude on the WGS 84 datum, as ESRI writes it.
const WGS84 = `GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`

// System is a coordinate system.
type System struct {
	Name string
	// WKT is the definition alone, without the wrapping it came in.
	WKT string
	// Method names the projection; it is "" for longitude and latitude.
	Method string
	// Unit is metres per coordinate unit, or radians for longitude and latitude.
	Unit float64

	ellipsoid  ellipsoid
	datum      string
	toWGS84    helmert
	meridian   float64 // the prime meridian, in radians from Greenwich
	projection projection
	origin     struct{ longitude, east, north float64 }
}

var definition = regexp.MustCompile(`(?i)(PROJCS|GEOGCS)\s*[\[(]`)

// Parse reads ESRI or OGC well-known text (version 1), skipping whatever surrounds it:
// a byte-order mark, RTF, or a compound system.
func Parse(text string) (*System, error) {
	at := definition.FindStringIndex(text)
	if at == nil {
		return nil, errSyntax
	}
	root, rest, err := parseNode(text[at[0]:], 0)
	if err != nil {
		return nil, err
	}
	base := root
	if root.keyword == "PROJCS" {
		base = root.child("GEOGCS")
	}
	datum := base.child("DATUM")
	spheroid := datum.child("SPHEROID")
	s := &System{
		Name:      displayName(root.name()),
		WKT:       text[at[0] : len(text)-len(rest)],
		Unit:      base.child("UNIT").number(0, degree),
		ellipsoid: newEllipsoid(spheroid.number(0, 6378137), spheroid.number(1, 298.257223563)),
		datum:     key(strings.TrimPrefix(datum.name(), "D_")),
		meridian:  base.child("PRIMEM").number(0, 0) * degree,
	}
	s.toWGS84 = datumShift(s.datum, datum.child("TOWGS84").numbers)
	if root.keyword == "PROJCS" {
		s.readProjection(root)
	}
	if !(s.Unit > 0 && s.Unit < 1e6 && s.ellipsoid.a > 0 && s.ellipsoid.a < 1e9 && s.ellipsoid.e2 >= 0 && s.ellipsoid.e2 < 0.5) {
		return nil, errors.New("its unit or ellipsoid is impossible")
	}
	return s, nil
}

func (s *System) readProjection(root *node) {
	angle := s.Unit
	s.Unit = root.child("UNIT").number(0, 1)
	s.Method = strings.ReplaceAll(root.child("PROJECTION").name(), "_", " ")
	if s.Method == "" {
		s.Method = "unnamed"
	}
	parameters := map[string]float64{}
	for _, c := range root.children {
		if c.keyword == "PARAMETER" {
			parameters[key(c.name())] = c.number(0, 0)
		}
	}
	get := func(otherwise float64, names ...string) float64 {
		for _, name := range names {
			if v, ok := parameters[name]; ok {
				return v
			}
		}
		return otherwise
	}
	s.origin.longitude = angle * get(0, "centralmeridian", "longitudeofcenter", "longitudeoforigin")
	s.origin.east, s.origin.north = get(0, "falseeasting"), get(0, "falsenorthing")
	latitude := get(0, "latitudeoforigin", "latitudeofcenter")
	first := get(latitude, "standardparallel1")
	second := get(first, "standardparallel2")
	scale := get(1, "scalefactor")
	switch method, name := key(s.Method), key(root.name()); {
	case strings.Contains(method, "auxiliarysphere") || strings.Contains(method+name, "pseudomercator") ||
		strings.Contains(name, "webmercator") || strings.Contains(name, "googlemapsglobalmercator"):
		s.projection = webMercator{s.ellipsoid.a}
	case method == "transversemercator" || method == "gausskruger":
		s.projection = newTransverseMercator(s.ellipsoid, angle*latitude, scale)
	case method == "lambertconformalconic" || method == "lambertconformalconic1sp" || method == "lambertconformalconic2sp":
		s.projection = newLambert(s.ellipsoid, angle*latitude, angle*first, angle*second, scale)
	case strings.HasPrefix(method, "albers"):
		s.projection = newAlbers(s.ellipsoid, angle*latitude, angle*first, angle*second)
	}
}

var usualNames = map[string]string{
	"GCS_North_American_1983": "NAD83", "GCS_North_American_1927": "NAD27", "GCS_WGS_1984": "WGS 84",
}

func displayName(name string) string {
	if usual, ok := usualNames[name]; ok {
		return usual
	}
	return strings.ReplaceAll(strings.TrimPrefix(name, "GCS_"), "_", " ")
}

// Geographic reports whether coordinates are longitude and latitude.
func (s *System) Geographic() bool { return s.Method == "" }

// Convertible reports whether points can be taken to and from other systems.
func (s *System) Convertible() bool { return s.Geographic() || s.projection != nil }

// angles returns a point's longitude from Greenwich and its latitude, in radians.
func (s *System) angles(p orb.Point) (lon, lat float64) {
	if s.Geographic() {
		return p[0]*s.Unit + s.meridian, p[1] * s.Unit
	}
	lon, lat = s.projection.inverse((p[0]-s.origin.east)*s.Unit, (p[1]-s.origin.north)*s.Unit)
	return math.Remainder(lon+s.origin.longitude+s.meridian, 2*math.Pi), lat
}

func (s *System) point(lon, lat float64) orb.Point {
	if s.Geographic() {
		return orb.Point{(lon - s.meridian) / s.Unit, lat / s.Unit}
	}
	x, y := s.projection.forward(math.Remainder(lon-s.meridian-s.origin.longitude, 2*math.Pi), lat)
	return orb.Point{x/s.Unit + s.origin.east, y/s.Unit + s.origin.north}
}

// Transform converts between two convertible systems.
func Transform(from, to *System) orb.Projection {
	shifts := from.datum != to.datum && from.toWGS84 != to.toWGS84
	return func(p orb.Point) orb.Point {
		lon, lat := from.angles(p)
		if shifts {
			lon, lat = to.ellipsoid.angles(to.toWGS84.apply(from.toWGS84.apply(from.ellipsoid.cartesian(lon, lat), 1), -1))
		}
		return to.point(lon, lat)
	}
}
