package progen

import (
	"fmt"
	"slices"
	"strings"
)

// The evaluator drops a copy or a repeated look-up where no write can matter.
// Other statements seldom have two names for one number, so these have many.

const aliasedVariables = `type body# struct { X $N; V [2]$N }
var a#, b#, c#, d#, e# $N = $n, 2, 3, 4, 5
xs#, i#, j# := []$N{6, 7, 8, 9}, 1, 2
ys#, bodies#, s# := xs#[1:], make([]body#, 3), body#{X: 1}
p#, q#, m# := &a#, &s#, map[int]$N{}
bump# := func(x $N) ($N, $N) { b#++; xs#[1] += x; return b#, x }`

var (
	aliasedNumbers = strings.Fields(`a# b# c# d# e# *p# xs#[i#] xs#[j#] xs#[i#+1] xs#[1] ys#[i#] ys#[j#] ys#[0] m#[i#] m#[j#]
		s#.X s#.V[1] s#.V[i#%2] q#.X q#.V[j#%2] bodies#[i#].X bodies#[j#].X bodies#[i#].V[0]`)
	aliasedBodies  = strings.Fields("s# *q# bodies#[i#] bodies#[j#]")
	aliasedIndexes = []string{"i# = (i# + 1) % 3", "j# = (i# + j#) % 3", "i#, j# = j#, i#", "ys# = xs#[i#%2:]", "xs# = append(xs#[:3], xs#[j#])"}
)

func (g *generator) aliasing() string {
	var body []string
	for range g.between(5, 12) {
		body = append(body, g.aliasedStatement())
	}
	const show = "fmt.Println(a#, b#, c#, d#, xs#, ys#, bodies#, s#, *p#, *q#, m#, i#, j#)"
	loop := "for range 3 " + braces(append(body, show)...)
	return g.expand([]string{strings.Join([]string{aliasedVariables, "_, _ = bump#, e#", loop}, "\n")})
}

func (g *generator) aliasedStatement() string {
	x, y, z := pick(g, aliasedNumbers), pick(g, aliasedNumbers), pick(g, aliasedNumbers)
	operator, body, other := g.oneOf("+", "-", "*"), pick(g, aliasedBodies), pick(g, aliasedBodies)
	addressable := slices.DeleteFunc(slices.Clone(aliasedNumbers), func(s string) bool { return strings.ContainsAny(s[:1], "mde") })
	return g.oneOf(
		fmt.Sprintf("%s = %s", x, y),
		fmt.Sprintf("%s = %s %s %s", x, y, operator, z),
		fmt.Sprintf("%s = %[1]s %s (%s - %s)", x, operator, y, z),
		fmt.Sprintf("%s %s= %s", x, operator, y),
		fmt.Sprintf("%s, %s = %[2]s, %[1]s %[3]s %[4]s", x, y, operator, z),
		fmt.Sprintf("{ t := %s; %s = %s; %[3]s = t }", x, y, z),
		fmt.Sprintf("{ t := %s; %s; %s += t + %[1]s }", x, pick(g, aliasedIndexes), y),
		fmt.Sprintf("{ t := %s; %s, %s = bump#(t); d# -= t }", x, y, z),
		fmt.Sprintf("{ t := %s; %s = %s; %s = t }", body, x, y, other),
		fmt.Sprintf("if %s < %s { %s++ }", x, y, z),
		fmt.Sprintf("%s, %s = %[2]s, %[1]s", body, other),
		fmt.Sprintf("%s = body#{%s, [2]$N{%s, %s}}", body, x, y, z),
		fmt.Sprintf("e# = e# %s 3; %s = e#", operator, x),
		"p# = &"+pick(g, addressable),
		"q# = &"+body,
		pick(g, aliasedIndexes),
	)
}
