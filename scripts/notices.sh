#!/bin/sh
# Prints NOTICES.txt: the licence files of every module that is linked into a released program.
set -eu
cd "$(dirname "$0")/.."

cat <<'END'
Allot contains the following work of others.

The New York example is the data set NY8_utm18 of the R package spData (Roger Bivand,
Jakub Nowosad and Robin Lovelace; CC0), from Waller and Gotway (2004) and the 1980 US Census.
The other examples are invented.

Portions of this software are copyright The FreeType Project (www.freetype.org), and are used
under the FreeType License.
END

notice() {
	printf '\n======== %s ========\n\n' "$1"
	tr -d '\r\f' <"$2" | expand | fold -s -w 110 | sed 's/ *$//'
}

notice "Go's standard library" "$(go env GOROOT)/LICENSE"
for system in linux windows darwin; do
	GOOS=$system CGO_ENABLED=1 go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/...
done | LC_ALL=C sort -u | while read -r module folder; do
	(cd "$folder" && find . -type f \( -iname 'licen[cs]e*' -o -iname '*-licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'ofl*' \) \
		! -name '*.go' ! -path '*/testdata/*' ! -path './cmd/*' | LC_ALL=C sort) | while read -r file; do
		notice "$module: ${file#./}" "$folder/$file"
	done
done
