package symbols

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"sync"
)

// Doc returns the doc comment of a name in a package, or "" if there is none.
// The name is "Name", "Type.Method" or "Type.Field", or "" for the package
// itself. The path "builtin" holds the predeclared names.
func Doc(importPath, name string) string {
	comments, ok := commentCache.Load(importPath)
	if !ok {
		comments = readComments(importPath)
		commentCache.Store(importPath, comments)
	}
	return comments.(map[string]string)[name]
}

var commentCache sync.Map // import path to map[string]string

// readComments returns nil for a package without embedded comments.
func readComments(importPath string) map[string]string {
	compiled, _ := find(importPath)
	data, err := compiled.read(".docs")
	if err != nil {
		return nil
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	var comments map[string]string
	if json.NewDecoder(unzipped).Decode(&comments) != nil {
		return nil
	}
	return comments
}
