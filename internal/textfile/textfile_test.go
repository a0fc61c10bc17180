package textfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	const want = "T °C\n1\n"
	for name, data := range map[string]string{
		"UTF-8":             want,
		"UTF-8 with mark":   "\ufeff" + want,
		"CRLF":              "T °C\r\n1\r\n",
		"CR":                "T °C\r1\r",
		"Ctrl-Z":            want + "\x1a",
		"Windows-1252":      "T \xb0C\n1\n",
		"UTF-16LE":          "\xff\xfeT\x00 \x00\xb0\x00C\x00\n\x001\x00\n\x00",
		"UTF-16LE, no mark": "T\x00 \x00\xb0\x00C\x00\n\x001\x00\n\x00",
		"UTF-16BE":          "\xfe\xff\x00T\x00 \x00\xb0\x00C\x00\n\x001\x00\n",
		"UTF-16BE, no mark": "\x00T\x00 \x00\xb0\x00C\x00\n\x001\x00\n",
	} {
		if got, err := Decode([]byte(data)); got != want || err != nil {
			t.Errorf("%s: got %q, %v, want %q", name, got, err, want)
		}
	}
	for _, data := range []string{"PK\x03\x04sheet", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"} {
		if _, err := Decode([]byte(data)); !errors.Is(err, ErrNotText) {
			t.Errorf("%q: got %v, want ErrNotText", data, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00"))
	f.Add([]byte("\xef\xbb\xbfa\xb0\r\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Decode(data); err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Errorf("got %q, want clean UTF-8", text)
		}
	})
}

func TestReadRefusals(t *testing.T) {
	dir := t.TempDir()
	large := filepath.Join(dir, "large")
	if err := errors.Join(os.WriteFile(large, nil, 0o600), os.Truncate(large, MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(large); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
	if _, err := Read(filepath.Join(dir, "absent")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("got %v, want ErrNotExist", err)
	}
	if _, err := Read(dir); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("got %v, want a word on folders", err)
	}
}

func TestWriteAtomicReplacesThroughLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links and permission bits are Unix matters")
	}
	dir := t.TempDir()
	path, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(path, []byte("old"), 0o600), os.Symlink(path, link), WriteAtomic(link, []byte("new"))); err != nil {
		t.Fatal(err)
	}
	if got, err := Read(path); got != "new" {
		t.Errorf("got %q, %v, want new", got, err)
	}
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v, want the old permissions", info, err)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("got %v, want no file left over", entries)
	}
}

func TestWriteAtomicNamesMissingFolder(t *testing.T) {
	err := WriteAtomic(filepath.Join(t.TempDir(), "absent", "file"), nil)
	if err == nil || !strings.Contains(err.Error(), "create the folder") {
		t.Errorf("got %v, want advice to create the folder", err)
	}
}
