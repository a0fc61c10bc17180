package e2e

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"critlab/internal/kernelspec"
)

func TestInstallServesAClass(t *testing.T) {
	t.Parallel()
	p, prefix := installed(t), filepath.Join(scratch, "prefix")
	p.run(t, p.binary, "install", "--prefix", prefix)
	p.serveClass(t, prefix)
}

// serveClass has two users work at once with the kernel under a read-only prefix.
func (p product) serveClass(t *testing.T, prefix string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("hubs run on Unix")
	}
	dataDir := kernelspec.PrefixDataDir(prefix)
	must(t, filepath.WalkDir(dataDir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		info, err := entry.Info()
		if err != nil {
			return err
		}
		t.Cleanup(func() { must(t, os.Chmod(path, info.Mode())) })
		return os.Chmod(path, info.Mode()&^0o222)
	}))
	homes, err := os.MkdirTemp(scratch, "homes-")
	must(t, err)
	for _, onTheWay := range []string{scratch, homes} {
		must(t, os.Chmod(onTheWay, 0o711))
	}
	p.runScript(t, "hub.py", dataDir, homes)
}
