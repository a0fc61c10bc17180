package tutorials

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
)

const page = "a.ipynb"

func release(content string) fstest.MapFS {
	return fstest.MapFS{page: {Data: []byte(content)}}
}

func TestCopy(t *testing.T) {
	write := func(name, content string) func(string) error {
		return func(dir string) error { return os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644) }
	}
	nothing := func(string) error { return nil }
	remove := func(dir string) error { return os.Remove(filepath.Join(dir, page)) }
	pages := []string{page}
	tests := []struct {
		name       string
		user       func(dir string) error
		next, want string
		report     Report
	}{
		{"untouched, same release", nothing, "old", "old", Report{}},
		{"untouched, new release", nothing, "new", "new", Report{Updated: pages}},
		{"edited, same release", write(page, "mine"), "old", "mine", Report{}},
		{"edited, new release", write(page, "mine"), "new", "mine", Report{Kept: pages}},
		{"emptied", write(page, ""), "new", "", Report{Kept: pages}},
		{"deleted", remove, "new", "new", Report{Added: pages}},
		{"damaged record", write(recordName, "{"), "new", "old", Report{Kept: pages}},
		{"null record", write(recordName, "null"), "old", "old", Report{}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			dir := filepath.Join(t.TempDir(), "new", "folder")
			if _, err := Copy(release("old"), dir); err != nil {
				t.Fatal(err)
			}
			if err := test.user(dir); err != nil {
				t.Fatal(err)
			}
			report, err := Copy(release(test.next), dir)
			if err != nil || !reflect.DeepEqual(report, test.report) {
				t.Errorf("got %+v, %v, want %+v", report, err, test.report)
			}
			if got, _ := os.ReadFile(filepath.Join(dir, page)); string(got) != test.want {
				t.Errorf("the file holds %q, want %q", got, test.want)
			}
		})
	}
}

func TestCopyLeavesALinkAlone(t *testing.T) {
	dir := t.TempDir()
	if err := os.Symlink("elsewhere", filepath.Join(dir, page)); err != nil {
		t.Skip("no links here:", err)
	}
	if _, err := Copy(release("new"), dir); err != nil {
		t.Fatal(err)
	}
	if got, err := os.Readlink(filepath.Join(dir, page)); got != "elsewhere" {
		t.Errorf("got %q, %v, want the link", got, err)
	}
}

func TestCopyIntoAFileNamesTheMend(t *testing.T) {
	file := filepath.Join(t.TempDir(), page)
	if err := os.WriteFile(file, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	if _, err := Copy(release("new"), file); err == nil || !strings.Contains(err.Error(), "name a folder") {
		t.Errorf("got %v, want advice to name a folder", err)
	}
}
