package pyenv

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestCacheOnWindowsIsOutsideAppData(t *testing.T) {
	home, err := os.UserHomeDir()
	must(t, err)
	if got, err := userCacheDir("windows"); err != nil || got != filepath.Join(home, ".cache") {
		t.Errorf("got %s and %v, want .cache in the home folder", got, err)
	}
}

// fakePythons makes PATH hold only programs that answer the probe as given.
func fakePythons(t *testing.T, answers map[string]string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the fake interpreters are shell scripts")
	}
	dir := t.TempDir()
	for name, answer := range answers {
		script := fmt.Sprintf("#!/bin/sh\nprintf '%s\\n%s\\n/prefix'\n", answer, name)
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(script), 0o755))
	}
	t.Setenv("PATH", dir)
	t.Setenv(PythonVariable, "")
}

func TestFindNamesTheCauseAndTheMend(t *testing.T) {
	tests := []struct {
		name    string
		pythons map[string]string
		want    error
		mention string
	}{
		{"none", nil, ErrNoPython, "install Python 3.9"},
		{"a stub", map[string]string{"python3": "Python was not found"}, ErrNoPython, "install Python 3.9"},
		{"too old", map[string]string{"python3": "3 8 true", "python": "2 7 false"}, ErrOldPython, "python3 is 3.8"},
		{"no venv", map[string]string{"python3": "3 11 false", "python": "2 7 false"}, ErrNoVenv, "python3.11-venv"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			fakePythons(t, test.pythons)
			_, err := find(t.Context(), true)
			if !errors.Is(err, test.want) || !strings.Contains(err.Error(), test.mention) {
				t.Errorf("got %v, want %v mentioning %q", err, test.want, test.mention)
			}
		})
	}
}

func TestFindPassesOverUnfitPythons(t *testing.T) {
	fakePythons(t, map[string]string{"python3": "3 6 true", "python": "3 12 false", "python3.10": "3 10 true"})
	got, err := find(t.Context(), true)
	if err != nil || got.Path != "python3.10" {
		t.Errorf("got %+v, %v, want python3.10", got, err)
	}
	t.Setenv(PythonVariable, "absent")
	if _, err := find(t.Context(), true); !errors.Is(err, ErrNoPython) {
		t.Errorf("with a chosen Python that is absent: got %v, want %v", err, ErrNoPython)
	}
}

// offerWheels makes pip see only empty packages of the given "name-version".
func offerWheels(t *testing.T, packages ...string) {
	t.Helper()
	dir := t.TempDir()
	for _, pkg := range packages {
		name, version, _ := strings.Cut(pkg, "-")
		var wheel bytes.Buffer
		archive := zip.NewWriter(&wheel)
		for path, text := range map[string]string{
			name + ".py":                fmt.Sprintf("print(%q, end='')\n", version),
			pkg + ".dist-info/METADATA": fmt.Sprintf("Metadata-Version: 2.1\nName: %s\nVersion: %s\n", name, version),
			pkg + ".dist-info/WHEEL":    "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
			pkg + ".dist-info/RECORD":   "",
		} {
			file, err := archive.Create(path)
			must(t, err)
			_, err = io.WriteString(file, text)
			must(t, err)
		}
		must(t, archive.Close())
		must(t, os.WriteFile(filepath.Join(dir, pkg+"-py3-none-any.whl"), wheel.Bytes(), 0o644))
	}
	t.Setenv("PIP_CONFIG_FILE", os.DevNull)
	t.Setenv("PIP_NO_INDEX", "1")
	t.Setenv("PIP_FIND_LINKS", dir)
}

func checkVersion(t *testing.T, python, module, want string) {
	t.Helper()
	got, err := exec.Command(python, "-c", "import "+module).CombinedOutput()
	if err != nil || string(got) != want {
		t.Errorf("version of %s: got %q, %v, want %q", module, got, err, want)
	}
}

// The steps share one environment, because making one takes seconds.
func TestEnsure(t *testing.T) {
	t.Setenv(CacheVariable, t.TempDir())
	offerWheels(t, "pinned-1.0", "pinned-2.0", "unbuilt-2.0")
	env := Env{Name: "test", Pins: "pinned==1.0\nunbuilt==1.0\n"}
	dir, err := env.Dir()
	must(t, err)

	t.Run("two at once, after an interrupted install", func(t *testing.T) {
		debris := filepath.Join(dir, "half-written")
		must(t, os.MkdirAll(debris, 0o755))
		var progress [2]strings.Builder
		var installs sync.WaitGroup
		for i := range progress {
			installs.Go(func() {
				python, err := env.Ensure(t.Context(), &progress[i], "pinned")
				if err != nil {
					t.Error(err)
					return
				}
				checkVersion(t, python, "pinned", "1.0")
			})
		}
		installs.Wait()
		if got := strings.Count(progress[0].String()+progress[1].String(), "Installing"); got != 1 {
			t.Errorf("got %d installs, want 1", got)
		}
		if exists(debris) {
			t.Error("the unfinished environment was kept")
		}
	})

	t.Run("no network", func(t *testing.T) {
		index := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {
			panic(http.ErrAbortHandler)
		}))
		defer index.Close()
		t.Setenv("PIP_NO_INDEX", "0")
		t.Setenv("PIP_INDEX_URL", index.URL)
		t.Setenv("PIP_EXTRA_INDEX_URL", "")
		t.Setenv("no_proxy", "127.0.0.1")
		if _, err := env.Ensure(t.Context(), io.Discard, "absent"); !errors.Is(err, ErrNoNetwork) {
			t.Errorf("got %v, want %v", err, ErrNoNetwork)
		}
		python, err := env.Ensure(t.Context(), io.Discard, "pinned")
		must(t, err)
		checkVersion(t, python, "pinned", "1.0")
	})

	t.Run("a pin with no wheel", func(t *testing.T) {
		var progress strings.Builder
		python, err := env.Ensure(t.Context(), &progress, "unbuilt>=1")
		must(t, err)
		checkVersion(t, python, "unbuilt", "2.0")
		if !strings.Contains(progress.String(), "not all built") {
			t.Errorf("leaving the pins went unmentioned in %q", progress.String())
		}
	})

	t.Run("interrupted while waiting", func(t *testing.T) {
		unlock, err := lock(t.Context(), dir+".lock", io.Discard)
		must(t, err)
		defer unlock()
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		if _, err := env.Ensure(ctx, io.Discard, "absent"); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want %v", err, context.Canceled)
		}
	})

	t.Run("its Python was removed", func(t *testing.T) {
		must(t, os.Remove(interpreter(dir)))
		python, err := env.Ensure(t.Context(), io.Discard, "pinned")
		must(t, err)
		checkVersion(t, python, "pinned", "1.0")
	})
}
