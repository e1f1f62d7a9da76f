package catalog_test

import (
	"testing"

	"allot/internal/app/catalog"
	"allot/internal/testkit"
)

func TestAListOfAddressesIsToldThatItLacksCoordinates(t *testing.T) {
	path := testkit.Write(t, "customers.csv", "Name,Street,Visits\nAsh,High Street,3\nElm,Low Street,4\n")
	_, err := catalog.Start(path)
	testkit.Fails(t, err, "customers.csv", "no coordinates")
}
