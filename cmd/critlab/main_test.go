package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func checkCommandLine(t *testing.T, args []string, wantStatus int, mention string) {
	t.Helper()
	var stdout, stderr strings.Builder
	status := execute(t.Context(), args, &stdout, &stderr)
	said := stdout.String()
	if wantStatus != exitOK {
		said = stderr.String()
	}
	if status != wantStatus || !strings.Contains(said, mention) {
		t.Errorf("critlab %q: got status %d and %q, want status %d and %q", args, status, said, wantStatus, mention)
	}
}

func TestExitStatusAndMessage(t *testing.T) {
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	tests := []struct {
		args    string
		status  int
		mention string
	}{
		{"", exitOK, "critlab lab"},
		{"--help", exitOK, "Available Commands"},
		{"--version", exitOK, "critlab " + version},
		{"instal", exitUsage, "Did you mean"},
		{"install extra", exitUsage, "critlab install --help"},
		{"install --user --sys-prefix", exitUsage, "sys-prefix"},
		{"install --prefix=", exitFailure, "give it a folder"},
		{"lab one two", exitUsage, "one folder"},
		{"lab --no-browser", exitUsage, "after --"},
	}
	for _, test := range tests {
		checkCommandLine(t, strings.Fields(test.args), test.status, test.mention)
	}
}

func TestInstallAndUninstallNeedNoPython(t *testing.T) {
	root := t.TempDir()
	t.Setenv("PATH", "")
	t.Setenv("JUPYTER_DATA_DIR", filepath.Join(root, "user"))
	t.Setenv("VIRTUAL_ENV", filepath.Join(root, "venv"))
	for flag, dataDir := range map[string]string{
		"--user":                                 "user",
		"--sys-prefix":                           "venv/share/jupyter",
		"--prefix=" + filepath.Join(root, "opt"): "opt/share/jupyter",
	} {
		dir := filepath.Join(root, dataDir, "kernels", "critlab")
		checkCommandLine(t, []string{"install", flag}, exitOK, dir)
		if _, err := os.Stat(filepath.Join(dir, "kernel.json")); err != nil {
			t.Error(err)
		}
		checkCommandLine(t, []string{"uninstall", flag}, exitOK, "Removed "+dir)
		checkCommandLine(t, []string{"uninstall", flag}, exitOK, "Nothing to remove")
	}
}

func TestLabWithoutPython(t *testing.T) {
	t.Setenv("PATH", "")
	t.Setenv("CRITLAB_PYTHON", "")
	t.Setenv("CRITLAB_CACHE", t.TempDir())
	t.Setenv("JUPYTER_DATA_DIR", t.TempDir())
	checkCommandLine(t, []string{"lab", t.TempDir()}, exitFailure, "install Python 3.9 or later")
}
