package machine

import "critlab/kernel/internal/cell/step"

// stack holds the spare frames for one call from compiled code and all the
// calls that it makes directly. Those run one at a time, so it needs no lock.
type stack map[*Body]*spareFrames

// spareFrames are the frames of one body that are not in use.
type spareFrames struct {
	stack stack
	body  *Body
	code  *step.Code
	// free is the first of a list.
	free *Frame
}

func (s stack) sparesOf(body *Body) *spareFrames {
	if s[body] == nil {
		s[body] = &spareFrames{stack: s, body: body, code: body.Module.code(body.Index)}
	}
	return s[body]
}

// sparesOf is quicker than the stack's, since a function has few callees.
func (f *Frame) sparesOf(body *Body) *spareFrames {
	for _, spares := range f.callees {
		if spares.body == body {
			return spares
		}
	}
	const remembered = 16
	spares := f.spares.stack.sparesOf(body)
	if len(f.callees) < remembered {
		f.callees = append(f.callees, spares)
	}
	return spares
}

func (s *spareFrames) take(t *thread, level int) *Frame {
	f := s.free
	if f == nil || f.thread != t {
		f = s.prepare(t)
	}
	s.free, f.level = f.nextFree, level
	return f
}

func (s *spareFrames) prepare(t *thread) *Frame {
	f := s.free
	if f == nil {
		f = &Frame{Frame: s.code.NewFrame(), body: s.body, spares: s}
		f.Owner = f
	}
	f.thread, f.Stop = t, &t.signal.isSet
	return f
}

// largestSpare is the size in bytes beyond which a frame is not worth keeping.
const largestSpare = 1 << 16

func (f *Frame) release() {
	if f.failure != nil || f.spares.code.Size() > largestSpare {
		return
	}
	f.Clear()
	if f.defers || f.deferredBy != nil {
		f.defers, f.deferred, f.results, f.deferredBy = false, nil, nil, nil
	}
	f.nextFree, f.spares.free = f.spares.free, f
}
