package wire

import (
	"context"
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// acceptRetry is the pause after a failed accept, as when no file is free.
const acceptRetry = 50 * time.Millisecond

// Sockets are a kernel's channels. The heartbeat answers by itself.
type Sockets struct {
	Shell, Control, Stdin *Router
	IOPub                 *Publisher

	dropped   func(error)
	listeners []net.Listener
	hangUp    context.CancelFunc
}

// Listen opens the five sockets of c. Dropped is told why a message or a peer
// was refused, and may be called from any goroutine.
func Listen(c Connection, dropped func(error)) (*Sockets, error) {
	codec, err := NewCodec(c.SignatureScheme, c.Key)
	if err != nil {
		return nil, err
	}
	ctx, hangUp := context.WithCancel(context.Background())
	s := &Sockets{
		Shell: newRouter(codec, dropped), Control: newRouter(codec, dropped), Stdin: newRouter(codec, dropped),
		IOPub: &Publisher{codec: codec}, dropped: dropped, hangUp: hangUp,
	}
	for _, socket := range []struct {
		port  int
		kind  zmq4.SocketType
		serve func(*peer) error
	}{
		{c.IOPubPort, zmq4.Pub, s.IOPub.serve},
		{c.StdinPort, zmq4.Router, s.Stdin.serve},
		{c.ControlPort, zmq4.Router, s.Control.serve},
		{c.HeartbeatPort, zmq4.Rep, echo},
		{c.ShellPort, zmq4.Router, s.Shell.serve},
	} {
		listener, err := c.listen(socket.port)
		if err != nil {
			s.Close()
			return nil, err
		}
		s.listeners = append(s.listeners, listener)
		go s.accept(ctx, listener, socket.kind, socket.serve)
	}
	return s, nil
}

func (s *Sockets) accept(ctx context.Context, listener net.Listener, kind zmq4.SocketType, serve func(*peer) error) {
	for {
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil {
			s.dropped(err)
			time.Sleep(acceptRetry)
			continue
		}
		go func() {
			p, err := openPeer(ctx, conn, kind)
			if err != nil {
				return // port scans and clients that gave up are not worth a log line
			}
			defer p.hangUp()
			if err := serve(p); errors.Is(err, errTooLarge) {
				s.dropped(errTooLarge)
			}
		}()
	}
}

// echo is the heartbeat.
func echo(p *peer) error {
	for {
		frames, err := p.receive()
		if err != nil {
			return err
		}
		p.send(frames)
	}
}

// Close delivers what is queued to the clients that are reading, so that the
// last reply and idle arrive, and closes every socket.
func (s *Sockets) Close() {
	for _, listener := range s.listeners {
		_ = listener.Close()
	}
	var draining sync.WaitGroup
	for _, p := range slices.Concat(s.IOPub.connected(), s.Shell.connected(), s.Control.connected()) {
		draining.Go(p.drain)
	}
	draining.Wait()
	s.hangUp()
}
