package numerics

import (
	"context"

	"critlab/internal/task"
)

// WithContext returns a copy of the map whose stages stop soon after ctx is
// done, with an error that wraps ctx.Err(). That covers Solve, SignMap, the
// CriticalCurves and NewBank that go on from it, and an Invert of this map.
// A cell needs none of this: the kernel's interrupt stops every call.
func (m Map) WithContext(ctx context.Context) Map {
	m.scope = task.Under(ctx)
	return m
}

// under returns the same samples for work in another scope.
func (g *grid) under(scope task.Scope) *grid {
	samples, p := *g, *g.plane
	p.scope, samples.plane = scope, &p
	return &samples
}
