package zoning

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"

	zoningapp "allot/internal/app/zoning"
	"allot/internal/base/words"
	"allot/internal/render/mapping"
)

// mostPreviewedZones is how many zones a preview gives the figures of.
const mostPreviewedZones = 3

// preview is what a click would do where the pointer is. It is kept, since most moves reach the same units.
type preview struct {
	shown *zoningapp.ShownPlan
	zone  int32
	// units are those that would change, in order.
	units []int
	text  string
}

// tip is the text beside the pointer: what the tool in hand would do there, or else what is there.
func (t *toolbar) tip(at orb.Point) string {
	if t.tool() == siteTool {
		return t.sites.tip(at)
	}
	if t.tool() == borderTool {
		return t.border.tip(at)
	}
	t.previewAt(at)
	if t.preview.text != "" {
		return t.preview.text
	}
	return t.editor.describeUnit(at)
}

// zoneInHand returns the zone that a stroke gives its units, which is 0 for none, and whether it gives them any.
func (t *toolbar) zoneInHand() (int32, bool) {
	if t.tool() == paintTool {
		return t.editor.zone, true
	}
	return 0, t.tool() == eraseTool
}

func (t *toolbar) previewAt(at orb.Point) {
	e := t.editor
	zone, paints := t.zoneInHand()
	if !paints || t.picking() == byLasso || e.shown == nil || e.Session.Searching() || e.frozen(zone) {
		t.clearPreview()
		return
	}
	units, _ := e.movable(t.along(at, at), zone)
	if len(units) == 0 {
		t.clearPreview()
		return
	}
	if t.preview.shown == e.shown && t.preview.zone == zone && slices.Equal(t.preview.units, units) {
		return
	}
	t.preview = preview{shown: e.shown, zone: zone, units: units, text: e.describeMove(units, zone)}
	outlined := make(mapping.Highlight, e.records())
	for _, unit := range units {
		outlined[unit] = true
	}
	e.Map.SetPreview(outlined)
}

func (t *toolbar) clearPreview() {
	if t.preview.units != nil {
		t.preview = preview{}
		t.editor.Map.SetPreview(nil)
	}
}

// describeMove says what giving units a zone would do to that zone and to those that they leave.
func (e *Editor) describeMove(units []int, zone int32) string {
	effects, err := e.job.Effects(e.shown, e.repainted(units, zone))
	if err != nil {
		return ""
	}
	moved := words.Count(len(units), "unit")
	if len(units) == 1 {
		moved = e.unitName(units[0])
	}
	lines := []string{"Erase " + moved}
	if zone > 0 {
		lines[0] = "Paint " + moved
	}
	for _, effect := range effects[:min(len(effects), mostPreviewedZones)] {
		verb := " loses"
		if effect.Zone == zone {
			verb = " gains"
		}
		lines = append(lines, zoningapp.ZoneTitle(e.shown.Names[effect.Zone-1])+verb)
		for _, figure := range effect.Figures {
			lines = append(lines, "    "+describeChange(figure))
		}
	}
	if more := len(effects) - mostPreviewedZones; more > 0 {
		lines = append(lines, "and "+words.Count(more, "more zone"))
	}
	return strings.Join(lines, "\n")
}

func describeChange(figure zoningapp.FigureChange) string {
	text := figure.Heading + " " + orNone(figure.Before) + " to " + orNone(figure.After)
	if figure.Before == figure.After {
		text = figure.Heading + " stays " + figure.After
	}
	if figure.Broken {
		text += ", against the rules"
	}
	return text
}

func orNone(cell string) string {
	if cell == "" {
		return "none"
	}
	return cell
}
