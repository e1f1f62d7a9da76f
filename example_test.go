package allot_test

import (
	"fmt"
	"strings"

	"allot"
)

func Example() {
	page, _ := allot.Documents.ReadFile("docs/zoning.md")
	title, _, _ := strings.Cut(string(page), "\n")
	fmt.Println(title)
	// Output: # Zoning
}
