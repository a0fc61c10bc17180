// Command typecheck checks the module, and all that it imports, as another
// system would see it. That finds what a cross-compiler would, short of linking,
// in a fraction of the time.
//
//	GOOS=windows typecheck
package main

import (
	"log"
	"os"

	"golang.org/x/tools/go/packages"
)

func main() {
	loaded, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax &^ packages.NeedTypesInfo, Tests: true}, "./...")
	if err != nil {
		log.Fatal(err)
	}
	if packages.PrintErrors(loaded) > 0 {
		os.Exit(1)
	}
}
