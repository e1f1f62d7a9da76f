package jobs

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"strings"

	"github.com/paulmach/orb"

	"allot/assets"
	"allot/geo"
	"allot/internal/draw"
	"allot/internal/fault"
	"allot/internal/project"
	"allot/internal/table"
)

// LayerExtensions lists those of the files that a layer is opened by.
var LayerExtensions = []string{".shp", ".zip"}

// ReadLayer reads a map layer as an input for a project.
func ReadLayer(path string, options geo.Options) (*project.Input, error) {
	layer, err := geo.Open(path, options)
	if err != nil {
		return nil, err
	}
	raw, err := json.Marshal(options)
	if err != nil {
		return nil, err
	}
	in := project.NewInput(layer.Source(), raw)
	_, err = in.Decoded(func() (any, error) { return draw.NewAtlas(layer), nil })
	return in, err
}

// Embedded returns the files of an example that match a pattern, by name.
func Embedded(pattern string) (map[string][]byte, error) {
	names, err := fs.Glob(assets.Files, "examples/"+pattern)
	files := map[string][]byte{}
	for i := 0; err == nil && i < len(names); i++ {
		files[path.Base(names[i])], err = assets.Files.ReadFile(names[i])
	}
	return files, err
}

// AddLayerSource records where a layer was read from. A shapefile is known by its .shp and its .dbf.
func AddLayerSource(p *project.Project, path string) {
	p.AddSource(path)
	if extension := filepath.Ext(path); !strings.EqualFold(extension, ".zip") {
		p.AddSource(strings.TrimSuffix(path, extension) + ".shp")
	}
}

// Atlas returns an input as a layer with its topology, ready to draw. It is decoded only once.
func Atlas(in *project.Input) (*draw.Atlas, error) {
	if in == nil {
		return nil, fault.New("the project's settings name a layer that it does not hold: restore it from a copy")
	}
	decoded, err := in.Decoded(func() (any, error) {
		var options geo.Options
		if len(in.Options) > 0 {
			if err := json.Unmarshal(in.Options, &options); err != nil {
				return nil, fault.New("the project's options for a layer are damaged: %w", err)
			}
		}
		layer, err := geo.Decode(in.Files, options)
		if err != nil {
			return nil, err
		}
		return draw.NewAtlas(layer), nil
	})
	atlas, _ := decoded.(*draw.Atlas)
	return atlas, err
}

// NewLayer returns an empty layer with a page's columns, typed by its first row.
func NewLayer(name string, crs geo.CRS, page table.Page) *geo.Layer {
	layer := &geo.Layer{Name: name, CRS: crs}
	for k, value := range page.Rows[0] {
		field := geo.Field{Name: page.Header[k], Type: geo.Text}
		switch value.(type) {
		case int:
			field.Type = geo.Integer
		case float64:
			field.Type = geo.Real
		}
		layer.Fields = append(layer.Fields, field)
	}
	return layer
}

// AddRecord adds a row of that page with its shape.
func AddRecord(layer *geo.Layer, values []any, shape orb.Geometry) {
	row := make([]string, len(values))
	for k, value := range values {
		if row[k] = fmt.Sprint(value); layer.Fields[k].Type == geo.Real {
			row[k] = fmt.Sprintf("%.6f", value)
		}
	}
	layer.Rows, layer.Shapes = append(layer.Rows, row), append(layer.Shapes, shape)
}
