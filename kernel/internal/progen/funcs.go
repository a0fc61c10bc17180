package progen

import (
	"fmt"
	"slices"
	"strings"
)

// function is something to call.
type function struct {
	code      string
	signature *typ
}

// frame says what the statement being written may do.
type frame struct {
	pure     bool // it may change only the function's own variables
	locals   int  // where those start in the scope
	block    int  // where the innermost block's start
	nesting  int  // of blocks and functions
	detached bool // it may neither return nor defer
	results  []*typ
	named    bool   // the results have names
	calls    *bool  // set when the function calls another
	loops    []loop // the enclosing ones in this function
}

func (g *generator) declareFunction() {
	f := function{g.fresh("f") + global, g.signature(g.oneIn(2))}
	if g.oneIn(4) {
		g.funcs = append(g.funcs, f) // so that it can call itself
	}
	g.declare("func %s%s", f.code, g.function(f.signature))
	g.funcs = append(g.funcs, f)
}

// function returns a function's signature and body.
func (g *generator) function(t *typ, receiver ...variable) string {
	outer, start := g.in, len(g.scope)
	defer func() { g.in, g.scope = outer, g.scope[:start] }()
	g.in = frame{pure: !t.effects, locals: start, block: start, nesting: outer.nesting + 1, results: t.results, calls: new(bool)}
	g.scope = append(g.scope, receiver...)
	params := list(t.params, func(t *typ) string { return g.bind("p", t) + " " + t.name })
	var body []string
	if t.variadic {
		params += ", rest ...float64"
		body = append(body, "fmt.Println(rest, rest == nil)")
	}
	fallback := list(t.results, g.simplest)
	results := list(t.results, typeName)
	if g.in.named = len(t.results) > 0 && !slices.ContainsFunc(t.results, func(t *typ) bool { return !isPlain(t) }) && g.oneIn(2); g.in.named {
		results = list(t.results, func(t *typ) string { return g.bind("res", t) + " " + t.name })
	}
	for range g.between(0, max(0, 5-2*g.in.nesting)) {
		body = append(body, g.statement())
	}
	body = append(body, g.returnStatement())
	if *g.in.calls {
		guard := fmt.Sprintf("if %[1]s--; %[1]s < 0 { return %s }", g.helper("fuel"), fallback)
		body = slices.Insert(body, 0, guard)
	}
	return fmt.Sprintf("(%s) (%s) %s", params, results, braces(body...))
}

// simplest returns a value of type t that needs no call.
func (g *generator) simplest(t *typ) string {
	switch t.kind {
	case arrayKind, sliceKind, structKind:
		return t.name + "{" + list(slices.Repeat(t.parts(), max(1, t.length)), g.simplest) + "}"
	case mapKind:
		return t.name + "{}"
	case pointerKind:
		return "new(" + g.simplest(t.elem) + ")"
	case funcKind:
		return t.name + " { return " + list(t.results, g.simplest) + " }"
	case interfaceKind:
		return t.name + "(" + g.simplest(t.dynamic[0]) + ")"
	}
	return t.name + "(" + g.constant(t) + ")"
}

// bind adds a variable to the scope and returns its name.
func (g *generator) bind(prefix string, t *typ) string {
	name := g.fresh(prefix)
	g.scope = append(g.scope, variable{name: name, typ: t})
	return name
}

// callees returns some functions and methods in scope.
func (g *generator) callees() []function {
	callees := slices.Clone(g.funcs)
	if p, ok := g.somePlace(func(p place) bool { return len(p.typ.callable()) > 0 }); ok {
		for _, m := range p.typ.callable() {
			if !m.byPointer || p.addressable || p.typ.kind == pointerKind {
				callees = append(callees, function{p.code + "." + m.name, m.signature})
			}
		}
	}
	return callees
}

func (g *generator) funcValue(t *typ, depth int) string {
	if depth < -1 || g.in.nesting > maxNesting {
		return "(" + g.simplest(t) + ")"
	}
	if g.oneIn(2) {
		if known := filter(g.callees(), func(f function) bool { return f.signature == t }); len(known) > 0 {
			return pick(g, known).code
		}
	}
	return "(func" + g.function(t) + ")"
}

// call returns a call of a function that suits, and its type, or "".
func (g *generator) call(suits func(*typ) bool, depth int) (string, *typ) {
	signatures := filter(g.types, func(t *typ) bool { return t.kind == funcKind && suits(t) })
	if len(signatures) == 0 {
		return "", nil
	}
	t := pick(g, signatures)
	callees := filter(g.callees(), func(f function) bool { return f.signature == t })
	if p, ok := g.placeOf(t, depth); ok {
		callees = append(callees, function{p.code, t})
	}
	if len(callees) == 0 {
		return "", nil
	}
	if g.in.calls != nil {
		*g.in.calls = true
	}
	args := g.exprs(t.params, depth)
	if t.variadic {
		args += g.oneOf("", ", 1, 3/2", ", "+g.expr(floatType, depth), ", []float64{2.5}...")
	}
	return pick(g, callees).code + "(" + args + ")", t
}

func (g *generator) callFor(result *typ, depth int) string {
	code, _ := g.call(func(t *typ) bool { return !t.effects && slices.Equal(t.results, []*typ{result}) }, depth)
	return code
}

func (g *generator) mayCall(t *typ) bool { return !t.effects || !g.in.pure }

// callStatement keeps the results in whole variables: Go does not say whether
// an index on the left is read before or after the call changes it.
func (g *generator) callStatement() string {
	code, t := g.call(g.mayCall, 1)
	if code == "" || len(t.results) == 0 || g.oneIn(5) {
		return code
	}
	var targets []string
	for _, result := range t.results {
		target := "_"
		if p, ok := g.placeOf(result, 0); ok && p.assignable && !strings.ContainsAny(p.code, ".[*") {
			target = p.code
		}
		targets = append(targets, target)
	}
	if g.oneIn(2) {
		return strings.Join(targets, ", ") + " = " + code
	}
	return defineAll(list(t.results, func(t *typ) string { return g.bind("v", t) }), code)
}

func (g *generator) returnStatement() string {
	if g.in.named && g.oneIn(3) {
		return "return"
	}
	if len(g.in.results) > 1 && g.oneIn(3) {
		if code, _ := g.call(func(t *typ) bool { return g.mayCall(t) && slices.Equal(t.results, g.in.results) }, 1); code != "" {
			return "return " + code
		}
	}
	return "return " + g.exprs(g.in.results, 2)
}

func (g *generator) deferStatement() string {
	if g.in.detached {
		return ""
	}
	return g.try(
		func() string { return "defer " + g.printStatement() },
		func() string { return "defer " + g.closureCall() },
		func() string {
			if code, _ := g.call(g.mayCall, 1); code != "" {
				return "defer " + code
			}
			return ""
		})
}

// closureCall calls a func literal that may change what its caller may.
func (g *generator) closureCall() string {
	outer := g.in
	defer func() { g.in = outer }()
	t := g.someType(isAny)
	arg := g.expr(t, 1)
	g.in.results, g.in.named, g.in.detached, g.in.loops = nil, false, false, nil
	param := variable{name: g.fresh("p"), typ: t}
	return fmt.Sprintf("func(%s %s) %s(%s)", param.name, t.name, braces(g.block(param)...), arg)
}
