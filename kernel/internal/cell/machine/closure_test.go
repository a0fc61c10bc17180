package machine

import (
	"reflect"
	"strings"
	"testing"
)

func TestACellsFuncIsToldFromOthers(t *testing.T) {
	signature, ours := reflect.TypeOf(strings.ToUpper), new(closure)
	if closureIn(recordOf(ours.value(signature).Interface())) != ours {
		t.Error("this release of Go lays out its funcs anew: calls work, but several times more slowly")
	}
	made := reflect.MakeFunc(signature, reflect.ValueOf(strings.ToUpper).Call).Interface()
	for _, f := range []any{made, strings.ToUpper, t.Name} {
		if closureIn(recordOf(f)) != nil {
			t.Errorf("a compiled %T is taken for a cell's", f)
		}
	}
}
