// Package assets embeds the icon and the example data. examples/README.md gives their sources.
package assets

import "embed"

// Files holds icon.png and a folder for each example under examples/.
//
//go:embed icon.png examples/*/*
var Files embed.FS
