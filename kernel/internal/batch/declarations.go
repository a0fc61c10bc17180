package batch

import (
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
)

// declaration is where the parameters cell gives a name its value.
type declaration struct {
	// The offsets of the value. For a name without a value of its own, as in
	// "var x float64", both are the end of the statement.
	start, end int
	usedInCell bool // the cell mentions the name elsewhere too
}

// declarations finds the names that a cell sets at its top level. A cell is no
// Go file, so each statement is parsed alone, and the rest is passed over.
func declarations(source string) map[string]declaration {
	found := map[string]declaration{}
	statements, mentions := scan(source)
	for _, span := range statements {
		const prefix = "package p; func _() {"
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "", prefix+source[span[0]:span[1]]+"\n}", parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		offset := func(pos token.Pos) int { return files.Position(pos).Offset - len(prefix) + span[0] }
		for _, statement := range file.Decls[0].(*ast.FuncDecl).Body.List {
			eachSetting(statement, func(name string, value ast.Expr) {
				d := declaration{offset(statement.End()), offset(statement.End()), mentions[name] > 1}
				if value != nil {
					d.start, d.end = offset(value.Pos()), offset(value.End())
				}
				found[name] = d
			})
		}
	}
	delete(found, "_")
	return found
}

// scan returns the spans between a cell's outermost semicolons, and how often
// each name occurs.
func scan(source string) (statements [][2]int, mentions map[string]int) {
	mentions = map[string]int{}
	file := token.NewFileSet().AddFile("", -1, len(source))
	var s scanner.Scanner
	s.Init(file, []byte(source), nil, 0)
	start, depth := -1, 0
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if start < 0 {
			start = file.Offset(pos)
		}
		switch tok {
		case token.IDENT:
			mentions[text]++
		case token.LPAREN, token.LBRACE, token.LBRACK:
			depth++
		case token.RPAREN, token.RBRACE, token.RBRACK:
			depth--
		case token.SEMICOLON:
			if depth == 0 {
				statements, start = append(statements, [2]int{start, file.Offset(pos)}), -1
			}
		}
	}
	return statements, mentions
}

// eachSetting visits the names that a statement sets, each with its own value
// or nil.
func eachSetting(statement ast.Stmt, visit func(name string, value ast.Expr)) {
	pair := func(target ast.Expr, i, count int, values []ast.Expr) {
		if name, ok := target.(*ast.Ident); ok && len(values) == count {
			visit(name.Name, values[i])
		} else if ok {
			visit(name.Name, nil)
		}
	}
	switch s := statement.(type) {
	case *ast.AssignStmt:
		for i, target := range s.Lhs {
			if s.Tok == token.DEFINE || s.Tok == token.ASSIGN {
				pair(target, i, len(s.Lhs), s.Rhs)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				for i, name := range spec.Names {
					pair(name, i, len(spec.Names), spec.Values)
				}
			}
		}
	}
}
