package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const preface = "The critlab program contains the work of others, under the terms below.\n" +
	"These are not terms for critlab itself.\n" +
	"Portions are copyright The FreeType Project (www.freetype.org), and are used under the\n" +
	"FreeType License, which is the first of the two that the project offers.\n"

var (
	creditLine  = regexp.MustCompile(`(?m)^#[^\t\n]*\n`)
	licenceName = regexp.MustCompile(`(?i)licen[cs]e|^copying|^copyright|^notice|^patents|^ofl\b`)
)

// linkedPackage is what "go list" says of a package.
type linkedPackage struct {
	Dir, Root  string
	EmbedFiles []string
	Module     *struct {
		Path, Version, Dir string
		Main               bool
	}
}

// work is the standard library or one module.
type work struct {
	root    string
	own     bool
	tables  []string        // embedded, each of which credits its sources in its first lines
	folders map[string]bool // that hold linked code or embedded files, or lead to such
}

// licences returns the notices of every work that is linked into a program.
func licences(t target, program string) ([]byte, error) {
	works, err := linkedWorks(t, program)
	if err != nil {
		return nil, err
	}
	text := []byte(preface)
	for _, name := range slices.Sorted(maps.Keys(works)) {
		w := works[name]
		paths, err := w.notices()
		if err != nil {
			return nil, err
		}
		if len(paths) == 0 && !w.own {
			return nil, fmt.Errorf("%s has no licence file in %s, so it cannot be passed on", name, w.root)
		}
		for _, path := range append(paths, w.tables...) {
			notice, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			if slices.Contains(w.tables, path) {
				notice = bytes.Join(creditLine.FindAll(notice, -1), nil)
			}
			short := filepath.ToSlash(strings.TrimPrefix(path, w.root+string(filepath.Separator)))
			text = fmt.Appendf(text, "\n==== %s: %s ====\n\n%s\n", name, short, bytes.ToValidUTF8(bytes.TrimSpace(notice), []byte("?")))
		}
	}
	return text, nil
}

func linkedWorks(t target, program string) (map[string]*work, error) {
	listing, err := t.goCommand("list", "-deps", "-json=Dir,Root,EmbedFiles,Module", program)
	if err != nil {
		return nil, err
	}
	works := map[string]*work{}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var p linkedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		name, found := "Go and its standard library", &work{root: p.Root, folders: map[string]bool{}}
		if m := p.Module; m != nil {
			name, found.root, found.own = m.Path+" "+m.Version, m.Dir, m.Main
		}
		if found.own {
			name = "Data that critlab carries"
		}
		if works[name] == nil {
			works[name] = found
		}
		works[name].add(p.Dir)
		for _, file := range p.EmbedFiles {
			works[name].add(filepath.Dir(filepath.Join(p.Dir, file)))
			if found.own && filepath.Ext(file) == ".tsv" {
				works[name].tables = append(works[name].tables, filepath.Join(p.Dir, file))
			}
		}
	}
	return works, nil
}

func (w *work) add(folder string) {
	for ; len(folder) >= len(w.root) && !w.folders[folder]; folder = filepath.Dir(folder) {
		w.folders[folder] = true
	}
}

// notices returns the files, and the contents of the folders, that are named like a licence.
func (w *work) notices() (paths []string, err error) {
	for _, folder := range slices.Sorted(maps.Keys(w.folders)) {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if !licenceName.MatchString(entry.Name()) {
				continue
			}
			if err := filepath.WalkDir(filepath.Join(folder, entry.Name()), func(path string, file fs.DirEntry, err error) error {
				if err == nil && !file.IsDir() && filepath.Ext(path) != ".go" {
					paths = append(paths, path)
				}
				return err
			}); err != nil {
				return nil, err
			}
		}
	}
	return paths, nil
}
