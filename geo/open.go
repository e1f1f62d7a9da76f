package geo

import (
	"archive/zip"
	"bytes"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"allot/internal/fault"
	"allot/internal/words"
)

// maxFileSize is the most that a shapefile's 32-bit offsets can reach.
const maxFileSize = 4 << 30

var extensions = []string{".shp", ".shx", ".dbf", ".prj", ".cpg"}

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Layer picks one of several layers in a zip.
	Layer string `json:"layer,omitempty"`
	// Encoding overrides the code page of the attributes, as in "utf-8" or "1251".
	Encoding string `json:"encoding,omitempty"`
}

// Open reads a shapefile, given any of its files or a zip that holds it.
func Open(name string, options Options) (*Layer, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, fault.Unreadable(name, err)
	}
	var files map[string][]byte
	switch extension := strings.ToLower(filepath.Ext(name)); {
	case info.IsDir():
		return nil, fault.New("%s is a folder: choose the .shp or .zip in it", name)
	case extension == ".zip":
		files, err = readZip(name, options.Layer)
	case slices.Contains(extensions, extension):
		files, err = readSiblings(name)
	default:
		return nil, fault.New("%s is not a shapefile: choose a .shp, or a .zip that holds one", name)
	}
	if err != nil {
		return nil, err
	}
	return Decode(files, options)
}

// Source returns the files that the layer was read from, by name. Decode reads them again.
func (l *Layer) Source() map[string][]byte { return l.source }

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// sameLayer reports whether other is one of the files of the shapefile that name belongs to.
func sameLayer(name, other string) bool {
	return strings.EqualFold(stem(name), stem(other)) && slices.Contains(extensions, strings.ToLower(path.Ext(other)))
}

// gather reads the files of one shapefile under uniform names. Where names differ only in
// case, the one spelt as chosen wins.
func gather(chosen string, names []string, read func(name string) ([]byte, error)) (map[string][]byte, error) {
	files := map[string][]byte{}
	for _, name := range names {
		key := path.Base(stem(chosen)) + strings.ToLower(path.Ext(name))
		if _, seen := files[key]; sameLayer(chosen, name) && (!seen || stem(name) == stem(chosen)) {
			data, err := read(name)
			if err != nil {
				return nil, err
			}
			files[key] = data
		}
	}
	return files, nil
}

func readSiblings(name string) (map[string][]byte, error) {
	folder := filepath.Dir(name)
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, fault.Unreadable(folder, err)
	}
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return gather(filepath.Base(name), names, func(sibling string) ([]byte, error) {
		sibling = filepath.Join(folder, sibling)
		if info, err := os.Stat(sibling); err == nil && (!info.Mode().IsRegular() || info.Size() > maxFileSize) {
			return nil, fault.New("%s is not an ordinary file of at most 4 GB, so it cannot be part of a shapefile", sibling)
		}
		data, err := os.ReadFile(sibling)
		if err != nil {
			return nil, fault.Unreadable(sibling, err)
		}
		return data, nil
	})
}

func readZip(name, layer string) (map[string][]byte, error) {
	archive, err := zip.OpenReader(name)
	if err != nil {
		return nil, fault.New("%s is not a whole zip file (%w): download or copy it again", name, err)
	}
	defer archive.Close()
	entries := map[string]*zip.File{}
	var names, layers, matches []string
	for _, f := range archive.File {
		entry := strings.ReplaceAll(f.Name, `\`, "/")
		if strings.HasPrefix(path.Base(entry), "._") || strings.Contains(entry, "__MACOSX/") {
			continue
		}
		entries[entry], names = f, append(names, entry)
		if strings.EqualFold(path.Ext(entry), ".shp") {
			layers = append(layers, stem(entry))
			if layer == "" || strings.EqualFold(layer, stem(entry)) || strings.EqualFold(layer, path.Base(stem(entry))) {
				matches = append(matches, entry)
			}
		}
	}
	if len(layers) == 0 {
		return nil, fault.New("%s holds no .shp file: choose a zip with a shapefile in it", name)
	}
	if len(matches) != 1 {
		return nil, fault.New("%s holds %s: %s; name one with --layer, or unzip it and open that one", name, words.Count(len(layers), "layer"), words.List(layers))
	}
	return gather(matches[0], names, func(entry string) ([]byte, error) {
		data, err := unzip(entries[entry])
		if err != nil {
			return nil, fault.New("%s in %s cannot be unpacked (%w): download or copy the zip again", entry, name, err)
		}
		return data, nil
	})
}

func unzip(f *zip.File) ([]byte, error) {
	if f.UncompressedSize64 > maxFileSize {
		return nil, fs.ErrInvalid
	}
	r, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer r.Close()
	// The declared size is trusted only so far; beyond it the buffer grows with what arrives.
	buffer := bytes.NewBuffer(make([]byte, 0, min(f.UncompressedSize64, 64<<20)+bytes.MinRead))
	_, err = io.Copy(buffer, r)
	return buffer.Bytes(), err
}
