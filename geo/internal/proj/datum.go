package proj

import "math"

type ellipsoid struct{ a, e2, e float64 }

func newEllipsoid(a, inverseFlattening float64) ellipsoid {
	if inverseFlattening == 0 {
		return ellipsoid{a: a}
	}
	f := 1 / inverseFlattening
	return ellipsoid{a, f * (2 - f), math.Sqrt(f * (2 - f))}
}

// cartesian returns the earth-centred position of a point on the surface.
func (el ellipsoid) cartesian(lon, lat float64) [3]float64 {
	sinLon, cosLon := math.Sincos(lon)
	sinLat, cosLat := math.Sincos(lat)
	n := el.a / math.Sqrt(1-el.e2*sinLat*sinLat)
	return [3]float64{n * cosLat * cosLon, n * cosLat * sinLon, n * (1 - el.e2) * sinLat}
}

// angles inverts cartesian for positions near the surface.
func (el ellipsoid) angles(p [3]float64) (lon, lat float64) {
	r := math.Hypot(p[0], p[1])
	lat = math.Atan2(p[2], r*(1-el.e2))
	for range 3 {
		sin := math.Sin(lat)
		lat = math.Atan2(p[2]+el.e2*sin*el.a/math.Sqrt(1-el.e2*sin*sin), r)
	}
	return math.Atan2(p[1], p[0]), lat
}

// parallel is the radius of a parallel, as a share of the equator's.
func (el ellipsoid) parallel(lat float64) float64 {
	sin, cos := math.Sincos(lat)
	return cos / math.Sqrt(1-el.e2*sin*sin)
}

// isometric is the isometric latitude: Mercator's northing on a unit equator.
func (el ellipsoid) isometric(lat float64) float64 {
	return math.Asinh(math.Tan(lat)) - el.e*math.Atanh(el.e*math.Sin(lat))
}

func (el ellipsoid) fromIsometric(psi float64) float64 {
	lat := 0.0
	for range 7 {
		lat = math.Atan(math.Sinh(psi + el.e*math.Atanh(el.e*math.Sin(lat))))
	}
	return lat
}

// zone is the area between the equator and a parallel, in units of π·a².
func (el ellipsoid) zone(sinLat float64) float64 {
	if el.e == 0 {
		return 2 * sinLat
	}
	return (1 - el.e2) * (sinLat/(1-el.e2*sinLat*sinLat) + math.Atanh(el.e*sinLat)/el.e)
}

// helmert shifts a datum to WGS 84 in the position-vector convention:
// three metres, three arc-seconds and parts per million.
type helmert [7]float64

// knownShifts serves ESRI's text, which names a datum without its shift.
// A datum not listed is taken to coincide with WGS 84, as the modern ones do within a metre or two.
var knownShifts = []struct {
	names []string
	shift helmert
}{
	{[]string{"osgb1936", "ordnancesurveyofgreatbritain1936"}, helmert{446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489}},
	{[]string{"northamerican1927", "northamericandatum1927"}, helmert{-8, 160, 176}},
	{[]string{"european1950", "europeandatum1950"}, helmert{-87, -98, -121}},
	{[]string{"deutscheshauptdreiecksnetz"}, helmert{598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7}},
	{[]string{"mgi", "militargeographischeinstitut"}, helmert{577.326, 90.129, 463.919, 5.137, 1.474, 5.297, 2.4232}},
}

func datumShift(datum string, declared []float64) (shift helmert) {
	for _, known := range knownShifts {
		for _, name := range known.names {
			if name == datum && len(declared) == 0 {
				return known.shift
			}
		}
	}
	copy(shift[:], declared)
	return shift
}

// apply shifts towards WGS 84 with sign 1 and away from it with sign −1.
func (h helmert) apply(p [3]float64, sign float64) [3]float64 {
	const arcSecond = degree / 3600
	rx, ry, rz, scale := h[3]*arcSecond, h[4]*arcSecond, h[5]*arcSecond, h[6]*1e-6
	return [3]float64{
		p[0] + sign*(h[0]+scale*p[0]-rz*p[1]+ry*p[2]),
		p[1] + sign*(h[1]+rz*p[0]+scale*p[1]-rx*p[2]),
		p[2] + sign*(h[2]-ry*p[0]+rx*p[1]+scale*p[2]),
	}
}
