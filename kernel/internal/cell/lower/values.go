package lower

import (
	"fmt"
	exact "go/constant"
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"
)

// expr is lowered text without effects.
type expr struct {
	text  string
	class class
}

type class int

const (
	// constant is a bound name. The interpreter folds operations on constants
	// in ways of its own, so it never gets one with only constants in it.
	constant class = iota
	// fixed is a variable that is set once.
	fixed
	// variable is one that a later statement may change.
	variable
	compound
)

// operand is e as a part of a larger expression.
func (e expr) operand() string {
	if e.class == compound {
		return "(" + e.text + ")"
	}
	return e.text
}

func compose(format string, args ...any) expr { return expr{fmt.Sprintf(format, args...), compound} }

// value returns the text of v, good until the next write to memory.
func (f *function) value(v ssa.Value) expr {
	switch v := v.(type) {
	case *ssa.Const:
		return f.constant(v)
	case *ssa.Global:
		return expr{f.bindOnce(v, "G", f.global(v)), constant}
	case *ssa.Function:
		if f.names[v] == "" {
			f.names[v] = f.bind(f.functionValue(v))
		}
		return expr{f.names[v], constant}
	case ssa.Instruction:
		f.take(v, false)
	}
	if e, ok := f.values[v]; ok {
		return e
	}
	return f.temporary(f.plain(v.Type()), "&"+f.place(v))
}

func (f *function) operands(values []ssa.Value) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = f.value(v).text
	}
	return texts
}

// simple returns v as a name.
func (f *function) simple(v ssa.Value) expr {
	e := f.value(v)
	if e.class == compound {
		return f.temporary(f.plain(v.Type()), e.text)
	}
	return e
}

// running returns v as something other than a constant.
func (f *function) running(v ssa.Value) expr {
	e := f.value(v)
	if e.class == constant {
		return f.temporary(f.plain(v.Type()), e.text)
	}
	return e
}

func (f *function) fix(e expr, t types.Type) expr {
	if e.class == constant || e.class == fixed {
		return e
	}
	return f.temporary(f.plain(t), e.text)
}

func (f *function) temporary(t reflect.Type, text string) expr {
	name := f.declare(t)
	f.assign(name, text)
	return expr{name, fixed}
}

func (f *function) constant(c *ssa.Const) expr {
	t := f.plain(c.Type())
	v := reflect.New(t).Elem()
	switch {
	case c.Value == nil:
		return f.zero(t)
	case v.CanInt():
		v.SetInt(c.Int64())
	case v.CanUint():
		v.SetUint(c.Uint64())
	case v.CanFloat():
		v.SetFloat(rounded(c.Value, t.Bits()))
	case v.CanComplex():
		v.SetComplex(complex(rounded(exact.Real(c.Value), t.Bits()/2), rounded(exact.Imag(c.Value), t.Bits()/2)))
	case t.Kind() == reflect.Bool:
		v.SetBool(exact.BoolVal(c.Value))
	default:
		v.SetString(exact.StringVal(c.Value))
	}
	return f.bindConstant(v.Interface())
}

// rounded rounds once. A constant has no negative zero, even by underflow.
func rounded(value exact.Value, bits int) float64 {
	x, _ := exact.Float64Val(exact.ToFloat(value))
	if bits == 32 {
		short, _ := exact.Float32Val(exact.ToFloat(value))
		x = float64(short)
	}
	if x == 0 {
		return 0
	}
	return x
}

type constantKey struct{ value any }

func (f *function) bindConstant(value any) expr {
	return expr{f.bindOnce(constantKey{value}, "K", reflect.ValueOf(value)), constant}
}

func (f *function) integer(n int) string { return f.bindConstant(n).text }

// zero is a constant for a basic type, and otherwise a variable that is never set.
func (f *function) zero(t reflect.Type) expr {
	if isBasic(t) {
		return f.bindConstant(reflect.Zero(t).Interface())
	}
	if _, ok := f.zeros[t]; !ok {
		f.zeros[t] = expr{f.declare(t), fixed}
	}
	return f.zeros[t]
}

func isBasic(t reflect.Type) bool {
	return t.Kind() <= reflect.Complex128 || t.Kind() == reflect.String
}

var intType, boolType = reflect.TypeFor[int](), reflect.TypeFor[bool]()

// asInt returns an index, length or bound as a name of type int.
func (f *function) asInt(v ssa.Value) expr {
	if c, ok := v.(*ssa.Const); ok {
		return f.bindConstant(int(c.Int64()))
	}
	if f.plain(v.Type()) == intType {
		return f.simple(v)
	}
	return f.convertNumber(f.value(v), f.plain(v.Type()), intType)
}
