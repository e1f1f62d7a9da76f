package layout

import (
	"testing"

	"github.com/paulmach/orb"

	"allot/internal/render/draw"
	"allot/internal/testkit"
	"allot/internal/testkit/lettering"
	"allot/solver"
)

func record(site *Site, scene Scene) *lettering.Pen {
	r := &lettering.Pen{}
	site.Draw(r, scene, draw.Light)
	return r
}

func TestLinksJoinBothWaysWithTheHeaviestFirst(t *testing.T) {
	const staff = 1
	job := open(t, clinic(t, nil))
	toStore := Link{A: ward, B: store, Amount: 7}
	toLab := Link{A: ward, B: lab, Amount: 5}
	testkit.Equal(t, "all", job.Links(staff, 0), []Link{toStore, toLab})
	testkit.Equal(t, "the lab's", job.Links(staff, lab+1), []Link{toLab})
	testkit.Equal(t, "travel", job.Travel(staff, toStore, job.Current().Solution), 140)
}

func TestBoxesLieApartInThePictureEvenWhereLocationsCoincide(t *testing.T) {
	locations := "Name,X,Y\nA,0,0\nB,0,0\nC,0,0\nD,30,30\n"
	site := open(t, clinic(t, map[string]string{"Locations.csv": locations})).Site(600, 400)
	picture := draw.Box(0, 0, 600, 400)
	for l := range 4 {
		box := site.Box(l)
		testkit.Equal(t, "inside", picture.Union(box), picture)
		testkit.Equal(t, "found", site.At(box.Center()), l)
		for other := range l {
			testkit.Equal(t, "overlap", box.Intersects(site.Box(other)), false)
		}
	}
	northEast, southWest := site.Box(3).Center(), site.Box(0).Center()
	testkit.Equal(t, "north is up", northEast[0] > southWest[0] && northEast[1] < southWest[1], true)
	testkit.Equal(t, "a corner", site.At(orb.Point{0, 0}), -1)
}

func TestASiteSeenFromElsewhereIsShifted(t *testing.T) {
	site := open(t, clinic(t, nil)).Site(600, 400)
	before := site.Box(2)
	seen := site.From(orb.Point{100, 40}).Box(2)
	testkit.Near(t, "across", before.Min[0]-seen.Min[0], 100, 1e-9)
	testkit.Near(t, "down", before.Min[1]-seen.Min[1], 40, 1e-9)
	testkit.Equal(t, "the site itself", site.Box(2), before)
}

func TestASiteShowsNamesPinsAndWhatStayed(t *testing.T) {
	job := open(t, clinic(t, nil))
	site := job.Site(600, 400)
	testkit.Equal(t, "empty", record(site, Scene{}).Texts, []string{"A", "B", "C", "D"})
	drawn := record(site, Scene{Solution: job.Current().Solution, Against: solver.Solution{2, 1, 3}})
	testkit.Equal(t, "names", drawn.Texts, []string{"Lab", "A", "Ward", "B", "C", "Store", "D"})
	testkit.Equal(t, "pins", drawn.Discs, 1)
	testkit.Equal(t, "the lab is grey", drawn.Rects[site.Box(0)] == draw.Light.Blank, true)
	testkit.Equal(t, "the store is grey", drawn.Rects[site.Box(3)] == draw.Light.Blank, false)
	testkit.Equal(t, "names too small to read", record(job.Site(60, 40), Scene{}).Texts, nil)
}

func TestWhereMovesCountAMovedFacilitySaysWhereItWas(t *testing.T) {
	labMoved := Scene{Solution: solver.Solution{2, 3, 4}}
	counted := open(t, clinic(t, nil), "--objectives", "staff,moves").Site(600, 300)
	testkit.Equal(t, "with moves", record(counted, labMoved).Texts,
		[]string{"A", "Ward", "B", "Lab", "C", "from A", "Store", "D"})
	uncounted := open(t, clinic(t, nil)).Site(600, 300)
	testkit.Equal(t, "without", record(uncounted, labMoved).Texts, []string{"A", "Ward", "B", "Lab", "C", "Store", "D"})
}
