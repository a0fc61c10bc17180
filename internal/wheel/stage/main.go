// Command stage makes the files of a wheel that are not Python: the program for
// one target in its kernelspec's folder, and the licences of what it contains.
// The build hook runs it in the module's root as "stage GOOS/GOARCH FOLDER".
package main

import (
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"critlab/internal/kernelspec"
)

const program = "critlab/cmd/critlab"

func main() {
	log.SetFlags(0)
	log.SetPrefix("stage: ")
	if len(os.Args) != 3 {
		log.Fatal("give GOOS/GOARCH and a folder")
	}
	goos, goarch, _ := strings.Cut(os.Args[1], "/")
	if err := stage(target{goos, goarch}, os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

type target struct{ goos, goarch string }

// goCommand runs the go command for the target, and returns its output.
func (t target) goCommand(args ...string) ([]byte, error) {
	command := exec.Command("go", args...)
	command.Env = append(os.Environ(), "GOOS="+t.goos, "GOARCH="+t.goarch, "CGO_ENABLED=0")
	command.Stderr = os.Stderr
	return command.Output()
}

func stage(t target, folder string) error {
	name := kernelspec.ProgramName(t.goos)
	// Jupyter fills in the folder, which only pip will know.
	dir, err := kernelspec.Describe(kernelspec.PrefixDataDir(folder), "{resource_dir}/"+name)
	if err != nil {
		return err
	}
	if _, err := t.goCommand("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", filepath.Join(dir, name), program); err != nil {
		return err
	}
	text, err := licences(t, program)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(folder, "THIRD-PARTY-LICENSES.txt"), text, 0o644)
}
