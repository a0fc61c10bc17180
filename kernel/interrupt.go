package kernel

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"time"

	"critlab/kernel/internal/wire"
)

// interrupter knows which request is running a user's code, and stops it.
type interrupter struct {
	lifetime context.Context // the kernel's

	mu      sync.Mutex
	request *wire.Message
	ctx     context.Context
	cancel  context.CancelFunc
	cutoff  time.Time // cells that were received before it do not run
}

// begin returns the context that an interrupt cancels until done is called.
func (i *interrupter) begin(request *wire.Message) (ctx context.Context, done func()) {
	// Only an interrupt or the kernel's end cancels it: goroutines that the
	// cell has started go on after the cell.
	ctx, cancel := context.WithCancel(context.WithoutCancel(i.lifetime))
	unlink := context.AfterFunc(i.lifetime, cancel)
	i.set(ctx, cancel, request)
	return ctx, func() {
		unlink()
		i.set(nil, nil, nil) //nolint:staticcheck // no request, so no context
	}
}

func (i *interrupter) set(ctx context.Context, cancel context.CancelFunc, request *wire.Message) {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.ctx, i.cancel, i.request = ctx, cancel, request
}

// current returns the running request, or nil, and its context.
func (i *interrupter) current() (context.Context, *wire.Message) {
	i.mu.Lock()
	defer i.mu.Unlock()
	if i.request == nil {
		return i.lifetime, nil
	}
	return i.ctx, i.request
}

// fire stops the running request, and the cells that wait even if it comes
// between two of them. It does nothing to an idle kernel: clients interrupt
// before every shutdown.
func (i *interrupter) fire() {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.cutoff = time.Now()
	if i.request != nil {
		i.cancel()
	}
}

func (i *interrupter) abortBefore(cutoff time.Time) {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.cutoff = cutoff
}

func (i *interrupter) aborts(cell *wire.Message) bool {
	i.mu.Lock()
	defer i.mu.Unlock()
	return cell.Received.Before(i.cutoff)
}

// watchSignals fires on the operating system's interrupt. The signal stays
// caught after the kernel's end, so that a late one cannot spoil a clean exit.
func (i *interrupter) watchSignals() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go watchInterruptEvent(i.lifetime, i.fire)
	go func() {
		for {
			select {
			case <-signals:
				i.fire()
			case <-i.lifetime.Done():
				return
			}
		}
	}()
}
