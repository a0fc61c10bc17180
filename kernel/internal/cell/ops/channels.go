package ops

import (
	"reflect"
	"slices"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/shape"
)

// MakeChan is make(chan T, size).
func MakeChan(t reflect.Type) reflect.Value {
	both := reflect.ChanOf(reflect.BothDir, t.Elem())
	return unary(intType, t, func(size reflect.Value) reflect.Value {
		if size.Int() < 0 {
			panic(shape.RuntimeError("makechan: size out of range"))
		}
		reserve(int(size.Int()), t.Elem())
		return shape.Cast(reflect.MakeChan(both, int(size.Int())), t)
	})
}

// Close is the built-in function.
func Close(t reflect.Type) reflect.Value {
	return function(typeList{t}, nil, func(args values) values {
		args[0].Close()
		return nil
	})
}

// wait is a blocking select that an interrupt ends.
func wait(cases ...reflect.SelectCase) (chosen int, received reflect.Value, ok bool) {
	stop := reflect.SelectCase{Dir: reflect.SelectRecv, Chan: reflect.ValueOf(machine.Stopping())}
	if chosen, received, ok = reflect.Select(append(cases, stop)); chosen == len(cases) {
		machine.Unwind()
	}
	return chosen, received, ok
}

// Send is ch <- v.
func Send(t reflect.Type) reflect.Value {
	return function(typeList{t, t.Elem()}, nil, func(args values) values {
		if !args[0].TrySend(args[1]) {
			wait(reflect.SelectCase{Dir: reflect.SelectSend, Chan: args[0], Send: args[1]})
		}
		return nil
	})
}

// Receive is <-ch, with or without the second result.
func Receive(t reflect.Type, commaOK bool) reflect.Value {
	out := typeList{t.Elem()}
	if commaOK {
		out = append(out, boolType)
	}
	return function(typeList{t}, out, func(args values) values {
		v, ok := args[0].TryRecv()
		if !v.IsValid() {
			_, v, ok = wait(reflect.SelectCase{Dir: reflect.SelectRecv, Chan: args[0]})
		}
		return values{v, reflect.ValueOf(ok)}[:len(out)]
	})
}

// Case is one communication of a select statement.
type Case struct {
	Channel reflect.Type
	Sends   bool
}

// Select takes each case's channel, followed by its value if it sends. It
// returns the index of the case taken (-1 for the default), whether a receive
// got a value, and a value for each case that receives.
func Select(cases []Case, hasDefault bool) reflect.Value {
	in, out := typeList{}, typeList{intType, boolType}
	for _, c := range cases {
		if in = append(in, c.Channel); c.Sends {
			in = append(in, c.Channel.Elem())
		} else {
			out = append(out, c.Channel.Elem())
		}
	}
	return function(in, out, func(args values) values {
		chosen, received, ok := choose(selectCases(cases, args), hasDefault)
		results := values{reflect.ValueOf(chosen), reflect.ValueOf(ok)}
		for i, c := range cases {
			if !c.Sends && i == chosen {
				results = append(results, received)
			} else if !c.Sends {
				results = append(results, reflect.Zero(c.Channel.Elem()))
			}
		}
		return results
	})
}

func selectCases(cases []Case, args values) []reflect.SelectCase {
	list := make([]reflect.SelectCase, len(cases), len(cases)+1)
	for i, c := range cases {
		list[i], args = reflect.SelectCase{Dir: reflect.SelectRecv, Chan: args[0]}, args[1:]
		if c.Sends {
			list[i].Dir, list[i].Send, args = reflect.SelectSend, args[0], args[1:]
		}
	}
	return list
}

func choose(cases []reflect.SelectCase, hasDefault bool) (chosen int, received reflect.Value, ok bool) {
	if !hasDefault {
		return wait(cases...)
	}
	if chosen, received, ok = reflect.Select(append(cases, reflect.SelectCase{Dir: reflect.SelectDefault})); chosen == len(cases) {
		chosen = -1
	}
	return chosen, received, ok
}

// later makes a function that takes first, a function and its arguments, and
// hands the call to schedule.
func later(first typeList, signature reflect.Type, schedule func(args values, call func())) reflect.Value {
	in := append(append(first, signature), slices.Collect(signature.Ins())...)
	return function(in, nil, func(args values) values {
		f, rest := args[len(first)], slices.Clone(args[len(first)+1:])
		schedule(args, func() {
			if f.IsNil() {
				shape.PanicNil()
			}
			if signature.IsVariadic() {
				f.CallSlice(rest)
			} else {
				f.Call(rest)
			}
		})
		return nil
	})
}

// Go takes a function and its arguments.
func Go(signature reflect.Type) reflect.Value {
	return later(nil, signature, func(_ values, call func()) { machine.Go(call) })
}

// FrameType is the type of the variable that holds a lowered function's frame.
var FrameType = reflect.TypeFor[*machine.Frame]()

// Defer takes a frame, a function and its arguments.
func Defer(signature reflect.Type) reflect.Value {
	return later(typeList{FrameType}, signature, func(args values, call func()) {
		args[0].Interface().(*machine.Frame).Defer(call)
	})
}
