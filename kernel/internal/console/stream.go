package console

import (
	"bytes"
	"crypto/rand"
	"os"
	"sync"
	"time"
	"unicode/utf8"
)

// Text is delivered in batches, since Jupyter's server drops output that comes
// in too many messages. A cell that prints more than maxBatchBytes in one
// batchInterval has to wait, which bounds memory. A flush never waits.
const (
	batchInterval = 50 * time.Millisecond
	maxBatchBytes = 256 << 10
)

// stream is a pipe whose text is passed on in batches.
type stream struct {
	write   *os.File
	deliver func(text string)

	// A flush writes marker into the pipe and waits until the reader meets it.
	marker   []byte
	flushing sync.Mutex
	flushed  chan struct{} // closed when the pipe has ended
}

func newStream(deliver func(string)) (*stream, error) {
	read, write, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	s := &stream{
		write: write, deliver: deliver, flushed: make(chan struct{}, 1),
		marker: []byte("\xff" + rand.Text()), // no UTF-8 text holds \xff
	}
	chunks := make(chan []byte)
	go readChunks(read, chunks)
	go s.batch(chunks)
	return s, nil
}

func readChunks(pipe *os.File, chunks chan<- []byte) {
	defer close(chunks)
	buffer := make([]byte, 32<<10)
	for {
		n, err := pipe.Read(buffer)
		if err != nil {
			_ = pipe.Close()
			return
		}
		chunks <- bytes.Clone(buffer[:n])
	}
}

func (s *stream) batch(chunks <-chan []byte) {
	defer close(s.flushed)
	var (
		pending []byte
		due     <-chan time.Time
	)
	for {
		source := chunks
		if len(pending) >= maxBatchBytes {
			source = nil
		}
		select {
		case <-due:
			due = nil
			pending = s.send(pending, s.wholeLength(pending))
		case chunk, open := <-source:
			if !open {
				s.send(pending, len(pending))
				return
			}
			searched := max(0, len(pending)-len(s.marker))
			pending = append(pending, chunk...)
			if at := bytes.Index(pending[searched:], s.marker); at >= 0 {
				pending = s.send(pending, searched+at)[len(s.marker):]
				due = nil
				s.flushed <- struct{}{}
			}
			if due == nil && len(pending) > 0 {
				due = time.After(batchInterval)
			}
		}
	}
}

// send delivers the first n bytes of text and returns the rest.
func (s *stream) send(text []byte, n int) []byte {
	if n > 0 {
		s.deliver(string(text[:n]))
	}
	return text[n:]
}

// wholeLength returns the length of text without a last character, or marker,
// of which only the start has arrived.
func (s *stream) wholeLength(text []byte) int {
	for at := max(0, len(text)-len(s.marker)); at < len(text); at++ {
		if tail := text[at:]; bytes.HasPrefix(s.marker, tail) || !utf8.FullRune(tail) {
			return at
		}
	}
	return len(text)
}

func (s *stream) flush() {
	s.flushing.Lock()
	defer s.flushing.Unlock()
	if _, err := s.write.Write(s.marker); err == nil {
		<-s.flushed
		return
	}
	select { // a cell closed the pipe, and the reader is passing on the rest
	case <-s.flushed:
	case <-time.After(batchInterval):
	}
}

func (s *stream) close() {
	if s != nil {
		s.flush()
		_ = s.write.Close()
	}
}
