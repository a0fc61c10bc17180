package task

import (
	"context"
	"fmt"
)

// Scope ties the work of one call to its caller's context. The zero Scope has
// none, so that only the host can stop its tasks.
type Scope struct{ ctx context.Context }

// Under returns the scope whose tasks stop when ctx, which may be nil, is done.
func Under(ctx context.Context) Scope { return Scope{ctx} }

// Context returns the scope's context, to hand on to another public package.
func (s Scope) Context() context.Context {
	if s.ctx == nil {
		return context.Background()
	}
	return s.ctx
}

// Err returns nil until the scope's context is done, and then an error that is
// both ErrInterrupted and the context's own.
func (s Scope) Err() error {
	if s.ctx == nil || s.ctx.Err() == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrInterrupted, s.ctx.Err())
}
