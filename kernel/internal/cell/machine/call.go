package machine

import (
	"reflect"
	"slices"
	"unsafe"

	"critlab/kernel/internal/cell/shape"
	"critlab/kernel/internal/cell/step"
)

// site is one call in the text, by its slots.
type site struct {
	results   []int
	callee    int
	arguments []int
	// polls is true if the callee may come back although the run has been
	// stopped, with results that must not be used.
	polls bool
	// passesWords is true if all arguments and results are 64-bit numbers.
	passesWords bool
}

func passesWords(signature reflect.Type) bool {
	return !slices.ContainsFunc(slices.AppendSeq(slices.Collect(signature.Ins()), signature.Outs()), func(t reflect.Type) bool {
		return t.Kind() > reflect.Float64 || t.Size() != unsafe.Sizeof(uint64(0))
	})
}

// CallFunction is Call for a function that the text names. It takes only the arguments.
func CallFunction(function *Function) step.Op {
	n, words := function.signature.NumOut(), passesWords(function.signature)
	return step.Op{Link: func(at []int, next *step.Step) step.Step {
		s := &site{results: at[:n], arguments: at[n:], polls: true, passesWords: words}
		return func(f *step.Frame) step.Step {
			if s.callCell(frameOf(f), &function.bare, nil) {
				return *next
			}
			return nil
		}
	}}
}

// Call takes a func and its arguments, the last of a variadic one as a slice.
func Call(signature reflect.Type, polls bool) step.Op {
	compiled, n, words := callerFor(signature), signature.NumOut(), passesWords(signature)
	return step.Op{Link: func(at []int, next *step.Step) step.Step {
		s := &site{results: at[:n], callee: at[n], arguments: at[n+1:], polls: polls, passesWords: words}
		return func(f *step.Frame) step.Step {
			record := *step.Slot[unsafe.Pointer](f, s.callee)
			if record == nil {
				shape.PanicNil()
			}
			if c := closureIn(record); c != nil {
				if s.callCell(frameOf(f), c, nil) {
					return *next
				}
			} else if compiled(s, f) {
				return *next
			}
			return nil
		}
	}}
}

// Invoke calls a method of an interface, which it takes before the arguments.
func Invoke(name string, signature reflect.Type) step.Op {
	n, words := signature.NumOut(), passesWords(signature)
	return step.Op{Link: func(at []int, next *step.Step) step.Step {
		s := &site{results: at[:n], callee: at[n], arguments: at[n+1:], polls: true, passesWords: words}
		method := &shape.Dispatcher{Name: name}
		return func(f *step.Frame) step.Step {
			if code, receiver := method.Resolve(f.Value(s.callee)); code != nil {
				if s.callCell(frameOf(f), &code.(*Function).bare, &receiver) {
					return *next
				}
			} else if s.store(f, shape.Invoke(f.Value(s.callee), name, signature, s.appendValues(nil, f))) {
				return *next
			}
			return nil
		}
	}}
}

// goesOn reports whether the caller may use the results.
func (s *site) goesOn(f *step.Frame) bool {
	return !s.polls || !f.Stop.Load()
}

// callCell reports whether the caller goes on. It takes a receiver only if that
// is not among the arguments.
func (s *site) callCell(caller *Frame, c *closure, receiver *reflect.Value) bool {
	callee := caller.sparesOf(c.function.definition()).take(caller.thread, caller.level+1)
	first := callee.capture(c.captured)
	if receiver != nil {
		callee.Value(first).Set(*receiver)
		first++
	}
	for i, slot := range s.arguments {
		if s.passesWords {
			*step.Slot[uint64](callee.Frame, first+i) = *step.Slot[uint64](caller.Frame, slot)
		} else {
			callee.Set(first+i, caller.Address(slot))
		}
	}
	callee.run()
	if s.polls && caller.Stop.Load() {
		return false
	}
	for i, slot := range s.results {
		if s.passesWords {
			*step.Slot[uint64](caller.Frame, slot) = *step.Slot[uint64](callee.Frame, i)
		} else {
			caller.Set(slot, callee.Address(i))
		}
	}
	callee.release()
	return true
}

func (s *site) callByReflect(f *step.Frame) bool {
	var room [8]reflect.Value
	callee, arguments := f.Value(s.callee), s.appendValues(room[:0], f)
	if callee.Type().IsVariadic() {
		return s.store(f, callee.CallSlice(arguments))
	}
	return s.store(f, callee.Call(arguments))
}

func (s *site) appendValues(to []reflect.Value, f *step.Frame) []reflect.Value {
	for _, slot := range s.arguments {
		to = append(to, f.Value(slot))
	}
	return to
}

func (s *site) store(f *step.Frame, results []reflect.Value) bool {
	if !s.goesOn(f) {
		return false
	}
	for i, slot := range s.results {
		f.Value(slot).Set(results[i])
	}
	return true
}
