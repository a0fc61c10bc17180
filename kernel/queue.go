package kernel

import (
	"context"
	"time"

	"critlab/kernel/internal/wire"
)

// "Run all" sends its cells one after another, and the first can fail before
// the second arrives. So the reply to a failed cell waits until the channel has
// been quiet for stragglerGap, or maxStragglerWait has passed.
const (
	stragglerGap     = 30 * time.Millisecond
	maxStragglerWait = 300 * time.Millisecond
)

// shellQueue is the shell's requests that are waiting their turn.
type shellQueue struct {
	incoming <-chan *wire.Message
	peeked   *wire.Message
}

// next waits for a request. It returns nil once ctx has ended.
func (q *shellQueue) next(ctx context.Context) *wire.Message {
	m := q.peeked
	q.peeked = nil
	if m == nil {
		select {
		case m = <-q.incoming:
		case <-ctx.Done():
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	return m
}

// peek returns the request that is next, or nil if none is waiting.
func (q *shellQueue) peek() *wire.Message {
	if q.peeked == nil {
		select {
		case q.peeked = <-q.incoming:
		default:
		}
	}
	return q.peeked
}

// awaitStragglers returns once the requests that were on their way are here.
func (q *shellQueue) awaitStragglers() {
	deadline := time.Now().Add(maxStragglerWait)
	for waiting := -1; waiting != len(q.incoming) && time.Now().Before(deadline); {
		waiting = len(q.incoming)
		time.Sleep(stragglerGap)
	}
}
