package notebooks

import (
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestEveryFileIsEmbedded(t *testing.T) {
	entries, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, ".") || strings.HasSuffix(name, ".go") {
			continue
		}
		if _, err := fs.Stat(Files, name); err != nil {
			t.Errorf("%s is not in the binary: add it to the go:embed line", name)
		}
	}
}
