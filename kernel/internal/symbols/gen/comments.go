package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"go/ast"
	"go/parser"
	"go/token"

	"golang.org/x/tools/go/packages"
)

// commentData returns a package's doc comments as a gzipped JSON object whose
// keys are "Name", "Type.Member", and "" for the package.
func commentData(pkg *packages.Package) ([]byte, error) {
	c := comments{text: map[string]string{}, all: pkg.PkgPath == "builtin"}
	for _, name := range pkg.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		c.addFile(file)
	}
	var data bytes.Buffer
	zipped := gzip.NewWriter(&data)
	err := errors.Join(json.NewEncoder(zipped).Encode(c.text), zipped.Close())
	return data.Bytes(), err
}

type comments struct {
	text map[string]string
	all  bool // keep lower-case names too
}

func (c comments) addFile(file *ast.File) {
	if text := file.Doc.Text(); len(text) > len(c.text[""]) {
		c.text[""] = text
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			c.add(receiverPrefix(decl), decl.Name, decl.Doc)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				c.addSpec(spec, decl.Doc)
			}
		}
	}
}

func (c comments) addSpec(spec ast.Spec, group *ast.CommentGroup) {
	switch spec := spec.(type) {
	case *ast.ValueSpec:
		// A remark at the end of the line adds to the group's comment.
		doc := &ast.CommentGroup{}
		for _, part := range []*ast.CommentGroup{cmp.Or(spec.Doc, group), spec.Comment} {
			if part != nil {
				doc.List = append(doc.List, part.List...)
			}
		}
		for _, name := range spec.Names {
			c.add("", name, doc)
		}
	case *ast.TypeSpec:
		c.add("", spec.Name, cmp.Or(spec.Doc, spec.Comment, group))
		switch typ := spec.Type.(type) {
		case *ast.StructType:
			c.addMembers(spec.Name.Name, typ.Fields)
		case *ast.InterfaceType:
			c.addMembers(spec.Name.Name, typ.Methods)
		}
	}
}

func (c comments) addMembers(typeName string, members *ast.FieldList) {
	for _, member := range members.List {
		for _, name := range member.Names {
			c.add(typeName+".", name, cmp.Or(member.Doc, member.Comment))
		}
	}
}

func (c comments) add(prefix string, name *ast.Ident, doc *ast.CommentGroup) {
	if text := doc.Text(); text != "" && (c.all || name.IsExported()) {
		c.text[prefix+name.Name] = text
	}
}

// receiverPrefix returns "Type." for a method and "" for a function.
func receiverPrefix(decl *ast.FuncDecl) string {
	if decl.Recv == nil {
		return ""
	}
	for node := range ast.Preorder(decl.Recv.List[0].Type) {
		if name, ok := node.(*ast.Ident); ok {
			return name.Name + "."
		}
	}
	return ""
}
