package jobs

import (
	"encoding/json"
	"path/filepath"
	"strings"

	"allot/geo"
	"allot/internal/draw"
	"allot/internal/fault"
	"allot/internal/project"
)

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
