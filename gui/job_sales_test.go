package gui

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"allot/internal/data/table"
	"allot/internal/testkit"
)

const customers = 240

// customerList is invented, and kept as an office would: under a title, with amounts as text and a row of totals. The
// second customer shares the first's address, the third has no coordinates, and the fourth has only a credit note.
func customerList(t *testing.T) (path string, turnover []float64) {
	rng := rand.New(rand.NewPCG(4, 0))
	list := "Customers of the northern office;;;;;;\n;;;;;;\n" +
		"Account;Postcode;Town;Latitude;Longitude;Turnover;Visits per year\n"
	place := ""
	for i := range customers {
		town := i / 60
		if i != 1 {
			place = fmt.Sprintf("%.5f;%.5f",
				52+0.4*float64(town/2)+0.1*rng.NormFloat64(), 9+0.7*float64(town%2)+0.15*rng.NormFloat64())
		}
		thousands, rest := 1+rng.IntN(30), rng.IntN(1000)
		amount := fmt.Sprintf("%d.%03d,50 €", thousands, rest)
		turnover = append(turnover, float64(1000*thousands+rest)+0.5)
		switch i {
		case 2:
			place = ";"
		case 3:
			amount = "-312,50 €"
			turnover[i] = -312.5
		}
		name := []string{"Ashby", "Birchley", "Elmstead", "Oakford"}[town]
		list += fmt.Sprintf("%05d;%d;%s;%s;%s;%d\n", i, 30100+i, name, place, amount, 1+rng.IntN(12))
	}
	return testkit.Write(t, "customers.csv", list+"Total;;;;;;\n"), turnover
}

func (u *user) exportKML(choice, name string) string {
	u.t.Helper()
	u.press("Export…")
	u.tapText(choice)
	u.chooseType("KML")
	u.press("Export…")
	u.name(u.file(name), "Save")
	return u.file(name)
}

func TestTheJobOfSalesTerritories(t *testing.T) {
	path, turnover := customerList(t)
	u := newUser(t)
	u.open(path, "Make zones")
	u.press("Territories")
	u.enter("Zones", "6")
	u = u.reopenAs("job.allot")
	u.press("Find plans")
	testkit.Equal(t, "towns on the map", len(u.zoneMap().Scene().Scenery.Towns), 4)

	areas := testkit.Tool(t, "ogrinfo", "-al", "-so", u.exportKML(zonesExport, "territories.kml"))
	testkit.Holds(t, areas, "Feature Count: 6", "Turnover")
	// A typed name may give the type too.
	pins := u.exportTo("The points as they are, with a ZONE field", "pins.kml")
	testkit.Holds(t, string(testkit.Read(t, pins)), "<name>00017</name>")

	list := u.exportTo("Your list of points, with their zones", "list.csv")
	sheets, err := table.Decode("list.csv", testkit.Read(t, list))
	testkit.Must(t, err)
	rows := sheets[0].Rows
	testkit.Equal(t, "headings", rows[0][5:], []string{"Turnover", "Visits per year", "ZONE"})
	testkit.Equal(t, "rows", len(rows), 1+customers)
	testkit.Equal(t, "an account keeps its zeros", rows[1][0], "00000")
	testkit.Equal(t, "one address, one zone", rows[2][7], rows[1][7])
	testkit.Equal(t, "no coordinates, no zone", table.Cell(rows[3], 7), "")
	visits, euros := map[string]float64{}, map[string]float64{}
	for i, row := range rows[1:] {
		if zone := table.Cell(row, 7); zone != "" {
			count, err := strconv.ParseFloat(row[6], 64)
			testkit.Must(t, err)
			visits[zone] += count
			euros[zone] += turnover[i]
		}
	}
	checkEven(t, "visits", visits)
	checkEven(t, "turnover", euros)
}

func checkEven(t *testing.T, what string, sums map[string]float64) {
	t.Helper()
	const tolerance = 0.05
	testkit.Equal(t, "territories", len(sums), 6)
	mean := 0.0
	for _, sum := range sums {
		mean += sum / 6
	}
	for zone, sum := range sums {
		if math.Abs(sum-mean) > tolerance*mean {
			t.Errorf("territory %s has %v of %s, and the mean is %v", zone, sum, what, mean)
		}
	}
}
