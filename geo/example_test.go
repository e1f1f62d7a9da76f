package geo_test

import (
	"fmt"
	"log"

	"allot/geo"
)

func Example() {
	layer, err := geo.Open("../assets/examples/new-york/new-york-tracts.shp", geo.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(layer.Rows), layer.FieldNames(), layer.Topology().Components)
	// Output: 281 [TRACT_ID NAME POPULATION OWN_HOME COUNTY] 1
}
