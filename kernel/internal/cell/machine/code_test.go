package machine

import (
	"reflect"
	"strings"
	"testing"
)

func TestCodeOfCallsAnyFunction(t *testing.T) {
	if wrappedAt == 0 {
		t.Error("this release of Go lays out reflect.MakeFunc's closure anew: calls work, at half the speed")
	}
	made := reflect.MakeFunc(reflect.TypeOf(strings.ToUpper), reflect.ValueOf(strings.ToUpper).Call).Interface()
	for _, f := range []any{made, strings.ToUpper} {
		if got := CodeOf(f)([]reflect.Value{reflect.ValueOf("a")})[0].String(); got != "A" {
			t.Errorf("got %q, want A", got)
		}
	}
}
