#!/bin/sh
# Builds every package into dist/. It runs on Linux.
set -eu
cd "$(dirname "$0")/.."
dist=$PWD/dist
version=$(sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
arch=$(go env GOHOSTARCH)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rm -rf "$dist"
mkdir -p "$dist" "$work/source"

# fyne writes into the source that it packages, so it gets a copy.
tar -c --exclude=./.git --exclude=./bin --exclude=./dist --exclude=./out --exclude='*-results' . | tar -x -C "$work/source"
go -C packaging/tools build -o "$work/fyne" fyne.io/tools/cmd/fyne
cd "$work/source"

# pack NAME archives the folder of that name in the work folder.
pack() {
	case $1 in
	*windows*) (cd "$work" && zip -qr "$dist/$1.zip" "$1") ;;
	*) tar -C "$work" --owner=0 --group=0 -czf "$dist/$1.tar.gz" "$1" ;;
	esac
	echo "Packed $1."
}

for system in linux windows darwin; do
	for processor in amd64 arm64; do
		name=allot-cli-$version-$system-$processor
		mkdir "$work/$name"
		GOOS=$system GOARCH=$processor CGO_ENABLED=0 go build -trimpath -ldflags '-s -w' -o "$work/$name/" ./cmd/allot
		cp NOTICES.txt "$work/$name"
		pack "$name"
	done
done

# fyne's package holds the window, its icon and a menu entry. The command line, the file type and the rest are added to it.
go build -trimpath -ldflags '-s -w' -o "$work/allot-desktop" ./cmd/desktop
XZ_OPT=-0 "$work/fyne" package --os linux --executable "$work/allot-desktop" --app-id allot
name=allot-$version-linux-$arch
mkdir "$work/$name"
tar -xf Allot.tar.xz -C "$work/$name" --strip-components=1
packaging/stage.sh "$work/allot-cli-$version-linux-$arch/allot" "$work/allot-desktop" "$work/$name/usr/local"
cp packaging/install.sh "$work/$name"
cp packaging/package.mk "$work/$name/Makefile"
pack "$name"

name=allot-$version-windows-amd64
cp -r "$work/allot-cli-$version-windows-amd64" "$work/$name"
(cd cmd/desktop && GOARCH=amd64 CC=x86_64-w64-mingw32-gcc "$work/fyne" package --os windows --release \
	--name Allot --app-id allot.desktop --app-version "$version" --icon "$work/source/assets/icon.png")
mv cmd/desktop/Allot.exe "$work/$name/allot-desktop.exe"
pack "$name"
