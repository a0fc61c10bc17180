package kernelspec

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// install installs a program with the given content, deletes the original, and
// returns the path that Jupyter would run.
func install(t *testing.T, dataDir, content string) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), "built")
	if err := os.WriteFile(binary, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	defer os.Remove(binary)
	dir, err := Install(dataDir, binary)
	if err != nil {
		t.Fatal(err)
	}
	text, err := os.ReadFile(filepath.Join(dir, "kernel.json"))
	var written spec
	if err := errors.Join(err, json.Unmarshal(text, &written)); err != nil {
		t.Fatal(err)
	}
	return written.Argv[0]
}

func TestInstallKeepsACopyOfTheNewestBinary(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, want := range []string{"first version", "second version"} {
		program := install(t, "relative data", want)
		got, err := os.ReadFile(program)
		if err != nil || string(got) != want || !filepath.IsAbs(program) {
			t.Errorf("%s: got %q, %v, want %q at an absolute path", program, got, err, want)
		}
	}
}

func TestUninstallRemovesOnlyOurKernel(t *testing.T) {
	dataDir := t.TempDir()
	install(t, dataDir, "program")
	if err := os.Mkdir(filepath.Join(dataDir, "kernels", "python3"), 0o755); err != nil {
		t.Fatal(err)
	}
	for _, want := range []error{nil, ErrNotInstalled} {
		if _, err := Uninstall(dataDir); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if left, _ := os.ReadDir(filepath.Join(dataDir, "kernels")); len(left) != 1 || left[0].Name() != "python3" {
		t.Errorf("got %v, want python3 alone", left)
	}
}
