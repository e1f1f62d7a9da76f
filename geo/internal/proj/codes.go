package proj

import (
	"fmt"
	"strings"
)

// ByCode returns the definition of one of the commonest EPSG codes, or "": longitude and latitude
// and UTM on WGS 84, NAD83 and ETRS89, and Web Mercator.
func ByCode(code int) string {
	grs80 := func(name string) string {
		return strings.NewReplacer("GCS_WGS_1984", "GCS_"+name, "D_WGS_1984", "D_"+name, "WGS_1984", "GRS_1980", "298.257223563", "298.257222101").Replace(WGS84)
	}
	utm := func(name, base string, north int) string {
		return fmt.Sprintf(`PROJCS["%s_UTM_Zone_%d%c",%s,PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",%d],`+
			`PARAMETER["Central_Meridian",%d],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`,
			name, code%100, "NS"[min(1, north)], base, north, code%100*6-183)
	}
	switch {
	case code == 4326:
		return WGS84
	case code == 4269:
		return grs80("North_American_1983")
	case code == 4258:
		return grs80("ETRS_1989")
	case code == 3857:
		return `PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",` + WGS84 + `,PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],` +
			`PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]`
	case code >= 32601 && code <= 32660:
		return utm("WGS_1984", WGS84, 0)
	case code >= 32701 && code <= 32760:
		return utm("WGS_1984", WGS84, 10_000_000)
	case code >= 26901 && code <= 26923:
		return utm("NAD_1983", ByCode(4269), 0)
	case code >= 25828 && code <= 25837:
		return utm("ETRS_1989", ByCode(4258), 0)
	}
	return ""
}
