package ops

import (
	"errors"
	"flag"
	"log"
	"reflect"
	"sync"
	"time"

	"critlab/kernel/internal/cell/machine"
	"critlab/kernel/internal/cell/shape"
)

// StandIn returns what cells call in place of a compiled function or method
// that could end the process or outlast an interrupt. The name is the one that
// types.Func.FullName gives.
func StandIn(name string) (reflect.Value, bool) {
	f, ok := standIns[name]
	return reflect.ValueOf(f), ok
}

var standIns = map[string]any{
	"os.Exit":         machine.Exit,
	"syscall.Exit":    machine.Exit,
	"time.Sleep":      sleep,
	"flag.NewFlagSet": newFlagSet,
	"errors.As":       errorsAs,

	"log.Fatal":             func(v ...any) { fatal(log.Default(), sprint(v...)) },
	"log.Fatalf":            func(format string, v ...any) { fatal(log.Default(), sprintf(format, v...)) },
	"log.Fatalln":           func(v ...any) { fatal(log.Default(), sprintln(v...)) },
	"(*log.Logger).Fatal":   func(l *log.Logger, v ...any) { fatal(l, sprint(v...)) },
	"(*log.Logger).Fatalf":  func(l *log.Logger, format string, v ...any) { fatal(l, sprintf(format, v...)) },
	"(*log.Logger).Fatalln": func(l *log.Logger, v ...any) { fatal(l, sprintln(v...)) },

	"(*sync.WaitGroup).Go":    goInGroup,
	"(*sync.Mutex).Unlock":    func(m *sync.Mutex) { release(m.TryLock, m.Unlock, m.Unlock, "unlock of unlocked mutex") },
	"(*sync.RWMutex).Unlock":  func(m *sync.RWMutex) { release(m.TryRLock, m.RUnlock, m.Unlock, "Unlock of unlocked RWMutex") },
	"(*sync.RWMutex).RUnlock": func(m *sync.RWMutex) { release(m.TryLock, m.Unlock, m.RUnlock, "RUnlock of unlocked RWMutex") },
}

func fatal(logger *log.Logger, message string) {
	logger.Print(message)
	machine.Exit(1)
}

func newFlagSet(name string, handling flag.ErrorHandling) *flag.FlagSet {
	if handling == flag.ExitOnError {
		handling = flag.PanicOnError
	}
	return flag.NewFlagSet(name, handling)
}

func sleep(d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-machine.Stopping():
		machine.Unwind()
	}
}

func goInGroup(group *sync.WaitGroup, f func()) {
	group.Add(1)
	machine.Go(func() {
		f()
		group.Done()
	})
}

// release unlocks, unless a probe shows that nobody holds the lock.
func release(probe func() bool, undoProbe, unlock func(), complaint string) {
	if probe() {
		undoProbe()
		panic(shape.RuntimeError("sync: " + complaint))
	}
	unlock()
}

// errorsAs also knows a cell's interfaces, whose methods reflect cannot see,
// and errors made before their type gained a method.
func errorsAs(err error, target any) bool {
	pointer := reflect.ValueOf(target)
	if target == nil || pointer.Kind() != reflect.Pointer || pointer.IsNil() || shape.Of(pointer) == nil {
		return errors.As(err, target)
	}
	required, isInterface := shape.Target(pointer)
	if !isInterface {
		errors.As(errors.ErrUnsupported, target) // It panics if the target is no error.
	}
	return anyInChain(err, func(err error) bool {
		v := shape.Current(reflect.ValueOf(err))
		if isInterface && shape.Missing(v, required) == "" || v.Type() == pointer.Type().Elem() {
			pointer.Elem().Set(v)
			return true
		}
		custom, ok := err.(interface{ As(any) bool })
		return ok && custom.As(target)
	})
}

func anyInChain(err error, matches func(error) bool) bool {
	if err == nil || matches(err) {
		return err != nil
	}
	switch wrapper := err.(type) { //nolint:errorlint // This is the walk itself.
	case interface{ Unwrap() error }:
		return anyInChain(wrapper.Unwrap(), matches)
	case interface{ Unwrap() []error }:
		for _, inner := range wrapper.Unwrap() {
			if anyInChain(inner, matches) {
				return true
			}
		}
	}
	return false
}
