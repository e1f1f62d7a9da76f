package words_test

import (
	"testing"

	"allot/internal/base/words"
	"allot/internal/testkit"
)

func TestSplitTrimsItemsAndDropsEmptyOnes(t *testing.T) {
	testkit.Equal(t, "at semicolons", words.Split(" Lee, K.;; Ng ;", ";"), []string{"Lee, K.", "Ng"})
	testkit.Equal(t, "at several", words.Split("a,b;c\r\nd", ",;\n"), []string{"a", "b", "c", "d"})
	testkit.Equal(t, "no items", words.Split(" ; ", ";") == nil, true)
}
