package thermo

import (
	"context"

	"critlab/internal/task"
)

// WithContext returns a copy of the mixture whose long calls stop soon after ctx
// is done, with an error that wraps ctx.Err(). Other calls on the original go on.
// A cell needs none of this: the kernel's interrupt stops every call.
//
// The copy passes ctx on to the mixtures that are made from it, and to those in
// its results. WithContext(context.Background()) sets one free again.
func (m *Mixture) WithContext(ctx context.Context) *Mixture {
	if err := m.Err(); err != nil {
		return &Mixture{err: err}
	}
	changed := *m
	changed.scope = task.Under(ctx)
	changed.system.Scope = changed.scope
	return &changed
}

// taskScope serves calls that start a task before they check the mixture.
func (m *Mixture) taskScope() task.Scope {
	if m == nil {
		return task.Scope{}
	}
	return m.scope
}
