package check

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"strconv"
	"strings"

	"critlab/kernel/internal/cell/split"
)

// Source is the text of one cell.
type Source struct {
	Text string
	// file is the name under which the parser knows it.
	file string
}

// Line returns line n, counted from 1, or "" if there is none.
func (s *Source) Line(n int) string {
	for line := range strings.Lines(s.Text) {
		if n--; n == 0 {
			return strings.TrimRight(line, "\r\n")
		}
	}
	return ""
}

// directive makes the parser count what follows from a line and column of s.
func (s *Source) directive(line, column int) string {
	return fmt.Sprintf("\n//line %s:%d:%d\n", s.file, line, column)
}

// Diagnostic is one compile error. Line is 0 if it has no place in the cell.
type Diagnostic struct {
	Line, Column  int
	Message, Hint string
}

// Errors are the compile errors of a cell, in the order of their places.
type Errors []Diagnostic

func (e Errors) Error() string { return e[0].Message }

func (s *Source) diagnostic(offset int, message string) Diagnostic {
	before := s.Text[:min(offset, len(strings.TrimRight(s.Text, " \t\r\n")))]
	line := strings.Count(before, "\n") + 1
	return Diagnostic{Line: line, Column: len(before) - strings.LastIndexByte(before, '\n'), Message: message}
}

// Names of what every cell's package has besides the user's declarations.
const (
	// StatementsFunc is the function that holds the cell's statements.
	StatementsFunc = "cell" + mark
	// InstancesFunc mentions the instances of generics that need compiling again.
	InstancesFunc = "instances" + mark
)

// syntax is a parsed cell.
type syntax struct {
	source  *Source
	fset    *token.FileSet
	parts   split.Parts
	imports []*ast.ImportSpec
	// declarations and statements are files; body is the one function of the second.
	declarations, statements *ast.File
	body                     *ast.BlockStmt
	// starts says where in each of its files the cell's text begins.
	starts map[*token.File]int
}

// Parse reports the syntax errors of code as Errors.
func Parse(code string) error {
	_, err := parse(code, 0)
	return err
}

func parse(code string, number int) (*syntax, error) {
	code = strings.TrimPrefix(code, "\uFEFF")
	s := &syntax{
		source: &Source{Text: code, file: "cell" + mark + strconv.Itoa(number)},
		fset:   token.NewFileSet(),
		starts: map[*token.File]int{},
	}
	s.fset.AddFile("library", -1, libraryPositions)
	var err error
	if s.parts, err = split.Cell(code); err != nil {
		fault, _ := errors.AsType[*split.Error](err)
		return nil, Errors{s.source.diagnostic(fault.Offset, fault.Message)}
	}
	imports, err := s.parseFile("", s.parts.Imports, "")
	if err != nil {
		return nil, err
	}
	s.imports = imports.Imports
	if s.declarations, err = s.parseFile("", s.parts.Declarations, ""); err != nil {
		return nil, err
	}
	if s.statements, err = s.parseFile("func "+StatementsFunc+"() {", s.parts.Statements, "\n}"); err != nil {
		return nil, err
	}
	s.body = s.statements.Decls[0].(*ast.FuncDecl).Body
	s.body.List = ungroup(s.body.List)
	return s, nil
}

// ungroup gives each line of a "var ( … )" a statement of its own, so that a
// later line sees the lasting form of an earlier line's variable.
func ungroup(statements []ast.Stmt) []ast.Stmt {
	var single []ast.Stmt
	for _, statement := range statements {
		group, ok := statement.(*ast.DeclStmt)
		if !ok {
			single = append(single, statement)
			continue
		}
		decl := group.Decl.(*ast.GenDecl)
		for _, spec := range decl.Specs {
			single = append(single, &ast.DeclStmt{Decl: &ast.GenDecl{Doc: decl.Doc, TokPos: spec.Pos(), Tok: decl.Tok, Specs: []ast.Spec{spec}}})
		}
	}
	return single
}

func (s *syntax) parseFile(before, text, after string) (*ast.File, error) {
	head := "package main;" + before + s.source.directive(1, 1)
	file, err := parser.ParseFile(s.fset, "", head+text+after, parser.ParseComments|parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		offset, message := max(list[0].Pos.Offset-len(head), 0), list[0].Msg
		if offset >= len(text) {
			message = strings.Replace(message, "found '}'", "found 'EOF'", 1)
		}
		return nil, Errors{s.source.diagnostic(offset, "syntax error: "+message)}
	}
	s.starts[s.fset.File(file.Package)] = len(head)
	return file, err
}

// offset returns where pos is in the cell's text, if it is there.
func (s *syntax) offset(pos token.Pos) (int, bool) {
	file := s.fset.File(pos)
	start, ok := s.starts[file]
	if !ok {
		return 0, false
	}
	return max(file.Offset(pos)-start, 0), true
}

func (s *syntax) text(from, to token.Pos) string {
	start, _ := s.offset(from)
	end, _ := s.offset(to)
	return s.source.Text[min(start, end, len(s.source.Text)):min(end, len(s.source.Text))]
}

func (s *syntax) diagnostic(pos token.Pos, message string) Diagnostic {
	if offset, ok := s.offset(pos); ok {
		return s.source.diagnostic(offset, message)
	}
	return Diagnostic{Message: message}
}

// tokens returns the text of a node without its spacing and comments.
func (s *syntax) tokens(node ast.Node) string {
	text := s.text(node.Pos(), node.End())
	var (
		scan scanner.Scanner
		b    strings.Builder
	)
	scan.Init(token.NewFileSet().AddFile("", -1, len(text)), []byte(text), nil, 0)
	for {
		switch _, tok, literal := scan.Scan(); {
		case tok == token.EOF:
			return strings.ReplaceAll(b.String(), "; }", "}")
		case tok.IsLiteral():
			b.WriteString(literal + " ")
		default:
			b.WriteString(tok.String() + " ")
		}
	}
}

// eachName calls visit for the identifiers under node that a scope resolves.
func eachName(node ast.Node, visit func(*ast.Ident)) {
	ast.Inspect(node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			eachName(n.X, visit)
			return false
		case *ast.Ident:
			visit(n)
		}
		return true
	})
}

// receiverName returns the name of the type that a method belongs to.
func receiverName(decl *ast.FuncDecl) string {
	name := ""
	if len(decl.Recv.List) > 0 {
		eachName(decl.Recv.List[0].Type, func(id *ast.Ident) {
			if name == "" {
				name = id.Name
			}
		})
	}
	return name
}
