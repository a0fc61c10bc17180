package kernelspec

import (
	"path/filepath"
	"testing"
)

func TestPlatformDataDir(t *testing.T) {
	type env = map[string]string
	tests := []struct {
		goos string
		env  env
		want string
	}{
		{"linux", nil, "home/.local/share/jupyter"},
		{"linux", env{"XDG_DATA_HOME": "data"}, "data/jupyter"},
		{"darwin", env{"XDG_DATA_HOME": "data"}, "home/Library/Jupyter"},
		{"darwin", env{"JUPYTER_PLATFORM_DIRS": "1"}, "home/Library/Application Support/jupyter"},
		{"darwin", env{"JUPYTER_PLATFORM_DIRS": "False"}, "home/Library/Jupyter"},
		{"windows", env{"APPDATA": "roaming", "LOCALAPPDATA": "local"}, "roaming/jupyter"},
		{"windows", env{"APPDATA": "roaming", "LOCALAPPDATA": "local", "JUPYTER_PLATFORM_DIRS": "1"}, "local/jupyter"},
		{"darwin", env{"JUPYTER_PLATFORM_DIRS": ""}, "home/Library/Application Support/jupyter"},
		{"windows", nil, "home/.jupyter/data"},
	}
	for _, test := range tests {
		got := platformDataDir(test.goos, "home", func(name string) (string, bool) { value, ok := test.env[name]; return value, ok })
		if filepath.ToSlash(got) != test.want {
			t.Errorf("%s with %v: got %s, want %s", test.goos, test.env, got, test.want)
		}
	}
}
