package check

import (
	"go/token"
	"go/types"
	"reflect"
	"strconv"

	"critlab/kernel/internal/cell/vet"
	"critlab/kernel/internal/cell/watch"
)

// probes are the compiled functions that watched code calls. They name a site
// by its index, and outlive the cell's syntax.
type probes struct {
	log   *watch.Log
	sites []probeSite
}

type probeSite struct {
	*watch.Site
	kind   vet.Kind
	result int
}

func (p *probes) failed(site int, err error) {
	if s := p.sites[site]; s.kind == vet.Kept {
		p.log.Keep(s.Site, err)
	} else {
		p.log.Note(s.Site, err)
	}
}

// watched returns a function that calls f and reports its error.
func (p *probes) watched(site int, f any) any {
	function := reflect.ValueOf(f)
	if function.IsNil() {
		return f
	}
	call := function.Call
	if function.Type().IsVariadic() {
		call = function.CallSlice
	}
	return reflect.MakeFunc(function.Type(), func(args []reflect.Value) []reflect.Value {
		results := call(args)
		if err, ok := results[p.sites[site].result].Interface().(error); ok {
			p.failed(site, err)
		}
		return results
	}).Interface()
}

func (p *probes) carried(site int, value any) any {
	if v := reflect.ValueOf(value); v.Kind() == reflect.Pointer && v.IsNil() {
		return value
	}
	if carrier, ok := value.(interface{ Err() error }); ok && carrier.Err() != nil {
		p.log.Note(p.sites[site].Site, carrier.Err())
	}
	return value
}

func (p *probes) quotient(site int, a, b int) int { return int(p.quotient64(site, int64(a), int64(b))) }

func (p *probes) quotient64(site int, a, b int64) int64 {
	if a%b != 0 {
		p.log.Note(p.sites[site].Site, division{a, b})
	}
	return a / b
}

// division is worded only if it is the first at its site.
type division struct{ a, b int64 }

func (d division) String() string {
	return vet.Truncated(strconv.FormatInt(d.a/d.b, 10), float64(d.a)/float64(d.b))
}

// signatureOf returns the type of a probe, all of whose types are predeclared.
func signatureOf(probe any) *types.Signature {
	variables := func(list func(func(reflect.Type) bool)) *types.Tuple {
		var variables []*types.Var
		for t := range list {
			name := t.Name()
			if name == "" {
				name = "any"
			}
			variables = append(variables, types.NewParam(token.NoPos, nil, "", types.Universe.Lookup(name).Type()))
		}
		return types.NewTuple(variables...)
	}
	t := reflect.TypeOf(probe)
	return types.NewSignatureType(nil, nil, nil, variables(t.Ins()), variables(t.Outs()), false)
}
