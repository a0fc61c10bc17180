// Command wheel builds critlab's Python packages. Run it in the module's root:
//
//	go run ./internal/wheel [-o FOLDER] [GOOS/GOARCH]...
//
// With no target, it builds all six.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"

	"critlab/internal/pyenv"
)

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

func main() {
	log.SetFlags(0)
	log.SetPrefix("wheel: ")
	folder := flag.String("o", "dist", "write the wheels to this `folder`")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	if err := build(context.Background(), *folder, targets); err != nil {
		log.Fatal(err)
	}
}

func build(ctx context.Context, folder string, targets []string) error {
	if _, err := os.Stat("pyproject.toml"); err != nil {
		return fmt.Errorf("run this in the module's root: %w", err)
	}
	python, err := pyenv.Env{Name: "wheel"}.Ensure(ctx, os.Stderr, "hatchling>=1.24,<2")
	if err != nil {
		return err
	}
	for _, target := range targets {
		hatch := exec.CommandContext(ctx, python, "-I", "-B", "-m", "hatchling", "build", "--target", "wheel", "--directory", folder)
		hatch.Env = append(os.Environ(), "CRITLAB_TARGET="+target)
		hatch.Stdout, hatch.Stderr = os.Stdout, os.Stderr
		if err := hatch.Run(); err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
	}
	return nil
}
