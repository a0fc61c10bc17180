package assist

import (
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"critlab/kernel/internal/symbols"
	"critlab/thermo"
)

// maxFiles is how many file names are offered at once.
const maxFiles = 500

// What stands before the bracket that a string is in says what the string names.
var (
	takesComponent = regexp.MustCompile(`(?:Components?\s*\(|Components\s*[:=]\s*(?:\[\]string\s*\{|append\())$`)
	takesFile      = regexp.MustCompile(`\b(?:Load|Read|Write|Save|Open|Create|Stat|Remove|Glob)\w*\s*\($`)
	startsList     = regexp.MustCompile(`(?:\]string|[{,])\s*\{$`)
)

// completeLiteral offers what a string may name: a package, a component or a
// file. Other literals, and comments, get nothing.
func completeLiteral(code string, literal lexeme, cursor int) Completion {
	if literal.token != token.STRING {
		return Completion{Start: cursor, End: cursor}
	}
	completion := Completion{Start: literal.start + 1, End: cursor}
	typed, opening, chunks := code[completion.Start:cursor], upToBracket(code[:literal.start]), split(code)
	switch {
	case chunks[chunkAt(chunks, literal.start)].kind == importChunk:
		completion.Matches = importPaths(typed)
	case takesComponent.MatchString(opening):
		completion.Matches = componentNames(typed)
	case takesFile.MatchString(opening):
		completion.Matches = fileNames(typed, code[literal.start])
	case typed == "":
	case startsList.MatchString(opening):
		completion.Matches = append(componentNames(typed), fileNames(typed, code[literal.start])...)
	default:
		if completion.Matches = fileNames(typed, code[literal.start]); completion.Matches == nil && opening == "" {
			completion.Matches = componentNames(typed)
		}
	}
	return completion
}

// upToBracket returns code as far as the innermost bracket that is open at its end.
func upToBracket(code string) string {
	ends := []int{0}
	for _, l := range scan(code) {
		if _, opens := closers[l.token]; opens {
			ends = append(ends, l.end)
		} else if len(ends) > 1 && (l.token == token.RPAREN || l.token == token.RBRACK || l.token == token.RBRACE) {
			ends = ends[:len(ends)-1]
		}
	}
	return code[:ends[len(ends)-1]]
}

// importPaths returns the paths that start as typed, or whose last element does.
func importPaths(typed string) (matches []Match) {
	for _, known := range symbols.Paths() {
		if strings.HasPrefix(known, typed) || strings.HasPrefix(path.Base(known), typed) {
			matches = append(matches, Match{Text: known, Kind: "path"})
		}
	}
	return matches
}

// componentNames offers each component once: by its name if that starts as
// typed, and otherwise by its first alias that does. Blends follow.
func componentNames(typed string) (matches []Match) {
	fits := func(name string) bool { return strings.HasPrefix(strings.ToLower(name), strings.ToLower(typed)) }
	for _, c := range thermo.Components("") {
		names := append([]string{c.Name, strings.TrimPrefix(c.Name, "n-")}, c.Aliases...)
		if !slices.ContainsFunc(names, fits) && fits(c.Formula) {
			if _, err := thermo.LookupComponent(c.Formula); err == nil { // Isomers share one.
				names = append(names, c.Formula)
			}
		}
		if i := slices.IndexFunc(names, fits); i >= 0 {
			matches = append(matches, Match{Text: names[i], Kind: "component", Detail: c.Name})
		}
	}
	for _, blend := range thermo.Blends() {
		if fits(blend) {
			matches = append(matches, Match{Text: blend, Kind: "blend"})
		}
	}
	return matches
}

// fileNames returns the files and folders that start as typed, written for a
// string that opens with quote. Hidden ones need their dot.
func fileNames(typed string, quote byte) []Match {
	typed, err := strconv.Unquote(string(quote) + typed + string(quote))
	if err != nil {
		return nil
	}
	folder, prefix := filepath.Split(typed)
	entries, _ := os.ReadDir(folder + ".") // What cannot be read offers nothing.
	var candidates []Match
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, ".") && prefix == "" {
			continue
		}
		if entry.IsDir() {
			name += "/"
		}
		candidates = append(candidates, Match{Text: name, Kind: "path"})
	}
	matches := matching(candidates, prefix)
	matches = matches[:min(len(matches), maxFiles)]
	for i, m := range matches {
		if matches[i].Text = folder + m.Text; quote == '"' {
			quoted := strconv.Quote(matches[i].Text)
			matches[i].Text = quoted[1 : len(quoted)-1]
		}
	}
	return matches
}
