package console

import (
	"bytes"
	"context"
	"os"
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// inputPoll is how often a running cell is checked for a wait on input.
	inputPoll = 20 * time.Millisecond
	// discardTimeout bounds the wait for unread input to be thrown away.
	discardTimeout = 200 * time.Millisecond
)

// Ask gets one line from the user. Any error ends the cell's input.
type Ask func(ctx context.Context) (line string, err error)

// ServeInput calls ask whenever the running cell waits to read os.Stdin, until
// stop is called. Cancelling ctx ends such a wait with io.EOF.
func (c *Console) ServeInput(ctx context.Context, ask Ask) (stop func()) {
	pipe := c.stdin
	keepOpen := context.AfterFunc(ctx, pipe.end)
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan bool)
	go func() {
		done <- pipe.serve(ctx, func(ctx context.Context) (string, error) {
			c.Flush() // the cell has probably printed a question
			return ask(ctx)
		})
	}()
	return func() {
		keepOpen()
		cancel()
		if fed := <-done; fed {
			pipe.discardUnread()
		}
	}
}

// inputPipe is os.Stdin. It has to be a real file, so that bufio and every
// other reader work on it, and a file does not say when it is being read.
type inputPipe struct {
	read, write *os.File
	ended       atomic.Bool
}

func newInputPipe() (*inputPipe, error) {
	read, write, err := os.Pipe()
	return &inputPipe{read: read, write: write}, err
}

// serve feeds the pipe until ctx ends, and tells whether it fed it anything.
func (p *inputPipe) serve(ctx context.Context, ask Ask) (fed bool) {
	for p.awaitReader(ctx) {
		line, err := ask(ctx)
		if err != nil {
			p.end()
			break
		}
		fed = true
		keepOpen := context.AfterFunc(ctx, p.end) // a long line may never be read
		_, err = p.write.WriteString(line + "\n")
		keepOpen()
		if err != nil {
			break
		}
	}
	return fed
}

// awaitReader returns true once some goroutine is blocked reading the pipe. A
// read holds the file's lock, so a probe that needs the lock gets stuck too.
func (p *inputPipe) awaitReader(ctx context.Context) bool {
	ticker := time.NewTicker(inputPoll)
	defer ticker.Stop()
	var probing atomic.Bool
	for {
		select {
		case <-ctx.Done():
			return false
		case <-ticker.C:
		}
		if probing.CompareAndSwap(false, true) {
			go probeReadLock(p.read, &probing)
		} else if probeIsParked() && probing.Load() {
			return true
		}
	}
}

func probeReadLock(f *os.File, probing *atomic.Bool) {
	defer probing.Store(false)
	if raw, err := f.SyscallConn(); err == nil {
		_ = raw.Read(func(uintptr) bool { return true })
	}
}

// probeIsParked tells a probe that waits for the lock from one that a busy
// machine has merely not run yet, which must not bring up a prompt.
func probeIsParked() bool {
	const maxStackBytes = 16 << 20
	for size := 64 << 10; ; size *= 4 {
		stacks := make([]byte, size)
		stacks = stacks[:runtime.Stack(stacks, true)]
		for stack := range bytes.SplitSeq(stacks, []byte("\n\n")) {
			if bytes.Contains(stack, []byte("console.probeReadLock(")) && bytes.Contains(stack, []byte("[semacquire")) {
				return true
			}
		}
		if len(stacks) < size || size >= maxStackBytes {
			return len(stacks) == size // too many goroutines to tell: believe the probe
		}
	}
}

// discardUnread keeps the rest of an answer from being taken for the answer to
// a later cell's question. The pipe stays, as a cell may hold a reader of it.
func (p *inputPipe) discardUnread() {
	const marker = 0xff // no UTF-8 text holds it
	giveUp := time.AfterFunc(discardTimeout, p.end)
	defer giveUp.Stop()
	if _, err := p.write.Write([]byte{marker}); err != nil {
		return
	}
	buffer := make([]byte, 4096)
	for {
		if n, err := p.read.Read(buffer); err != nil || buffer[n-1] == marker {
			return
		}
	}
}

func (p *inputPipe) end() {
	p.ended.Store(true)
	_ = p.write.Close()
}

func (p *inputPipe) close() {
	if p != nil {
		p.end()
		_ = p.read.Close()
	}
}
