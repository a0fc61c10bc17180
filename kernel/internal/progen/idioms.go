package progen

import (
	_ "embed"
	"regexp"
	"strings"
	"sync"
)

//go:embed idioms.txt
var idiomText string

// idioms are the templates: each is some declarations, then statements.
var idioms = sync.OnceValue(func() [][]string {
	var parsed [][]string
	for _, section := range strings.Split(strings.ReplaceAll(idiomText, "\r", ""), "\n== ")[1:] {
		_, body, _ := strings.Cut(section, "\n")
		parsed = append(parsed, strings.Split(strings.TrimSpace(body), "\n\n"))
	}
	return parsed
})

var hole = regexp.MustCompile(`\$(do|[TKNOtknoifsb])`)

func (g *generator) idiom() string { return g.expand(pick(g, idioms())) }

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
