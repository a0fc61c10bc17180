package kernelspec

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// UserDataDir returns the folder where Jupyter keeps this user's kernels and
// extensions, by the rules of jupyter_core.paths.
func UserDataDir() (string, error) {
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return filepath.Abs(dir)
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("no home folder (%w): set JUPYTER_DATA_DIR", err)
	}
	return platformDataDir(runtime.GOOS, home, os.LookupEnv), nil
}

func platformDataDir(goos, home string, lookup func(string) (string, bool)) string {
	getenv := func(name string) string { value, _ := lookup(name); return value }
	// To Jupyter, a switch that is set but empty is on.
	off := []string{"no", "n", "false", "off", "0", "0.0"}
	setting, isSet := lookup("JUPYTER_PLATFORM_DIRS")
	platformDirs := isSet && !slices.Contains(off, strings.ToLower(setting))
	switch {
	case goos == "darwin" && platformDirs:
		return filepath.Join(home, "Library", "Application Support", "jupyter")
	case goos == "darwin":
		return filepath.Join(home, "Library", "Jupyter")
	case goos == "windows" && platformDirs && getenv("LOCALAPPDATA") != "":
		return filepath.Join(getenv("LOCALAPPDATA"), "jupyter")
	case goos == "windows" && getenv("APPDATA") != "":
		return filepath.Join(getenv("APPDATA"), "jupyter")
	case goos == "windows":
		return filepath.Join(home, ".jupyter", "data")
	case getenv("XDG_DATA_HOME") != "":
		return filepath.Join(getenv("XDG_DATA_HOME"), "jupyter")
	default:
		return filepath.Join(home, ".local", "share", "jupyter")
	}
}

// PrefixDataDir returns Jupyter's data folder under an installation prefix.
func PrefixDataDir(prefix string) string {
	return filepath.Join(prefix, "share", "jupyter")
}
