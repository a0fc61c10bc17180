// Package pyenv finds Python, and keeps private virtual environments with
// pinned packages under the user's cache folder.
package pyenv

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// CacheVariable names the environment variable that moves the environments.
const CacheVariable = "CRITLAB_CACHE"

const (
	lockRetry = 200 * time.Millisecond
	// stampPrefix starts the name of a file written once an install is whole.
	stampPrefix = "ready-"
)

// Env describes a private environment.
type Env struct {
	Name string
	// Pins is a pip constraints file. Other pins get another folder, so an
	// upgrade never changes packages under a running program.
	Pins string
}

// Dir returns the environment's folder, whether or not it exists.
func (e Env) Dir() (string, error) {
	cache := os.Getenv(CacheVariable)
	if cache == "" {
		userCache, err := userCacheDir(runtime.GOOS)
		if err != nil {
			return "", fmt.Errorf("no cache folder for Python packages (%w): set %s to a folder", err, CacheVariable)
		}
		cache = filepath.Join(userCache, "critlab")
	}
	return filepath.Abs(filepath.Join(cache, e.Name+"-"+digest(e.Pins)))
}

// userCacheDir keeps out of AppData on Windows. The Microsoft Store's Python
// diverts what it writes there to a private folder, which no other program sees.
func userCacheDir(goos string) (string, error) {
	if goos != "windows" {
		return os.UserCacheDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".cache"), err
}

// Ensure installs those of the requirements that the environment lacks, and
// returns its interpreter. It may be interrupted at any point, and called by
// several processes at once.
func (e Env) Ensure(ctx context.Context, progress io.Writer, requirements ...string) (string, error) {
	dir, err := e.Dir()
	if err != nil {
		return "", err
	}
	python := interpreter(dir)
	stamp := filepath.Join(dir, stampPrefix+digest(strings.Join(requirements, "\n")))
	ready := func() bool { return exists(stamp) && hasPackages(ctx, python, requirements) }
	if ready() {
		return python, nil
	}

	unlock, err := lock(ctx, dir+".lock", progress)
	if err != nil {
		return "", err
	}
	defer unlock()
	if ready() {
		return python, nil
	}
	fmt.Fprintf(progress, "Installing %s into %s\nThis happens once, and takes about a minute.\n",
		strings.Join(packageNames(requirements), ", "), dir)
	if !everFinished(dir) || !hasPackages(ctx, python, []string{"pip"}) {
		if err := create(ctx, dir); err != nil {
			return "", err
		}
	}
	if err := e.install(ctx, dir, requirements, progress); err != nil {
		return "", err
	}
	return python, os.WriteFile(stamp, nil, 0o644)
}

// lock takes a lock that the system frees when this process ends.
func lock(ctx context.Context, path string, progress io.Writer) (unlock func(), err error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return nil, fmt.Errorf("%w: set %s to a folder that you can write to", err, CacheVariable)
	}
	file := flock.New(path)
	locked, err := file.TryLock()
	if err == nil && !locked {
		fmt.Fprintln(progress, "Waiting for another critlab to finish installing...")
		_, err = file.TryLockContext(ctx, lockRetry)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w", path, err)
	}
	return func() { file.Close() }, nil
}

// create makes an empty environment in place of whatever is in dir.
func create(ctx context.Context, dir string) error {
	base, err := find(ctx, true)
	if err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil {
		return fmt.Errorf("cannot remove an unfinished environment: %w", err)
	}
	out, err := exec.CommandContext(ctx, base.Path, "-I", "-m", "venv", dir).CombinedOutput()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("%s could not make %s (%w):\n%s", base.Path, dir, err, strings.TrimSpace(string(out)))
	}
	return nil
}

func everFinished(dir string) bool {
	entries, _ := os.ReadDir(dir) // a missing folder has no stamp
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), stampPrefix) {
			return true
		}
	}
	return false
}

func hasPackages(ctx context.Context, python string, requirements []string) bool {
	const script = "import sys, importlib.metadata as m; [m.version(name) for name in sys.argv[1:]]"
	args := append([]string{"-I", "-c", script}, packageNames(requirements)...)
	return exec.CommandContext(ctx, python, args...).Run() == nil
}

func packageNames(requirements []string) []string {
	names := make([]string, len(requirements))
	for i, requirement := range requirements {
		names[i] = requirement
		if end := strings.IndexAny(requirement, "<>=!~[; "); end >= 0 {
			names[i] = requirement[:end]
		}
	}
	return names
}

func interpreter(dir string) string {
	if runtime.GOOS == "windows" {
		return filepath.Join(dir, "Scripts", "python.exe")
	}
	return filepath.Join(dir, "bin", "python")
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// digest is short because Windows limits paths to 260 characters, and the same
// for a checkout with either kind of line end.
func digest(text string) string {
	sum := sha256.Sum256([]byte(strings.ReplaceAll(text, "\r", "")))
	return fmt.Sprintf("%x", sum[:4])
}
