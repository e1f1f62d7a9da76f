// Package allot says which release of Allot this is, and holds its manual and notices.
//
// A program that plans with Allot reads a layer with [allot/geo], or other data with its problem's
// package under problems/, and hands the problem to [allot/solver.Solve].
// [allot/solver/indicator] measures the result.
package allot

import (
	"embed"
	"regexp"

	"allot/internal/base/fault"
)

// ErrInput matches, by [errors.Is], every error of Allot's packages that a change to the input
// or the settings would mend. Such an error's text gives the cause and a remedy.
var ErrInput = fault.ErrInput

// Documents holds the manual as docs/*.md with its pictures as docs/*.png, and in NOTICES.txt the notices
// of what Allot is built from.
//
//go:embed docs/*.md docs/*.png NOTICES.txt
var Documents embed.FS

//go:embed FyneApp.toml
var metadata string

// Version is that of this release, such as "1.2.0".
func Version() string {
	return regexp.MustCompile(`(?m)^Version = "(.*)"`).FindStringSubmatch(metadata)[1]
}
