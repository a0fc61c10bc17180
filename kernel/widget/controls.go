package widget

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"critlab/internal/suggest"
	"critlab/kernel/internal/ipywidgets"
)

// defaultSteps is the least number of steps of a slider that names no Step.
const defaultSteps = 100

// maxWhole bounds an int slider, since browsers count in float64.
const maxWhole = 1 << 53

// Slider lets the user pick a number from Min to Max. Interact's function
// takes it as a float64, or as an int for whole numbers.
type Slider struct {
	Label    string  // shown beside the slider
	Min, Max float64 // the ends of its range
	Step     float64 // 0 picks a power of ten that gives 100 to 1000 steps
	Value    float64 // where it starts; 0 means Min if 0 is out of range
}

// Dropdown lets the user pick one of a list. Interact's function takes the
// choice as a string.
type Dropdown struct {
	Label   string   // shown beside the list
	Options []string // the choices
	Value   string   // the first choice; "" means Options[0]
}

// control is a Slider or a Dropdown.
type control interface {
	// feeding checks the control, for a function that takes it as parameter.
	feeding(parameter reflect.Type) (ipywidgets.Control, error)
	fmt.Stringer
}

// String names the slider.
func (s Slider) String() string { return fmt.Sprintf("slider %q from %g to %g", s.Label, s.Min, s.Max) }

// String names the dropdown.
func (d Dropdown) String() string { return fmt.Sprintf("dropdown %q", d.Label) }

func (s Slider) feeding(parameter reflect.Type) (ipywidgets.Control, error) {
	zero := reflect.Zero(parameter)
	c := ipywidgets.Control{Label: s.Label, Min: s.Min, Max: s.Max, Step: s.Step, Value: s.Value, Whole: zero.CanInt()}
	if !zero.CanInt() && !zero.CanFloat() {
		return c, fmt.Errorf("the function must take its value as a float64 or an int, not as a %s", parameter)
	}
	for _, v := range []float64{s.Min, s.Max, s.Step, s.Value, s.Max - s.Min} {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return c, errors.New("its Min, Max, Step and Value must be finite numbers")
		}
		if c.Whole && (v != math.Trunc(v) || math.Abs(v) > maxWhole || zero.OverflowInt(int64(v))) {
			return c, fmt.Errorf("%g is no %s: let the function take a float64", v, parameter)
		}
	}
	if s.Min >= s.Max {
		return c, errors.New("give it a Max above its Min")
	}
	if c.Step == 0 {
		c.Step = defaultStep(s.Max-s.Min, c.Whole)
	}
	const slack = 1 + 1e-12 // 0.3 − 0.2 is a little under 0.1
	if c.Step <= 0 || c.Step > (s.Max-s.Min)*slack {
		return c, fmt.Errorf("its Step is %g: give one above 0 and at most Max − Min", s.Step)
	}
	if s.Value < s.Min || s.Value > s.Max {
		if s.Value != 0 {
			return c, fmt.Errorf("its Value is %g: give one from Min to Max", s.Value)
		}
		c.Value = s.Min
	}
	return c, nil
}

func defaultStep(span float64, whole bool) float64 {
	if whole {
		return 1
	}
	return math.Pow10(int(math.Floor(math.Log10(span / defaultSteps))))
}

func (d Dropdown) feeding(parameter reflect.Type) (ipywidgets.Control, error) {
	c := ipywidgets.Control{Label: d.Label, Options: slices.Clone(d.Options)}
	chosen := slices.Index(d.Options, d.Value)
	switch {
	case parameter.Kind() != reflect.String:
		return c, fmt.Errorf("the function must take its choice as a string, not as a %s", parameter)
	case len(d.Options) == 0:
		return c, errors.New("give it some Options")
	case chosen < 0 && d.Value != "":
		return c, fmt.Errorf("its Value %q is none of its Options%s", d.Value, suggest.Hint(d.Value, d.Options))
	}
	c.Value = float64(max(chosen, 0))
	return c, nil
}
