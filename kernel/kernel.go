package kernel

import (
	"context"
	"io"
	"log"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/time/rate"

	"critlab/kernel/internal/assist"
	"critlab/kernel/internal/console"
	"critlab/kernel/internal/engine"
	"critlab/kernel/internal/ipywidgets"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/wire"
)

// shutdownGrace is how long a cell may take to stop before the kernel leaves without it.
const shutdownGrace = time.Second

// evaluator is all that the protocol knows of the language. Cursors are byte
// offsets, and cancelling a context is the interrupt.
type evaluator interface {
	Execute(ctx context.Context, code string) ([]output.Bundle, error)
	Call(ctx context.Context, f func()) error
	Complete(code string, cursor int) assist.Completion
	Inspect(code string, cursor int) (output.Bundle, bool)
	IsComplete(code string) (status, indent string)
}

// kernel serves two channels, each on its own goroutine. Only the shell's
// handlers touch the evaluator, the history, the queue and the count.
type kernel struct {
	version string
	sockets *wire.Sockets
	log     *log.Logger
	quit    context.CancelFunc

	evaluator  evaluator
	console    *console.Console
	page       *page
	widgets    *ipywidgets.Manager
	interrupts interrupter

	queue          shellQueue
	history        history
	executionCount int
}

// Serve is the Jupyter kernel for a connection file, and reports version as
// its own. It returns nil when a client shuts it down, when ctx is cancelled,
// on SIGTERM, or when the process that Jupyter names as its parent dies.
func Serve(ctx context.Context, connectionFile, version string) error {
	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	ctx, quit := signal.NotifyContext(ctx, syscall.SIGTERM)
	defer quit()
	k := &kernel{version: version, quit: quit, log: newLog(os.Stderr)}
	k.interrupts.lifetime = ctx
	k.interrupts.watchSignals()
	go watchParent(ctx, quit)

	// Listen first: a client that finds the ports closed waits 100 ms to retry.
	k.sockets, err = wire.Listen(connection, func(err error) { k.log.Print("dropped: ", err) })
	if err != nil {
		return err
	}
	defer k.sockets.Close()
	k.page = newPage(k.publish)
	if k.console, err = console.Attach(k.page); err != nil {
		return err
	}
	defer k.console.Close()
	k.publish(nil, status("starting"))
	if k.evaluator, err = engine.New(); err != nil {
		return err
	}
	k.widgets = ipywidgets.Start(widgetHost{k}, os.Getenv("JPY_SESSION_NAME"))
	defer k.widgets.Stop()

	k.serve(ctx)
	return nil
}

func (k *kernel) serve(ctx context.Context) {
	k.queue.incoming = k.sockets.Shell.Messages
	shellDone := make(chan struct{})
	go func() {
		defer close(shellDone)
		for m := k.queue.next(ctx); m != nil; m = k.queue.next(ctx) {
			k.handle(k.sockets.Shell, shellHandlers, m)
		}
	}()
	for ctx.Err() == nil {
		select {
		case m := <-k.sockets.Control.Messages:
			k.handle(k.sockets.Control, controlHandlers, m)
		case <-ctx.Done():
		}
	}
	select {
	case <-shellDone:
	case <-time.After(shutdownGrace):
	}
}

func (k *kernel) publish(parent *wire.Message, out wire.Outgoing) {
	if err := k.sockets.IOPub.Publish(parent, out); err != nil {
		k.log.Print(err)
	}
}

// newLog returns the log that Jupyter's server shows. It leaves lines out
// when they come fast, so that a broken client cannot fill a disk.
func newLog(w io.Writer) *log.Logger {
	const linesPerSecond, burst = 1, 20
	return log.New(limitedWriter{w, rate.NewLimiter(linesPerSecond, burst)}, "critlab kernel: ", 0)
}

type limitedWriter struct {
	w     io.Writer
	limit *rate.Limiter
}

func (l limitedWriter) Write(line []byte) (int, error) {
	if !l.limit.Allow() {
		return len(line), nil
	}
	return l.w.Write(line)
}
