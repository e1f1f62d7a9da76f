package mapping

import (
	"math"
	"strings"

	"allot/internal/render/draw"
)

// streetColours is the colours of a street map in one theme.
type streetColours struct {
	land, water, green draw.Colour
	// A wide road is a fill within a casing, and a narrow one a thin line.
	road, mainRoad, casing, thin, thinMain draw.Colour
	rail                                   draw.Colour
}

var (
	lightStreets = streetColours{
		land: draw.RGB(0xe6e5e1), water: draw.RGB(0x86b7de), green: draw.RGB(0xaed29e),
		road: draw.RGB(0xffffff), mainRoad: draw.RGB(0xfffcec), casing: draw.RGB(0x8d8b86),
		thin: draw.RGB(0x93918c), thinMain: draw.RGB(0x6a6863), rail: draw.RGB(0x464950),
	}
	darkStreets = streetColours{
		land: draw.RGB(0x1d2026), water: draw.RGB(0x103f6e), green: draw.RGB(0x1c4428),
		road: draw.RGB(0x686e7a), mainRoad: draw.RGB(0x8b8a84), casing: draw.RGB(0x101216),
		thin: draw.RGB(0x6a707c), thinMain: draw.RGB(0x969aa3), rail: draw.RGB(0xb4bac5),
	}
)

// pale takes every colour part of the way to that of the paper.
func (s *streetColours) pale(paper draw.Colour) {
	all := []*draw.Colour{&s.land, &s.water, &s.green, &s.road, &s.mainRoad, &s.casing, &s.thin, &s.thinMain, &s.rail}
	for _, colour := range all {
		*colour = draw.Mix(*colour, paper, 0.4)
	}
}

// The colours of names on a light ground.
var (
	nameColour      = draw.RGB(0x1f232b)
	waterNameColour = draw.RGB(0x24568a)
	greenNameColour = draw.RGB(0x2f6130)
)

func (c *Canvas) streetColours() streetColours {
	if c.Theme.IsDark() {
		return darkStreets
	}
	return lightStreets
}

// classStyle says when a class of line appears, and how wide it is.
type classStyle struct {
	// metres is its width on the ground. On the screen it is from least to most points.
	metres, least, most float64
	// shownAt and namedAt are the metres to the point from which it is drawn, and named.
	shownAt, namedAt float64
}

var classStyles = [...]classStyle{
	Stream:    {metres: 3, least: 0.7, most: 4, shownAt: 12, namedAt: 3},
	River:     {metres: 14, least: 1.3, most: 14, shownAt: 400, namedAt: 25},
	Path:      {metres: 1.2, least: 0.6, most: 1.6, shownAt: 4, namedAt: 1.6},
	Service:   {metres: 4.5, least: 0.5, most: 8, shownAt: 9, namedAt: 2.5},
	Railway:   {metres: 4, least: 1.1, most: 3.5, shownAt: 300},
	Minor:     {metres: 10, least: 0.5, most: 15, shownAt: 36, namedAt: 5.5},
	Tertiary:  {metres: 13, least: 0.7, most: 17, shownAt: 70, namedAt: 9},
	Secondary: {metres: 15, least: 1, most: 19, shownAt: 160, namedAt: 22},
	Primary:   {metres: 17, least: 1.3, most: 21, shownAt: 600, namedAt: 26},
	Motorway:  {metres: 20, least: 1.5, most: 22, shownAt: math.Inf(1), namedAt: 80},
}

func (s classStyle) width(c *Canvas) float64 {
	return min(s.most, max(s.least*c.Weight(), s.metres/c.metresToThePoint))
}

// placeStyles says between which metres to the point each rank of place is named, and how.
var placeStyles = [...]struct {
	farthest, nearest float64
	style             draw.Type
}{
	City:          {math.Inf(1), 12, draw.Type{Size: 14, Bold: true}},
	Town:          {400, 5, draw.Type{Size: 12.5, Bold: true}},
	District:      {60, 1.5, draw.Type{Size: 11.5, Bold: true}},
	Neighbourhood: {14, 0.7, draw.Type{Size: 11, Bold: true}},
	Landmark:      {4, 0, draw.Type{Size: 10}},
}

// abbreviations shortens the words for kinds of street, and titles, as maps of their languages do.
var abbreviations = map[string]string{
	"Street": "St", "Avenue": "Ave", "Road": "Rd", "Boulevard": "Blvd", "Drive": "Dr", "Lane": "Ln", "Place": "Pl",
	"Court": "Ct", "Parkway": "Pkwy", "Crescent": "Cres", "Terrace": "Ter", "Highway": "Hwy", "Square": "Sq",
	"Rua": "R.", "Avenida": "Av.", "Travessa": "Tv.", "Estrada": "Estr.", "Praça": "Pç.", "Alameda": "Al.",
	"Doutor": "Dr.", "Professor": "Prof.", "Coronel": "Cel.", "General": "Gen.", "Marechal": "Mal.",
	"Engenheiro": "Eng.", "Desembargador": "Des.", "Professora": "Profa.", "Padre": "Pe.", "Capitão": "Cap.",
	"Senador": "Sen.", "Deputado": "Dep.", "Presidente": "Pres.", "Tenente": "Ten.", "Comendador": "Com.",
	"Calle": "C.", "Straße": "Str.", "Strasse": "Str.", "ulica": "ul.", "улица": "ул.", "Jalan": "Jl.",
}

// abbreviated returns a street's name for where the whole does not fit.
func abbreviated(name string) string {
	words := strings.Fields(name)
	for i, word := range words {
		if short, known := abbreviations[word]; known && len(words) > 1 {
			words[i] = short
		} else if stem, found := strings.CutSuffix(word, "straße"); found {
			words[i] = stem + "str."
		}
	}
	return strings.Join(words, " ")
}
