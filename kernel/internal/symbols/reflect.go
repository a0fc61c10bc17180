package symbols

import (
	"go/types"
	"reflect"
	"sync"
)

// ReflectType returns the compiled type of a named type from Importer. That
// includes the types that a cell can hold but not name: unexported ones, those
// of internal packages, and the instances of generic types that an imported
// API mentions, such as iter.Seq[string].
func ReflectType(named *types.Named) (reflect.Type, bool) {
	obj := named.Obj()
	if obj.Pkg() == nil {
		return reflect.TypeFor[error](), obj.Name() == "error"
	}
	if compiled, ok := find(obj.Pkg().Path()); ok {
		for _, s := range compiled.symbols {
			if s.Name == obj.Name() {
				return reflect.TypeOf(s.Value).Elem(), true
			}
		}
	}
	return discovered.lookup(named)
}

var discovered = typePairs{byName: map[string]reflect.Type{}, walked: map[string]bool{}}

// typePairs finds compiled types by walking the checker's and the compiler's
// views of an API side by side.
type typePairs struct {
	mu     sync.Mutex
	byName map[string]reflect.Type
	walked map[string]bool // by import path
}

func (p *typePairs) lookup(named *types.Named) (reflect.Type, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	key := typeKey(named)
	for _, pkg := range shared.imported() {
		if p.byName[key] != nil {
			break
		}
		p.walkPackage(pkg)
	}
	found := p.byName[key]
	return found, found != nil
}

// typeKey names a type so that identical instances, such as iter.Seq[[]byte]
// and iter.Seq[[]uint8], have one name.
func typeKey(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name()
	case *types.Slice:
		return "[]" + typeKey(t.Elem())
	case *types.Pointer:
		return "*" + typeKey(t.Elem())
	case *types.Named:
		key := t.Obj().Name()
		if pkg := t.Obj().Pkg(); pkg != nil {
			key = pkg.Path() + "." + key
		}
		for arg := range t.TypeArgs().Types() {
			key += "[" + typeKey(arg) + "]"
		}
		return key
	default:
		return t.String()
	}
}

func (p *typePairs) walkPackage(pkg *types.Package) {
	if p.walked[pkg.Path()] {
		return
	}
	p.walked[pkg.Path()] = true
	compiled, _ := find(pkg.Path())
	for _, s := range compiled.symbols {
		switch obj := pkg.Scope().Lookup(s.Name).(type) {
		case *types.Var, *types.TypeName:
			p.walk(obj.Type(), reflect.TypeOf(s.Value).Elem())
		case *types.Func, *types.Const:
			p.walk(obj.Type(), reflect.TypeOf(s.Value))
		}
	}
}

func (p *typePairs) walk(t types.Type, rt reflect.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		if key := typeKey(t); p.byName[key] == nil {
			p.byName[key] = rt
			p.walk(t.Underlying(), rt)
			p.walkMethods(t, rt)
		}
	case *types.Map:
		p.walk(t.Key(), rt.Key())
		p.walk(t.Elem(), rt.Elem())
	case interface{ Elem() types.Type }:
		p.walk(t.Elem(), rt.Elem())
	case *types.Signature:
		p.walkSignature(t, rt)
	case *types.Struct:
		p.walkFields(t, rt)
	}
}

// walkFields pairs fields by name, because unexported ones differ between
// systems and releases.
func (p *typePairs) walkFields(t *types.Struct, rt reflect.Type) {
	if rt.Kind() != reflect.Struct {
		return
	}
	for field := range t.Fields() {
		if compiled, ok := rt.FieldByName(field.Name()); ok && (field.Exported() || field.Embedded()) {
			p.walk(field.Type(), compiled.Type)
		}
	}
}

func (p *typePairs) walkMethods(t types.Type, rt reflect.Type) {
	if !types.IsInterface(t) {
		t, rt = types.NewPointer(t), reflect.PointerTo(rt)
	}
	for selection := range types.NewMethodSet(t).Methods() {
		if compiled, ok := rt.MethodByName(selection.Obj().Name()); ok && selection.Obj().Exported() {
			p.walk(selection.Type(), compiled.Type)
		}
	}
}

func (p *typePairs) walkSignature(t *types.Signature, rt reflect.Type) {
	receivers := rt.NumIn() - t.Params().Len()
	if receivers < 0 || rt.NumOut() != t.Results().Len() {
		return
	}
	for i := range t.Params().Len() {
		p.walk(t.Params().At(i).Type(), rt.In(receivers+i))
	}
	for i := range t.Results().Len() {
		p.walk(t.Results().At(i).Type(), rt.Out(i))
	}
}

// imported returns the packages that have been imported so far.
func (im *importer) imported() []*types.Package {
	im.mu.Lock()
	defer im.mu.Unlock()
	var complete []*types.Package
	for _, pkg := range im.packages {
		if pkg.Complete() {
			complete = append(complete, pkg)
		}
	}
	return complete
}
