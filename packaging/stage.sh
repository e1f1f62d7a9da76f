#!/bin/sh
# Lays out under TREE all that is installed: stage.sh ALLOT ALLOT-DESKTOP TREE
set -eu
top=$(dirname "$0")/..
tree=$3

put() {
	mkdir -p "$tree/$(dirname "$2")"
	cp "$1" "$tree/$2"
}

put "$1" bin/allot
put "$2" bin/allot-desktop
put "$top/packaging/allot.desktop" share/applications/allot.desktop
put "$top/packaging/allot.xml" share/mime/packages/allot.xml
put "$top/assets/icon.png" share/icons/hicolor/256x256/apps/allot.png
put "$top/NOTICES.txt" share/doc/allot/NOTICES.txt
for completion in bash:bash-completion/completions/allot zsh:zsh/site-functions/_allot fish:fish/vendor_completions.d/allot.fish; do
	put /dev/null "share/${completion#*:}"
	"$1" completion "${completion%%:*}" >"$tree/share/${completion#*:}"
done
