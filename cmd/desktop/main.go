// Command desktop is allot-desktop, Allot's window.
package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"allot"
	"allot/gui"
)

func main() {
	args := slices.Concat(os.Args[1:], []string{""})
	if args[0] == "--version" {
		fmt.Println("allot-desktop version", allot.Version())
		return
	}
	if len(args) > 2 || strings.HasPrefix(args[0], "-") {
		fmt.Fprintln(os.Stderr, "Usage: allot-desktop [FILE | --version]\nOpens Allot's window, on a layer or project if one is named.")
		if args[0] == "-h" || args[0] == "--help" {
			return
		}
		os.Exit(2)
	}
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		fmt.Fprintln(os.Stderr, "allot-desktop: there is no display to open a window on; the allot command works without one")
		os.Exit(1)
	}
	gui.Run(args[0])
}
