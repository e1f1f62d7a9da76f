package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"allot/internal/commands"
	"allot/internal/testkit"
)

func TestTheReadmesCommandsWork(t *testing.T) {
	readme, folder := string(testkit.Read(t, filepath.Join(testkit.Root(), "README.md"))), t.TempDir()
	testkit.Must(t, os.CopyFS(filepath.Join(folder, "assets"), os.DirFS(filepath.Join(testkit.Root(), "assets"))))
	t.Chdir(folder)
	for line := range strings.Lines(readme) {
		if args, ok := strings.CutPrefix(line, "allot "); ok {
			var out strings.Builder
			if status := commands.Run(t.Context(), strings.Fields(args), &out, &out); status != 0 {
				t.Fatalf("%sended with %d:\n%s", line, status, &out)
			}
		}
	}
	testkit.Equal(t, "units exported", len(testkit.Open(t, "zones.shp").Rows), 281)
}
