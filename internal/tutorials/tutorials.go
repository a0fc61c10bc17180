// Package tutorials copies the tutorials into a user's folder, never over their work.
package tutorials

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"critlab/internal/textfile"
)

// StartPage is the tutorial to open first.
const StartPage = "00-start.ipynb"

// recordName is the file that remembers what was copied, which is how an
// edited tutorial is told from an outdated one.
const recordName = ".critlab-tutorials.json"

// record maps a file's name to the SHA-256 of what was last copied there.
type record map[string]string

// Report lists files by what Copy did with them.
type Report struct {
	Added   []string
	Updated []string
	// Kept are edited files for which there is a newer tutorial.
	Kept []string
}

// Copy brings dir up to date with the files at the top of source.
func Copy(source fs.FS, dir string) (Report, error) {
	report, err := copyAll(source, dir)
	if err != nil {
		return report, fmt.Errorf("cannot put the tutorials in %s (%w): name a folder that you can write to", dir, err)
	}
	return report, nil
}

func copyAll(source fs.FS, dir string) (Report, error) {
	var report Report
	entries, err := fs.ReadDir(source, ".")
	if err != nil {
		return report, err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return report, err
	}
	before := readRecord(dir)
	copied := maps.Clone(before)
	for _, entry := range entries {
		data, err := fs.ReadFile(source, entry.Name())
		if err != nil {
			return report, err
		}
		if err := copied.update(filepath.Join(dir, entry.Name()), data, &report); err != nil {
			return report, err
		}
	}
	if maps.Equal(before, copied) {
		return report, nil
	}
	text, err := json.MarshalIndent(copied, "", "  ")
	if err != nil {
		return report, err
	}
	return report, textfile.WriteAtomic(filepath.Join(dir, recordName), text)
}

func (r record) update(path string, data []byte, report *Report) error {
	name, want := filepath.Base(path), checksum(data)
	have, exists := fileChecksum(path)
	switch {
	case have == want:
		r[name] = want
		return nil
	case !exists:
		report.Added = append(report.Added, name)
	case have != "" && have == r[name]:
		report.Updated = append(report.Updated, name)
	default:
		if r[name] != want {
			report.Kept = append(report.Kept, name)
		}
		return nil
	}
	r[name] = want
	return textfile.WriteAtomic(path, data)
}

// readRecord takes a missing or damaged record as empty: every file that
// differs then counts as edited.
func readRecord(dir string) record {
	var r record
	data, err := os.ReadFile(filepath.Join(dir, recordName))
	if err != nil || json.Unmarshal(data, &r) != nil || r == nil {
		return record{}
	}
	return r
}

// fileChecksum is empty for a link, a folder or a file that cannot be read.
func fileChecksum(path string) (sum string, exists bool) {
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() {
		return "", !errors.Is(err, fs.ErrNotExist)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return "", true
	}
	return checksum(data), true
}

func checksum(data []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(data))
}
