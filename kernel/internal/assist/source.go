package assist

import (
	"errors"
	"go/parser"
	"go/scanner"
	"go/token"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// lexeme is a token and its bytes in the cell.
type lexeme struct {
	token      token.Token
	start, end int
}

func scan(code string) []lexeme {
	file := token.NewFileSet().AddFile("", -1, len(code))
	var s scanner.Scanner
	// The scanner drops carriage returns from literals, which would shorten them.
	s.Init(file, []byte(strings.ReplaceAll(code, "\r", " ")), nil, scanner.ScanComments)
	var lexemes []lexeme
	for {
		pos, tok, text := s.Scan()
		if tok == token.EOF {
			return lexemes
		}
		if text == "" {
			text = tok.String()
		}
		start := file.Offset(pos)
		lexemes = append(lexemes, lexeme{tok, start, min(start+len(text), len(code))})
	}
}

// lexemeAt returns the token that a character typed at the cursor would fall
// in, if that is a comment or a literal.
func lexemeAt(code string, cursor int) (lexeme, bool) {
	for _, l := range scan(code[:cursor] + "0") {
		if l.start < cursor && cursor < l.end && l.token != token.IDENT && (l.token == token.COMMENT || l.token.IsLiteral()) {
			// "x." and a digit would read as x and a number.
			return l, code[l.start:cursor] != "."
		}
	}
	return lexeme{}, false
}

// wordAt returns the ends of the name that touches the cursor.
func wordAt(code string, cursor int) (start, end int) {
	inName := func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	return len(strings.TrimRightFunc(code[:cursor], inName)), len(code) - len(strings.TrimLeftFunc(code[cursor:], inName))
}

// clamp moves a cursor to the start of a character of the code.
func clamp(code string, cursor int) int {
	cursor = max(0, min(cursor, len(code)))
	for cursor > 0 && cursor < len(code) && !utf8.RuneStart(code[cursor]) {
		cursor--
	}
	return cursor
}

type chunkKind int

const (
	importChunk chunkKind = iota
	declChunk
	stmtChunk
)

// chunk is a top-level declaration or statement, with the comments before it.
type chunk struct {
	text  string
	start int
	kind  chunkKind
}

var closers = map[token.Token]string{token.LPAREN: ")", token.LBRACK: "]", token.LBRACE: "}"}

// unclosed follows one token's effect on the stack of closing brackets due.
func unclosed(stack []string, tok token.Token) []string {
	if closer, opens := closers[tok]; opens {
		return append(stack, closer)
	}
	if len(stack) > 0 && (tok == token.RPAREN || tok == token.RBRACK || tok == token.RBRACE) {
		return stack[:len(stack)-1]
	}
	return stack
}

// split cuts a cell into chunks that cover all of it.
func split(code string) []chunk {
	var chunks []chunk
	var stack []string
	var tokens []token.Token
	start, inHeader := 0, false
	for _, l := range scan(code) {
		if l.token == token.COMMENT {
			continue
		}
		tokens = append(tokens, l.token)
		stack = unclosed(stack, l.token)
		if len(stack) > 0 {
			continue
		}
		switch l.token {
		case token.IF, token.FOR, token.SWITCH:
			inHeader = true
		case token.SEMICOLON:
			// The semicolons of "for a; b; c" are written out, and end nothing.
			if !inHeader || code[l.start:l.end] != ";" {
				chunks = append(chunks, chunk{code[start:l.end], start, kindOf(tokens)})
				start, tokens, inHeader = l.end, nil, false
			}
		}
	}
	return append(chunks, chunk{code[start:], start, kindOf(tokens)})
}

// chunkAt returns the index of the chunk with a cursor in it. The end of the
// cell belongs to the last chunk that is not empty.
func chunkAt(chunks []chunk, cursor int) int {
	at := 0
	for i, c := range chunks {
		if c.start <= cursor && c.text != "" {
			at = i
		}
	}
	return at
}

func kindOf(tokens []token.Token) chunkKind {
	switch {
	case len(tokens) == 0:
		return stmtChunk
	case tokens[0] == token.IMPORT:
		return importChunk
	case tokens[0] == token.TYPE || tokens[0] == token.CONST:
		return declChunk
	case tokens[0] == token.FUNC:
		// A func literal has no name, either first or after a receiver.
		after := slices.Index(tokens, token.RPAREN) + 1
		if hasAt(tokens, 1, token.IDENT) || hasAt(tokens, after, token.IDENT) && hasAt(tokens, after+1, token.LPAREN) {
			return declChunk
		}
	}
	return stmtChunk
}

func hasAt(tokens []token.Token, i int, want token.Token) bool {
	return i < len(tokens) && tokens[i] == want
}

const noError = math.MaxInt

// firstError returns how far into text a chunk of this kind parses.
func (k chunkKind) firstError(text string) int {
	before, after := "package p;", ""
	if k == stmtChunk {
		before, after = "package p;func _(){", "\n}"
	}
	_, err := parser.ParseFile(token.NewFileSet(), "", before+text+after, parser.SkipObjectResolution)
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		return list[0].Pos.Offset - len(before)
	}
	return noError
}

// endings are what an unfinished construct may lack before its closing bracket.
var endings = []string{"", " _", " {}", ":", "()", "; {}", "; _ {}", ";; {}", " = _", " _ {}"}

// mend finishes a chunk that stops at the cursor. Before each closing bracket
// it adds the ending that lets the parser get furthest.
func (k chunkKind) mend(text string) string {
	var stack []string
	for _, l := range scan(text) {
		stack = unclosed(stack, l.token)
	}
	if len(stack) > maxNesting {
		return ""
	}
	for _, closer := range slices.Backward(slices.Insert(stack, 0, "")) {
		best, furthest := "", math.MinInt
		for _, ending := range endings {
			longer := text + ending + closer
			reached := k.firstError(longer)
			if reached != noError {
				reached = min(reached-len(longer), 0)
			}
			if reached > furthest {
				best, furthest = longer, reached
			}
		}
		text = best
	}
	return text
}

// asFile turns a cell into a Go file, and returns where the cursor is in it.
// Statements go into a last function. Chunks that do not parse are left out,
// except the cursor's, which is cut off at stop and mended.
func asFile(code string, cursor, stop int) (src string, at int) {
	chunks := split(code)
	current := chunkAt(chunks, cursor)
	var file strings.Builder
	for kind, opening := range []string{"package main\n", "", "func _() {\n"} {
		file.WriteString(opening)
		for i, c := range chunks {
			if c.kind != chunkKind(kind) {
				continue
			}
			parses := c.kind.firstError(c.text) == noError
			if i == current {
				at = file.Len() + cursor - c.start
				if !parses {
					c.text = c.kind.mend(c.text[:max(0, min(stop-c.start, len(c.text)))])
				}
			}
			if parses || i == current {
				file.WriteString(c.text + "\n")
			}
		}
	}
	return file.String() + "}\n", at
}
