// Command gen writes the generated files of package symbols. It runs in that
// package's directory and touches only the files whose content has changed.
//
// With -check it writes nothing, and fails if a file is out of date.
package main

import (
	"flag"
	"fmt"
	"log"
	"strings"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("gen: ")
	check := flag.Bool("check", false, "report stale files and write nothing")
	flag.Parse()
	if err := run(*check); err != nil {
		log.Fatal(err)
	}
}

func run(check bool) error {
	var stale []string
	for _, generate := range []func() (*fileSet, error){generateExternal, generateOwn} {
		files, err := generate()
		if err != nil {
			return err
		}
		if files == nil {
			continue
		}
		changed, err := files.changed()
		if err != nil {
			return err
		}
		if check {
			stale = append(stale, changed...)
		} else if err := files.write(changed); err != nil {
			return err
		}
	}
	if len(stale) > 0 {
		return fmt.Errorf("out of date: %s; run go generate ./kernel/internal/symbols", strings.Join(stale, ", "))
	}
	return nil
}
