package symbols

import (
	"fmt"
	"go/constant"
	"go/types"
	"os/exec"
	"reflect"
	"strings"
	"testing"
)

func mustImport(t testing.TB, path string) *types.Package {
	t.Helper()
	pkg, err := Importer().Import(path)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if out, err := exec.Command("go", "run", "./gen", "-check").CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestPreloadedPackagesHaveTheirNames(t *testing.T) {
	for want, path := range Preloaded {
		if got := mustImport(t, path).Name(); got != want {
			t.Errorf("%s is package %s, want %s", path, got, want)
		}
	}
}

func TestCheckerAndBindingsAgree(t *testing.T) {
	for _, path := range Paths() {
		scope := mustImport(t, path).Scope()
		bindings, _ := Bindings(path)
		for name := range bindings {
			if scope.Lookup(name) == nil {
				t.Errorf("%s.%s is bound, but unknown to the checker", path, name)
			}
		}
		for _, name := range scope.Names() {
			if obj := scope.Lookup(name); obj.Exported() {
				if err := agree(obj, bindings[name]); err != nil {
					t.Errorf("%s.%s: %v", path, name, err)
				}
			}
		}
	}
}

func agree(obj types.Object, value reflect.Value) error {
	if !value.IsValid() {
		iface, isInterface := obj.Type().Underlying().(*types.Interface)
		generic, canBeGeneric := obj.Type().(interface{ TypeParams() *types.TypeParamList })
		untyped := strings.HasPrefix(obj.Type().String(), "untyped ")
		if untyped || isInterface && !iface.IsMethodSet() || canBeGeneric && generic.TypeParams().Len() > 0 {
			return nil
		}
		return fmt.Errorf("not bound")
	}
	switch obj := obj.(type) {
	case *types.Var:
		if !value.CanSet() {
			return fmt.Errorf("cannot be assigned")
		}
	case *types.Const:
		if got, want := fmt.Sprint(constant.Val(obj.Val())), constantText(value); want != "" && got != want {
			return fmt.Errorf("the checker has %s, the compiler %s", got, want)
		}
	case *types.TypeName:
		return membersAgree(obj.Type(), value.Type().Elem())
	}
	return nil
}

func constantText(value reflect.Value) string {
	switch {
	case value.CanInt():
		return fmt.Sprint(value.Int())
	case value.CanUint():
		return fmt.Sprint(value.Uint())
	case value.Kind() == reflect.String:
		return value.String()
	}
	return ""
}

func membersAgree(t types.Type, compiled reflect.Type) error {
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if _, ok := compiled.FieldByName(field.Name()); field.Exported() && !ok {
				return fmt.Errorf("no compiled field %s", field.Name())
			}
		}
	}
	if !types.IsInterface(t) {
		t, compiled = types.NewPointer(t), reflect.PointerTo(compiled)
	}
	for method := range types.NewMethodSet(t).Methods() {
		if _, ok := compiled.MethodByName(method.Obj().Name()); method.Obj().Exported() && !ok {
			return fmt.Errorf("no compiled method %s", method.Obj().Name())
		}
	}
	return nil
}

func TestReflectTypeFindsWhatACellCannotName(t *testing.T) {
	result := func(obj types.Object) types.Type { return obj.Type().(*types.Signature).Results().At(0).Type() }
	lookup := func(path, name string) types.Object { return mustImport(t, path).Scope().Lookup(name) }
	for want, typ := range map[string]types.Type{
		"time.Duration":       lookup("time", "Second").Type(),
		"binary.littleEndian": lookup("encoding/binary", "LittleEndian").Type(),
		"iter.Seq[string]":    result(lookup("strings", "Lines")),
		"iter.Seq[[]uint8]":   result(lookup("bytes", "Lines")),
		"error":               result(lookup("errors", "New")),
	} {
		if got, ok := ReflectType(typ.(*types.Named)); !ok || got.String() != want {
			t.Errorf("ReflectType(%v) = %v, %v; want %s", typ, got, ok, want)
		}
	}
}

func TestUnknownImportSuggestsAPath(t *testing.T) {
	for path, want := range map[string]string{
		"mat":             `"gonum.org/v1/gonum/mat"`,
		"rand":            `"math/rand"`,
		"stirngs":         `"strings"`,
		"unsafe":          "portable standard library",
		"example.com/pkg": "portable standard library",
	} {
		if _, err := Importer().Import(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Import(%q): got %v, want mention of %s", path, err, want)
		}
	}
}

func TestDoc(t *testing.T) {
	for _, test := range []struct{ path, name, want string }{
		{"math", "Sqrt", "square root"},
		{"math", "", "Package math"},
		{"strings", "Builder.Len", "number of"},
		{"gonum.org/v1/plot", "Axis.Min", "minimum"},
		{"builtin", "append", "append"},
		{"critlab/internal/table", "Table", "Table"},
	} {
		if got := Doc(test.path, test.name); !strings.Contains(got, test.want) {
			t.Errorf("Doc(%q, %q) = %q, want mention of %q", test.path, test.name, got, test.want)
		}
	}
	if got := Doc("no/such", "Name"); got != "" {
		t.Errorf("Doc of an unknown package = %q", got)
	}
}

func BenchmarkImportPreloaded(b *testing.B) {
	for b.Loop() {
		fresh := importer{packages: map[string]*types.Package{}}
		for _, path := range Preloaded {
			if _, err := fresh.Import(path); err != nil {
				b.Fatal(err)
			}
		}
	}
}
