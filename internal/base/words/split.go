package words

import "strings"

// Split parts a list at any of some separators. It trims the items, and leaves out those that are empty.
func Split(text, separators string) (items []string) {
	isSeparator := func(char rune) bool { return strings.ContainsRune(separators, char) }
	for field := range strings.FieldsFuncSeq(text, isSeparator) {
		if item := strings.TrimSpace(field); item != "" {
			items = append(items, item)
		}
	}
	return items
}
