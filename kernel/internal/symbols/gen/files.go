package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
)

// fileSet is everything that one generated directory should hold.
type fileSet struct {
	dir     string
	subject string
	files   map[string]file // by path
}

type file struct {
	content []byte
	// same reports whether two contents mean the same. Bytes may differ with
	// the Go release that wrote them.
	same func(a, b []byte) bool
}

func newFileSet(dir, subject string) *fileSet {
	s := &fileSet{dir: dir, subject: subject, files: map[string]file{}}
	s.add("data/README", []byte("Generated from "+subject+": export data (.types) and gzipped JSON doc comments (.docs).\n"), sameText)
	return s
}

func (s *fileSet) add(name string, content []byte, same func(a, b []byte) bool) {
	s.files[filepath.Join(s.dir, name)] = file{content, same}
}

// changed returns the paths that are missing, different or left over.
func (s *fileSet) changed() ([]string, error) {
	var paths []string
	for path, want := range s.files {
		if old, err := os.ReadFile(path); err != nil || !want.same(old, want.content) {
			paths = append(paths, path)
		}
	}
	for _, pattern := range []string{"*.go", "data/*"} {
		present, err := filepath.Glob(filepath.Join(s.dir, pattern))
		if err != nil {
			return nil, err
		}
		for _, path := range present {
			if _, wanted := s.files[path]; !wanted {
				paths = append(paths, path)
			}
		}
	}
	slices.Sort(paths)
	return paths, nil
}

func (s *fileSet) write(paths []string) error {
	if err := os.MkdirAll(filepath.Join(s.dir, "data"), 0o755); err != nil {
		return err
	}
	for _, path := range paths {
		var err error
		if f, wanted := s.files[path]; wanted {
			err = os.WriteFile(path, f.content, 0o644)
		} else {
			err = os.Remove(path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// sameText ignores the line ends of a checkout on Windows.
func sameText(a, b []byte) bool {
	return bytes.Equal(bytes.ReplaceAll(a, []byte("\r"), nil), bytes.ReplaceAll(b, []byte("\r"), nil))
}

func sameUnzipped(a, b []byte) bool {
	plainA, errA := unzip(a)
	plainB, errB := unzip(b)
	return errA == nil && errB == nil && bytes.Equal(plainA, plainB)
}

func unzip(data []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
