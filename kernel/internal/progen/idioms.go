package progen

import (
	_ "embed"
	"regexp"
	"strings"
)

//go:embed idioms.txt
var idiomText string

var idioms = sections(idiomText)

type section struct {
	name       string
	paragraphs []string
}

// sections splits a text at the lines that start with "== ".
func sections(text string) []section {
	var parsed []section
	for _, part := range strings.Split(strings.ReplaceAll(text, "\r", ""), "\n== ")[1:] {
		name, body, _ := strings.Cut(part, "\n")
		parsed = append(parsed, section{name, strings.Split(strings.TrimSpace(body), "\n\n")})
	}
	return parsed
}

var hole = regexp.MustCompile(`\$(do|[TKNOtknoifsb])`)

func (g *generator) idiom() string { return g.expand(pick(g, idioms).paragraphs) }

// expand fills a template's holes, as the top of idioms.txt describes.
func (g *generator) expand(template []string) string {
	chosen := map[string]*typ{
		"T": g.someType(isPrintable), "K": g.someType(isPlain), "N": g.someType(isReal), "O": g.someType(isOrdered),
		"I": intType, "F": floatType, "S": stringType, "B": boolType,
	}
	number := g.fresh("_")
	fill := func(text string) string {
		text = strings.NewReplacer("@", number+global, "#", number).Replace(text)
		return hole.ReplaceAllStringFunc(text, func(match string) string {
			name := match[1:]
			if name == "do" {
				return g.closureCall()
			}
			if t, isType := chosen[name]; isType {
				return t.name
			}
			return g.variableExpr(chosen[strings.ToUpper(name)], 1)
		})
	}
	last := len(template) - 1
	for _, decl := range template[:last] {
		g.decls = append(g.decls, fill(decl))
	}
	return fill(template[last])
}
