#!/bin/sh
# Copies a staged tree into a prefix, or takes it out again: install.sh install|uninstall TREE PREFIX [DESTDIR]
set -eu
action=$1 tree=$2 prefix=$3 staging=${4:-}
case $prefix in
"~" | "~/"*) prefix=$HOME${prefix#"~"} ;;
/*) ;;
*) prefix=$PWD/$prefix ;;
esac
into=$staging$prefix
# The list of what was installed lets it be removed when the tree is gone.
list=$into/share/doc/allot/installed

if [ "$action" = install ]; then
	if ! mkdir -p "$into/bin" "$(dirname "$list")" 2>/dev/null || [ ! -w "$into/bin" ]; then
		echo "$into cannot be written: use sudo, or give PREFIX=\$HOME/.local" >&2
		exit 1
	fi
	(cd "$tree" && find . -type f) >"$list"
	while read -r file; do
		case $file in ./bin/*) mode=755 ;; *) mode=644 ;; esac
		mkdir -p "$into/$(dirname "$file")"
		install -m $mode "$tree/$file" "$into/$file"
	done <"$list"
	# A menu does not search the user's PATH. The entry's quoting doubles each backslash, and %.
	program=$(printf %s "$prefix/bin/allot-desktop" | sed 's/[\\"`$]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
	{
		grep -v '^Exec=' "$tree/share/applications/allot.desktop"
		printf 'Exec="%s" %%f\n' "$program"
	} >"$into/share/applications/allot.desktop"
	echo "Installed allot and allot-desktop in $into/bin."
elif [ -f "$list" ]; then
	while read -r file; do rm -f "$into/$file"; done <"$list"
	rm "$list"
	echo "Removed Allot from $into."
else
	echo "Allot is not installed in $into: give the PREFIX that it was installed with" >&2
	exit 1
fi

if [ -z "$staging" ]; then
	! command -v update-mime-database >/dev/null || update-mime-database "$into/share/mime" 2>/dev/null
	! command -v update-desktop-database >/dev/null || update-desktop-database -q "$into/share/applications"
fi
