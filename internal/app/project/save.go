package project

import (
	"archive/zip"
	"compress/flate"
	"context"
	"encoding/binary"
	"encoding/json"
	"io"
	"time"

	"allot/internal/base/atomicfile"
)

const (
	formatName = "allot"
	// formatVersion rises with any change that an earlier release would misread or lose.
	formatVersion = 2

	manifestName  = "manifest.json"
	solutionsName = "solutions.bin"
	inputsFolder  = "inputs/"
)

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type manifest struct {
	header
	*Project
}

// Save replaces the file at path. Whenever it fails, is cancelled or is killed, the earlier file stays whole.
func (p *Project) Save(ctx context.Context, path string) error {
	return atomicfile.Write(ctx, path, p.Write)
}

// Write writes the content of a project file, which leaves out the inputs that are not in use.
func (p *Project) Write(w io.Writer) error { return p.pruned().write(w) }

func (p *Project) write(w io.Writer) error {
	entries := []atomicfile.File{{Path: manifestName, Write: p.writeManifest}}
	for _, in := range p.Inputs {
		for _, name := range in.Names {
			entries = append(entries,
				atomicfile.File{Path: in.entryName(name), Write: atomicfile.Bytes(in.Files[name])})
		}
	}
	entries = append(entries, atomicfile.File{Path: solutionsName, Write: p.writeSolutions})

	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.BestSpeed)
	})
	for _, entry := range entries {
		content, err := archive.CreateHeader(&zip.FileHeader{
			Name: entry.Path, Method: zip.Deflate, Modified: time.Now(),
		})
		if err != nil {
			return err
		}
		if err := entry.Write(content); err != nil {
			return err
		}
	}
	return archive.Close()
}

// entryName is where one of the input's files lies in the archive.
func (in *Input) entryName(file string) string { return inputsFolder + in.Key + "/" + file }

func (p *Project) writeManifest(w io.Writer) error {
	return json.NewEncoder(w).Encode(manifest{header{formatName, formatVersion}, p})
}

// writeSolutions writes each solution as its length and then its values, all as signed varints.
func (p *Project) writeSolutions(w io.Writer) error {
	var b []byte
	for _, plan := range p.allPlans() {
		b = binary.AppendVarint(b[:0], int64(len(plan.Solution)))
		for _, v := range plan.Solution {
			b = binary.AppendVarint(b, int64(v))
		}
		if _, err := w.Write(b); err != nil {
			return err
		}
	}
	return nil
}
