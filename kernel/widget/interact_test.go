package widget

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"
)

func TestBadArgumentsNameTheMend(t *testing.T) {
	float, whole, text := func(float64) {}, func(int) {}, func(string) {}
	unit := Slider{Max: 1}
	for _, test := range []struct {
		args []any
		want string
	}{
		{nil, "one or more controls and then a function"},
		{[]any{float, unit}, "one or more controls and then a function"},
		{[]any{unit, (func(float64))(nil)}, "and then a function"},
		{[]any{0.5, float}, "argument 1 is a float64"},
		{[]any{(*Slider)(nil), float}, "argument 1"},
		{[]any{unit, unit, float}, "2 in all"},
		{[]any{unit, text}, "as a float64 or an int"},
		{[]any{Slider{Label: "k"}, float}, `slider "k" from 0 to 0: give it a Max above`},
		{[]any{Slider{Max: math.NaN()}, float}, "finite"},
		{[]any{Slider{Max: 1, Step: -1}, float}, "Step is -1"},
		{[]any{Slider{Max: 1, Value: 2}, float}, "Value is 2"},
		{[]any{Slider{Max: 1, Step: 0.1}, whole}, "0.1 is no int"},
		{[]any{Dropdown{}, text}, "some Options"},
		{[]any{Dropdown{Options: []string{"PR"}}, whole}, "as a string"},
		{[]any{Dropdown{Options: []string{"PRSV"}, Value: "PRVS"}, text}, `did you mean "PRSV"`},
	} {
		if err := Interact(test.args...); !errors.Is(err, ErrBadArgument) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want ErrBadArgument with %q", err, test.want)
		}
	}
}

func TestSliderDefaults(t *testing.T) {
	for _, test := range []struct {
		slider      Slider
		parameter   any
		step, value float64
	}{
		{Slider{Max: 0.12}, 0.0, 0.001, 0},
		{Slider{Min: 200, Max: 400}, 0.0, 1, 200},
		{Slider{Min: -0.1, Max: 0.3}, 0.0, 0.001, 0},
		{Slider{Min: 0.2, Max: 0.3, Step: 0.1}, 0.0, 0.1, 0.2},
		{Slider{Min: 1, Max: 5}, 0, 1, 1},
	} {
		got, err := test.slider.feeding(reflect.TypeOf(test.parameter))
		if err != nil || got.Step != test.step || got.Value != test.value {
			t.Errorf("%v: got step %g, value %g, %v, want %g, %g", test.slider, got.Step, got.Value, err, test.step, test.value)
		}
	}
}

func TestWithoutJupyterTheFunctionsErrorIsReturned(t *testing.T) {
	want := errors.New("no such mixture")
	if got := Interact(Slider{Max: 1}, func(float64) (any, error) { return nil, want }); !errors.Is(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
