// Package split sorts the text of a cell into the three parts that Go's
// grammar keeps apart: imports, package-level declarations and statements.
package split

import (
	"bytes"
	"fmt"
	"go/scanner"
	"go/token"
	"strings"
)

// Limits of one cell.
const (
	MaxBytes   = 1 << 20
	MaxNesting = 500
)

// Parts holds three copies of a cell, each with the other parts blanked out,
// so that a byte has the same offset, line and column in all of them.
type Parts struct {
	Imports, Declarations, Statements string
	// HasPackageClause is true for a pasted source file. Its variables are
	// among the declarations; those of other cells are statements.
	HasPackageClause bool
	// EndsInSemicolon is true if the last token is a written semicolon.
	EndsInSemicolon bool
}

// Error is a fault at a byte offset of the cell.
type Error struct {
	Offset  int
	Message string
	// Unfinished is true if more text could mend the fault.
	Unfinished bool
}

func (e *Error) Error() string { return e.Message }

// lexeme is a token with its extent and the number of brackets around it.
type lexeme struct {
	token token.Token
	// lead is the offset of the comments that stand before the token.
	lead, start int
	depth       int
	// inserted marks a semicolon that stands for the end of a line.
	inserted bool
}

// Cell splits code. The error is an *Error.
func Cell(code string) (Parts, error) {
	lexemes, err := scan(code)
	if err != nil {
		return Parts{}, err
	}
	var parts Parts
	statements := []byte(code)
	blanked := []byte(code)
	blank(blanked)
	imports, declarations := bytes.Clone(blanked), blanked
	for first := true; len(lexemes) > 0; first = false {
		item := firstItem(lexemes)
		lexemes = lexemes[len(item):]
		from, to := item[0].lead, len(code)
		if len(lexemes) > 0 {
			to = lexemes[0].lead
		}
		last := item[len(item)-1]
		parts.EndsInSemicolon = last.token == token.SEMICOLON && !last.inserted
		switch keyword := item[0].token; {
		case keyword == token.PACKAGE && first && len(item) == 3 && item[1].token == token.IDENT:
			parts.HasPackageClause = true
		case keyword == token.IMPORT:
			copy(imports[from:to], code[from:to])
		case keyword == token.TYPE, keyword == token.CONST, declaresFunction(item),
			keyword == token.VAR && parts.HasPackageClause:
			copy(declarations[from:to], code[from:to])
		default:
			continue
		}
		blank(statements[from:to])
	}
	parts.Imports, parts.Declarations, parts.Statements = string(imports), string(declarations), string(statements)
	return parts, nil
}

func blank(text []byte) {
	for i, b := range text {
		if b != '\n' {
			text[i] = ' '
		}
	}
}

// firstItem returns the lexemes up to and including the first semicolon
// outside brackets.
func firstItem(lexemes []lexeme) []lexeme {
	for i, l := range lexemes {
		if l.token == token.SEMICOLON && l.depth == 0 {
			return lexemes[:i+1]
		}
	}
	return lexemes
}

// declaresFunction tells "func f(" and "func (r T) m(" from a func literal.
func declaresFunction(item []lexeme) bool {
	var outer []token.Token
	for _, l := range item {
		if l.depth == 0 && len(outer) < 5 {
			outer = append(outer, l.token)
		}
	}
	if len(outer) < 2 || outer[0] != token.FUNC {
		return false
	}
	return outer[1] == token.IDENT ||
		len(outer) == 5 && outer[1] == token.LPAREN && outer[3] == token.IDENT && outer[4] == token.LPAREN
}

var closers = map[token.Token]token.Token{
	token.LPAREN: token.RPAREN, token.LBRACK: token.RBRACK, token.LBRACE: token.RBRACE,
}

// scan returns the tokens of code, whose brackets must pair up.
func scan(code string) ([]lexeme, *Error) {
	if len(code) > MaxBytes {
		return nil, &Error{Message: fmt.Sprintf("the cell has more than %d bytes: split it, or read its data from a file", MaxBytes)}
	}
	var (
		s       scanner.Scanner
		fault   *Error
		lexemes []lexeme
		open    []lexeme
	)
	file := token.NewFileSet().AddFile("", -1, len(code))
	s.Init(file, []byte(code), func(at token.Position, message string) {
		if fault == nil {
			spansLines := strings.HasPrefix(message, "raw string") || strings.HasPrefix(message, "comment")
			fault = &Error{Offset: at.Offset, Message: message, Unfinished: spansLines}
		}
	}, scanner.ScanComments)
	for lead := -1; ; {
		pos, tok, literal := s.Scan()
		if fault != nil {
			return nil, fault
		}
		if tok == token.EOF {
			break
		}
		l := lexeme{token: tok, start: file.Offset(pos), inserted: tok == token.SEMICOLON && literal == "\n"}
		if lead < 0 {
			lead = l.start
		}
		if tok == token.COMMENT {
			continue
		}
		l.lead, lead = lead, -1
		if open, fault = nest(open, &l); fault != nil {
			return nil, fault
		}
		lexemes = append(lexemes, l)
	}
	if n := len(open); n > 0 {
		last := open[n-1]
		message := fmt.Sprintf("syntax error: unexpected EOF, expected %s to close this %s", closers[last.token], last.token)
		return nil, &Error{Offset: last.start, Message: message, Unfinished: true}
	}
	return lexemes, nil
}

// nest sets the depth of l and returns the brackets that are open after it.
func nest(open []lexeme, l *lexeme) ([]lexeme, *Error) {
	l.depth = len(open)
	switch l.token {
	case token.LPAREN, token.LBRACK, token.LBRACE:
		if len(open) == MaxNesting {
			return nil, &Error{Offset: l.start, Message: fmt.Sprintf("brackets are nested more than %d deep: name the inner parts", MaxNesting)}
		}
		return append(open, *l), nil
	case token.RPAREN, token.RBRACK, token.RBRACE:
		if len(open) == 0 {
			return nil, &Error{Offset: l.start, Message: fmt.Sprintf("syntax error: unexpected %s", l.token)}
		}
		l.depth--
		if want := closers[open[l.depth].token]; want != l.token {
			return nil, &Error{Offset: l.start, Message: fmt.Sprintf("syntax error: unexpected %s, expected %s", l.token, want)}
		}
		return open[:l.depth], nil
	}
	return open, nil
}

// Unfinished reports whether code stops in the middle of a statement, and how
// many brackets are open there.
func Unfinished(code string) (unfinished bool, depth int) {
	lexemes, fault := scan(code)
	if fault != nil {
		return fault.Unfinished, openBrackets(code)
	}
	return len(lexemes) > 0 && lexemes[len(lexemes)-1].token != token.SEMICOLON, 0
}

func openBrackets(code string) int {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	for depth := 0; ; {
		switch _, tok, _ := s.Scan(); tok {
		case token.LPAREN, token.LBRACK, token.LBRACE:
			depth++
		case token.RPAREN, token.RBRACK, token.RBRACE:
			depth--
		case token.EOF:
			return max(depth, 0)
		}
	}
}
