// Package locale keeps Fyne from logging an error under the C locale, which it cannot parse.
// Fyne reads the locale as it is initialised. Go initialises packages in order of import path
// where dependencies allow, so this one, which needs only the standard library, comes first.
package locale

import (
	"os"
	"strings"
)

func init() {
	for _, name := range []string{"LC_ALL", "LC_MESSAGES", "LANG"} {
		if value := os.Getenv(name); value != "" {
			if base, _, _ := strings.Cut(value, "."); (base == "C" || base == "POSIX") && os.Getenv("LANGUAGE") == "" {
				_ = os.Setenv("LANGUAGE", "en")
			}
			return
		}
	}
}
