package commands

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/paulmach/orb"
	"github.com/spf13/cobra"

	"allot/geo"
	"allot/internal/catalog"
	"allot/internal/jobs/spacejob"
	"allot/internal/jobs/zonejob"
)

type inspection struct {
	Records       int         `json:"records"`
	Units         int         `json:"units"`
	Parts         int         `json:"parts"`
	Holes         int         `json:"holes"`
	CRS           string      `json:"crs"`
	Encoding      string      `json:"encoding"`
	Fields        []geo.Field `json:"fields"`
	Rows          [][]any     `json:"rows,omitzero"`
	AdjacentPairs int         `json:"adjacent_pairs"`
	Components    int         `json:"components"`
	Warnings      []string    `json:"warnings"`
}

func inspectCommand() *cobra.Command {
	var options geo.Options
	var withRows, asJSON bool
	cmd := &cobra.Command{Use: "inspect FILE", Short: "Describe a layer, or the tables of a building", Args: operand(1)}
	layerFlags(cmd, &options)
	cmd.Flags().BoolVar(&withRows, "rows", false, "list every record's attributes")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if catalog.For(args[0]).Name == spacejob.Name {
			return inspectBuilding(cmd, args[0], asJSON)
		}
		layer, err := geo.Open(args[0], options)
		if err != nil {
			return err
		}
		found, notes := inspect(layer)
		warn(cmd, notes)
		if !asJSON {
			return found.print(cmd, layer, withRows)
		}
		if withRows {
			found.Rows = make([][]any, len(layer.Rows))
			for i := range found.Rows {
				found.Rows[i] = make([]any, len(layer.Fields))
				for j := range layer.Fields {
					found.Rows[i][j] = layer.Value(i, j)
				}
			}
		}
		return printJSON(cmd, found)
	}
	return cmd
}

func inspect(layer *geo.Layer) (inspection, []geo.Note) {
	topology := layer.Topology()
	name := func(record int) string { return "#" + strconv.Itoa(record+1) }
	if len(topology.Notes(name)) > 0 {
		if id, err := layer.Field(zonejob.GuessID(layer)); err == nil {
			name = func(record int) string { return layer.Label(record, id) }
		}
	}
	notes := slices.Concat(layer.Notes, topology.Notes(name))
	found := inspection{
		Records: len(layer.Rows), CRS: layer.CRS.Name(), Encoding: layer.Encoding, Fields: append([]geo.Field{}, layer.Fields...),
		AdjacentPairs: len(topology.Borders), Components: topology.Components, Warnings: texts(notes),
	}
	for _, shape := range layer.Shapes {
		if polygons, ok := shape.(orb.MultiPolygon); ok {
			found.Units++
			for _, polygon := range polygons {
				found.Parts, found.Holes = found.Parts+1, found.Holes+len(polygon)-1
			}
		}
	}
	return found, notes
}

func (found inspection) print(cmd *cobra.Command, layer *geo.Layer, withRows bool) error {
	w := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	if found.CRS == "" {
		found.CRS = "unknown"
	}
	fmt.Fprintf(w, "records\t%d\nunits\t%d\nparts\t%d\nholes\t%d\nadjacent pairs\t%d\ncomponents\t%d\ncoordinates\t%s\nencoding\t%s\n\nfield\ttype\tfirst value\n",
		found.Records, found.Units, found.Parts, found.Holes, found.AdjacentPairs, found.Components, found.CRS, found.Encoding)
	var names []string
	for j, f := range layer.Fields {
		first := ""
		if len(layer.Rows) > 0 {
			first = layer.Label(0, j)
		}
		names = append(names, f.Name)
		fmt.Fprintf(w, "%s\t%s\t%s\n", f.Name, f.Type, first)
	}
	if withRows {
		fmt.Fprintf(w, "\n%s\n", strings.Join(names, "\t"))
		for _, row := range layer.Rows {
			fmt.Fprintln(w, strings.Join(row, "\t"))
		}
	}
	return w.Flush()
}
