package machine

import (
	"reflect"

	"critlab/kernel/internal/cell/step"
)

// enter serves a call from compiled code; cells call each other through a site.
// call sets the arguments from slot first on, runs the frame and reads its results.
func (c *closure) enter(call func(f *Frame, first int)) {
	t := current()
	if t == nil {
		c.enterFromOutside(call)
		return
	}
	body := c.function.definition()
	// Using a sync.Pool keeps it, and so the cell's code, through two collections.
	// That is not worth it for what runs once, as a cell's statements do.
	isRepeated := body.wasEntered.Load() || body.wasEntered.Swap(true)
	var spares *spareFrames
	if isRepeated {
		spares, _ = body.idle.Get().(*spareFrames)
	}
	if spares == nil {
		spares = stack{}.sparesOf(body)
	}
	frame := spares.take(t, 1)
	call(frame, frame.capture(c.captured))
	if isRepeated {
		frame.release()
		body.idle.Put(spares)
	}
}

// enterFromOutside serves a goroutine that belongs to no run, such as a timer's.
func (c *closure) enterFromOutside(call func(f *Frame, first int)) {
	r := c.function.machine.newRun()
	r.over = true
	r.count(1)
	defer r.count(-1)
	defer r.newThread().enter(nil)()
	c.enter(call)
}

func (c *closure) call(args []reflect.Value) (results []reflect.Value) {
	c.enter(func(f *Frame, first int) {
		for i, arg := range args {
			f.Value(first + i).Set(arg)
		}
		f.run()
		results = make([]reflect.Value, f.body.Results)
		for i := range results {
			results[i] = reflect.New(f.Value(i).Type()).Elem()
			results[i].Set(f.Value(i))
		}
	})
	return results
}

// typedMethods serve the signatures that solvers, integrators and sorts call
// back, without package reflect.
var typedMethods = map[reflect.Type]func(*closure) any{
	reflect.TypeFor[func(float64) float64]():                     func(c *closure) any { return c.curve },
	reflect.TypeFor[func([]float64) float64]():                   func(c *closure) any { return c.objective },
	reflect.TypeFor[func(int, int) bool]():                       func(c *closure) any { return c.less },
	reflect.TypeFor[func(float64, float64) (float64, float64)](): func(c *closure) any { return c.planeMap },
}

func (c *closure) curve(x float64) (y float64) {
	c.enter(func(f *Frame, first int) {
		*step.Slot[float64](f.Frame, first) = x
		f.run()
		y = *step.Slot[float64](f.Frame, 0)
	})
	return y
}

func (c *closure) objective(x []float64) (y float64) {
	c.enter(func(f *Frame, first int) {
		*step.Slot[[]float64](f.Frame, first) = x
		f.run()
		y = *step.Slot[float64](f.Frame, 0)
	})
	return y
}

func (c *closure) less(i, j int) (less bool) {
	c.enter(func(f *Frame, first int) {
		*step.Slot[int](f.Frame, first), *step.Slot[int](f.Frame, first+1) = i, j
		f.run()
		less = *step.Slot[bool](f.Frame, 0)
	})
	return less
}

func (c *closure) planeMap(x, y float64) (u, v float64) {
	c.enter(func(f *Frame, first int) {
		*step.Slot[float64](f.Frame, first), *step.Slot[float64](f.Frame, first+1) = x, y
		f.run()
		u, v = *step.Slot[float64](f.Frame, 0), *step.Slot[float64](f.Frame, 1)
	})
	return u, v
}
