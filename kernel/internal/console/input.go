package console

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// inputPoll is how often a running cell is checked for a wait on input.
	inputPoll = 20 * time.Millisecond
	// discardTimeout bounds the wait for unread input to be thrown away.
	discardTimeout = time.Second
)

// Ask gets one line from the user. Any error ends the cell's input.
type Ask func(ctx context.Context) (line string, err error)

// Input stands in for os.Stdin, from the first Mend until Close.
type Input struct {
	original *os.File
	pipe     *inputPipe
}

// NewInput returns an input that has not yet taken os.Stdin's place.
func NewInput() *Input { return &Input{original: os.Stdin} }

// Mend makes os.Stdin a pipe that is open. Call it before each cell.
func (in *Input) Mend() error {
	if in.pipe != nil && !in.pipe.ended.Load() && !isClosed(in.pipe.read) {
		return nil
	}
	read, write, err := os.Pipe()
	if err != nil {
		return fmt.Errorf("opening a pipe for input: %w", err)
	}
	in.pipe.close()
	in.pipe, os.Stdin = &inputPipe{read: read, write: write}, read
	return nil
}

// Close gives the process its own standard input back.
func (in *Input) Close() {
	os.Stdin = in.original
	in.pipe.close()
}

// Serve calls ask whenever the running cell waits to read os.Stdin, until stop
// is called. Cancelling ctx ends such a wait with io.EOF.
func (in *Input) Serve(ctx context.Context, ask Ask) (stop func()) {
	pipe := in.pipe
	keepOpen := context.AfterFunc(ctx, pipe.end)
	ctx, cancel := context.WithCancel(ctx)
	done := make(chan bool)
	go func() { done <- pipe.serve(ctx, ask) }()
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

// serve feeds the pipe until ctx ends, and tells whether it fed it anything.
func (p *inputPipe) serve(ctx context.Context, ask Ask) (fed bool) {
	for p.awaitReader(ctx) {
		line, err := ask(ctx)
		if err != nil {
			p.end()
			break
		}
		fed = true
		if p.feed(ctx, line+"\n") != nil {
			break
		}
	}
	return fed
}

// feed gives up on a text that overfills the pipe and is not read to its end.
func (p *inputPipe) feed(ctx context.Context, text string) error {
	written := make(chan struct{})
	defer close(written)
	defer context.AfterFunc(ctx, func() {
		select {
		case <-written:
		case <-time.After(discardTimeout):
			p.end()
		}
	})()
	_, err := p.write.WriteString(text)
	return err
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
		} else if !hasUnread(p.read) && probeIsParked() && probing.Load() {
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
