package machine

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestACellsFuncIsToldFromOthers(t *testing.T) {
	signature, ours := reflect.TypeOf(strings.ToUpper), new(closure)
	for _, signature := range append(slices.Collect(maps.Keys(typedMethods)), signature) {
		if closureIn(recordOf(ours.value(signature).Interface())) != ours {
			t.Errorf("this release of Go lays out a %s anew: calls work, but several times more slowly", signature)
		}
	}
	made := reflect.MakeFunc(signature, reflect.ValueOf(strings.ToUpper).Call).Interface()
	for _, f := range []any{made, strings.ToUpper, t.Name} {
		if closureIn(recordOf(f)) != nil {
			t.Errorf("a compiled %T is taken for a cell's", f)
		}
	}
}
