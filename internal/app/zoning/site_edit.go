package zoning

import (
	"cmp"
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"allot/geo"
	"allot/internal/app/jobs"
	"allot/internal/app/project"
	"allot/internal/base/fault"
)

// Site is a site as the planner edits it on the map.
type Site struct {
	Name string
	// Capacity is 0 where none is given.
	Capacity float64
	// At is in the units' coordinates.
	At orb.Point

	// cells are those of the record that it was read from, which an edit keeps.
	cells []string
}

// SiteList is a project's sites, to be changed and then stored as a new layer. Site i belongs to zone i+1.
type SiteList struct {
	Sites []Site

	units  *geo.Layer
	name   string
	fields []geo.Field
	// nameField and capacityField are places in fields.
	nameField, capacityField int
	// needsCapacities says that the settings use them. hadCapacities says that all sites came with one.
	needsCapacities, hadCapacities bool
}

var (
	siteNameFields     = patterns("^name$", "name")
	siteCapacityFields = patterns("^capacity$")
)

// SitesOf lists the sites that the settings name, if any. zoneNames are the names that the job gave their zones,
// which tell what field it took for the sites' names.
func SitesOf(p *project.Project, setup *Setup, zoneNames []string) (*SiteList, error) {
	units, err := jobs.Geography(p.Inputs[0])
	if err != nil {
		return nil, err
	}
	layer := &geo.Layer{Name: "sites", CRS: units.Layer.CRS}
	if setup.Sites != "" {
		sites, err := jobs.Geography(p.Input(setup.Sites))
		if err != nil {
			return nil, err
		}
		layer = sites.Layer
	}
	l := &SiteList{units: units.Layer, name: layer.Name, fields: slices.Clone(layer.Fields)}
	inUse := cmp.Or(setup.SiteCapacity, setup.SiteTarget)
	l.needsCapacities = inUse != ""
	l.nameField = l.fieldFor(layer, cmp.Or(setup.SiteName, fieldOfNames(layer, zoneNames)), "name", geo.Text)
	numeric := func(field int) bool { return holdsNumbers(layer, field) || distinct(layer, field, 1) == 0 }
	capacities := cmp.Or(inUse, pickField(layer, siteCapacityFields, numeric))
	l.capacityField = l.fieldFor(layer, capacities, "capacity", geo.Real)
	return l, l.read(layer)
}

// fieldOfNames returns the field whose first cell names the first zone, or else one that is called a name, or "".
func fieldOfNames(sites *geo.Layer, zoneNames []string) string {
	isText := func(field int) bool { return sites.Fields[field].Type == geo.Text }
	for field, f := range sites.Fields {
		named := len(sites.Rows) > 0 && len(zoneNames) > 0 && !isOwnNumber(zoneNames[0], 1)
		if named && isText(field) && sites.Label(0, field) == zoneNames[0] {
			return f.Name
		}
	}
	return pickField(sites, siteNameFields, isText)
}

// fieldFor returns the place of the named field, which it gives the type. Failing that it adds one.
func (l *SiteList) fieldFor(layer *geo.Layer, name, fallback string, kind geo.FieldType) int {
	if field, err := layer.Field(name); err == nil {
		l.fields[field] = geo.Field{Name: layer.Fields[field].Name, Type: kind}
		return field
	}
	for slices.ContainsFunc(l.fields, func(f geo.Field) bool { return strings.EqualFold(f.Name, fallback) }) {
		fallback = "site_" + fallback
	}
	l.fields = append(l.fields, geo.Field{Name: fallback, Type: kind})
	return len(l.fields) - 1
}

func (l *SiteList) read(layer *geo.Layer) error {
	if len(layer.Shapes) == 0 {
		return nil
	}
	convert, err := layer.CRS.To(l.units.CRS)
	if err != nil {
		return err
	}
	capacities := make([]float64, len(layer.Rows))
	if l.capacityField < len(layer.Fields) {
		capacities, _ = layer.Numbers(l.capacityField) // text gives NaN
	}
	for record, shape := range layer.Shapes {
		if shape == nil {
			return fault.New("record %d of %s has no point: remove it from the file", record+1, layer.Name)
		}
		site := Site{At: convert(shape.Bound().Center()), cells: layer.Rows[record]}
		if l.nameField < len(layer.Fields) {
			site.Name = layer.Label(record, l.nameField)
		}
		if !math.IsNaN(capacities[record]) {
			site.Capacity = capacities[record]
		}
		l.Sites = append(l.Sites, site)
	}
	l.hadCapacities = l.Lacking() == 0
	return nil
}

// Lacking counts the sites that have no capacity.
func (l *SiteList) Lacking() (count int) {
	for _, site := range l.Sites {
		if site.Capacity <= 0 {
			count++
		}
	}
	return count
}

// FreeName is a name for one more site.
func (l *SiteList) FreeName() string {
	for number := len(l.Sites) + 1; ; number++ {
		if name := "Site " + strconv.Itoa(number); l.named(name, -1) < 0 {
			return name
		}
	}
}

// named returns the first site of a name but for one, or −1.
func (l *SiteList) named(name string, except int) int {
	for i, site := range l.Sites {
		if i != except && strings.EqualFold(site.Name, name) {
			return i
		}
	}
	return -1
}

// Set replaces site i, or adds one if i is the number of sites. It refuses a name or a capacity that cannot serve.
func (l *SiteList) Set(i int, site Site) error {
	site.Name = strings.TrimSpace(site.Name)
	switch {
	case site.Name == "":
		return fault.New("the site needs a name, which its zone takes")
	case l.named(site.Name, i) >= 0:
		return fault.New("there is a site named %s already: choose another name", site.Name)
	case site.Capacity <= 0 && l.needsCapacities:
		return fault.New("the sites' %s is in use, so every site needs one", l.fields[l.capacityField].Name)
	}
	if i == len(l.Sites) {
		l.Sites = append(l.Sites, site)
	} else {
		l.Sites[i] = site
	}
	return nil
}

// CheckPlace reports why site i cannot lie at a point, if it cannot.
func (l *SiteList) CheckPlace(i int, at orb.Point, setup *Setup) error {
	topology := l.units.Topology()
	unit := topology.UnitFor(at)
	if unit < 0 {
		return fault.New("a site must lie in a unit")
	}
	if setup.Open > 0 { // candidates hold no unit until they are chosen
		return nil
	}
	for other, site := range l.Sites {
		if other != i && topology.UnitFor(site.At) == unit {
			return fault.At([]int{unit}, "that unit holds %s already, and a unit has room for one site",
				cmp.Or(site.Name, "a site"))
		}
	}
	if zone, locked := setup.Locks[unit]; locked && zone != i+1 {
		return fault.At([]int{unit}, "that unit is locked to another zone: unlock it first")
	}
	return nil
}

// RenameSite keeps the settings that go by a site's name with the site. For the name "" it drops them.
func (s *Setup) RenameSite(old, name string) {
	isOld := func(other string) bool { return strings.EqualFold(other, old) }
	if name == "" {
		s.KeepOpen = slices.DeleteFunc(s.KeepOpen, isOld)
		s.DropRow(old)
		return
	}
	if i := slices.IndexFunc(s.KeepOpen, isOld); i >= 0 {
		s.KeepOpen[i] = name
	}
	for i, row := range s.ZoneTable {
		if isOld(row.Name) {
			s.ZoneTable[i].Name = name
		}
	}
}

// CloseSites has plans open all the named sites but some. With none closed there is no choice among them.
func (s *Setup) CloseSites(names, closed []string) {
	s.KeepOpen = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(closed, name) })
	s.Open = len(s.KeepOpen)
	if s.Open == len(names) {
		s.Open = 0
		s.KeepOpen = nil
	}
}

// LockedTo lists the units that are locked to a zone.
func (s *Setup) LockedTo(zone int) (units []int) {
	for unit, held := range s.Locks {
		if held == zone {
			units = append(units, unit)
		}
	}
	return units
}

// Store makes the sites an input of the project, and has the settings use it. Every site gets a zone, and
// capacities become ceilings once the last site has been given one.
func (l *SiteList) Store(p *project.Project, setup *Setup) error {
	if len(l.Sites) == 0 {
		setup.Sites, setup.SiteName, setup.SiteCapacity, setup.SiteTarget = "", "", "", ""
		setup.NoBand = setup.NoBand && !l.needsCapacities
		setup.Open = 0
		return nil
	}
	input, err := l.input()
	if err != nil {
		return err
	}
	p.AddInput(input)
	setup.Sites = input.Key
	setup.Open = min(setup.Open, len(l.Sites))
	setup.SiteName = l.fields[l.nameField].Name
	for setup.Zones < len(l.Sites) && !setup.Fewest {
		setup.AddZone()
	}
	if !l.needsCapacities && !l.hadCapacities && l.Lacking() == 0 {
		setup.SiteCapacity = l.fields[l.capacityField].Name
		setup.NoBand = true
	}
	return nil
}

// Layer has the sites with all their fields, in the units' coordinate system.
func (l *SiteList) Layer() *geo.Layer {
	layer := &geo.Layer{Name: l.name, Fields: l.fields, CRS: l.units.CRS}
	for _, site := range l.Sites {
		row := make([]string, len(l.fields))
		copy(row, site.cells)
		row[l.nameField] = site.Name
		row[l.capacityField] = ""
		if site.Capacity != 0 {
			row[l.capacityField] = strconv.FormatFloat(site.Capacity, 'f', -1, 64)
		}
		layer.Rows = append(layer.Rows, row)
		layer.Shapes = append(layer.Shapes, site.At)
	}
	return layer
}

// input writes the sites as a file and reads that, since a project stores files. GeoJSON is the smaller, but
// only a GeoPackage keeps a system that cannot be converted.
func (l *SiteList) input() (*project.Input, error) {
	folder, err := os.MkdirTemp("", "allot-sites-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // what stays behind is small, and in the system's care
	extension := ".geojson"
	if _, err := l.units.CRS.To(geo.WGS84()); err != nil {
		extension = ".gpkg"
	}
	path := filepath.Join(folder, strings.Map(inFileName, l.name)+extension)
	if _, err := l.Layer().Write(context.Background(), path); err != nil {
		return nil, err
	}
	return jobs.ReadLayer(path, geo.Options{})
}

// inFileName replaces the characters that some system bars from the name of a file.
func inFileName(r rune) rune {
	if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
		return '_'
	}
	return r
}
