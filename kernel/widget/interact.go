package widget

import (
	"errors"
	"fmt"
	"reflect"
	"sync"

	"critlab/kernel/internal/ipywidgets"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/render"
)

// ErrBadArgument is the error of controls or a function that Interact cannot use.
var ErrBadArgument = errors.New("widget: bad argument")

// Interact shows controls, and under them what a function makes of their
// values. Give it one or more of Slider and Dropdown, and then a function with
// one parameter for each, in the same order:
//
//	widget.Interact(
//		widget.Slider{Label: "k12", Max: 0.12, Value: 0.08},
//		widget.Slider{Label: "z1", Min: 0.4, Max: 0.6, Value: 0.51},
//		func(k, z float64) (any, error) {
//			return mix.WithKij(0, 1, k).WithZ(z, 1-z).CriticalPoints()
//		})
//
// The function may return anything that a cell can show, or several such
// values, and what it prints or displays is shown too. Its errors and panics
// appear beside the controls, which go on working.
func Interact(controlsThenFunction ...any) error {
	controls, function, err := split(controlsThenFunction)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrBadArgument, err)
	}
	d := &drawer{function: function}
	for i, c := range controls {
		checked, err := c.feeding(function.Type().In(i))
		if err != nil {
			return fmt.Errorf("%w: %v: %w", ErrBadArgument, c, err)
		}
		d.controls = append(d.controls, checked)
	}
	return ipywidgets.Show(ipywidgets.Spec{Controls: d.controls, Draw: d.draw})
}

func split(args []any) (controls []control, function reflect.Value, err error) {
	if len(args) >= 2 {
		function = reflect.ValueOf(args[len(args)-1])
	}
	if function.Kind() != reflect.Func || function.IsNil() {
		return nil, function, errors.New("give Interact one or more controls and then a function, " +
			"as in Interact(widget.Slider{Max: 1}, func(x float64) any { return x * x })")
	}
	for i, arg := range args[:len(args)-1] {
		c, ok := arg.(control)
		if v := reflect.ValueOf(arg); !ok || v.Kind() == reflect.Pointer && v.IsNil() {
			return nil, function, fmt.Errorf("argument %d is a %T: give a widget.Slider or a widget.Dropdown", i+1, arg)
		}
		controls = append(controls, c)
	}
	if t := function.Type(); t.NumIn() != len(controls) || t.IsVariadic() {
		return nil, function, fmt.Errorf("the function is a %s: give it one parameter for each control, %d in all", t, len(controls))
	}
	return controls, function, nil
}

// drawer calls the user's function and displays its results.
type drawer struct {
	function reflect.Value
	controls []ipywidgets.Control

	mu      sync.Mutex // a call that an interrupt gave up on may still be running
	axes    *render.Steady
	choices string // of the dropdowns, when axes began
}

func (d *drawer) draw(values []float64) error {
	args, choices := make([]reflect.Value, len(values)), ""
	for i, c := range d.controls {
		if args[i] = reflect.ValueOf(values[i]); c.Options != nil {
			args[i] = reflect.ValueOf(c.Options[int(values[i])])
			choices += fmt.Sprintln(values[i])
		}
		args[i] = args[i].Convert(d.function.Type().In(i))
	}
	var results []any
	for _, result := range d.function.Call(args) {
		results = append(results, result.Interface())
	}
	shown, err := d.render(results, choices)
	for _, b := range shown {
		output.Current().Display(b, "")
	}
	return err
}

// render holds the axes still while sliders move. Another choice in a dropdown
// is often another subject, which gets axes of its own.
func (d *drawer) render(results []any, choices string) ([]output.Bundle, error) {
	if !d.mu.TryLock() {
		return render.Values(results)
	}
	defer d.mu.Unlock()
	if d.axes == nil || choices != d.choices {
		d.axes, d.choices = &render.Steady{}, choices
	}
	return d.axes.Values(results)
}
