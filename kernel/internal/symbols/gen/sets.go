package main

import (
	"bytes"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"
)

// stampFile records what the external set was made from. Delete it to have
// the set made again.
const stampFile = "data/SOURCES"

func generateOwn() (*fileSet, error) {
	loaded, err := loadTypes(func(string) bool { return true }, ownPackages...)
	if err != nil {
		return nil, err
	}
	files := newFileSet("own", "this module's packages")
	if err := files.addPackages(loaded); err != nil {
		return nil, err
	}
	// Public types may be aliases of internal ones, or embed them.
	var exposed []string
	for _, pkg := range loaded {
		exposed = append(exposed, exposedInternals(pkg.Types)...)
	}
	if len(exposed) == 0 {
		return files, nil
	}
	return files, files.addCommentsOf(exposed...)
}

// generateExternal returns nil if the set is current. Patch releases of Go
// do not change the API, so they do not count.
func generateExternal() (*fileSet, error) {
	language, err := goList("{{.GoVersion}}")
	if err != nil {
		return nil, err
	}
	language = version.Lang("go" + language)
	modules, err := goList("{{.Path}} {{.Version}}", gonumModules...)
	if err != nil {
		return nil, err
	}
	stamp := fmt.Appendf(nil, "%s\nwithout %s\n\n%s\n\n%s\n",
		language, strings.Join(omitted, " "), modules, strings.Join(gonumPackages, "\n"))
	files := newFileSet("external", "the standard library and gonum")
	if old, err := os.ReadFile(filepath.Join(files.dir, stampFile)); err == nil && sameText(old, stamp) {
		return nil, nil
	}
	if version.Lang(runtime.Version()) != language {
		return nil, fmt.Errorf("the standard library's bindings must be made with %s, as go.mod says, not %s", language, runtime.Version())
	}
	loaded, err := loadTypes(func(path string) bool { return !isOmitted(path) }, append(slices.Clone(gonumPackages), "std")...)
	if err != nil {
		return nil, err
	}
	if err := files.addPackages(loaded); err != nil {
		return nil, err
	}
	if err := files.addCommentsOf("builtin"); err != nil {
		return nil, err
	}
	files.add(stampFile, stamp, sameText)
	return files, files.addLicences()
}

func (s *fileSet) addPackages(loaded []*packages.Package) error {
	for _, pkg := range loaded {
		bindings, err := bindingsSource(s.dir, pkg.Types)
		if err != nil {
			return err
		}
		s.add(fileStem(pkg.PkgPath)+".go", bindings, sameText)
		exported, err := exportData(pkg.Types)
		if err != nil {
			return err
		}
		s.add("data/"+fileStem(pkg.PkgPath)+".types", exported, sameAPI(pkg.PkgPath))
		if err := s.addComments(pkg); err != nil {
			return err
		}
	}
	index, err := indexSource(s.dir, s.subject, loaded)
	s.add("index.go", index, sameText)
	return err
}

func (s *fileSet) addCommentsOf(paths ...string) error {
	loaded, err := load(0, paths...)
	if err != nil {
		return err
	}
	for _, pkg := range loaded {
		if err := s.addComments(pkg); err != nil {
			return err
		}
	}
	return nil
}

func (s *fileSet) addComments(pkg *packages.Package) error {
	comments, err := commentData(pkg)
	s.add("data/"+fileStem(pkg.PkgPath)+".docs", comments, sameUnzipped)
	return err
}

// addLicences puts the terms of the embedded doc comments beside them.
func (s *fileSet) addLicences() error {
	root, err := goCommand("env", "GOROOT")
	if err != nil {
		return err
	}
	dirs, err := goList("{{.Dir}}", gonumModules...)
	if err != nil {
		return err
	}
	names := append([]string{"the Go standard library"}, gonumModules...)
	text := []byte("The .docs files here hold the doc comments of other projects, under these terms.\n")
	for i, dir := range append([]string{root}, strings.Split(dirs, "\n")...) {
		licence, err := os.ReadFile(filepath.Join(dir, "LICENSE"))
		if err != nil {
			return err
		}
		text = fmt.Appendf(text, "\n== %s ==\n\n%s\n", names[i], bytes.TrimSpace(licence))
	}
	s.add("data/LICENSES", text, sameText)
	return nil
}

func fileStem(importPath string) string { return strings.ReplaceAll(importPath, "/", "-") }

func goList(format string, modules ...string) (string, error) {
	return goCommand(append([]string{"list", "-m", "-f", format}, modules...)...)
}

func goCommand(args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}
