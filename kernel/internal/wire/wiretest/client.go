// Package wiretest is a Jupyter client for tests, on loopback.
package wiretest

import (
	"encoding/json"
	"net"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"

	"critlab/kernel/internal/wire"
)

// Patience is how long a test waits for what must happen. It is no measure of
// speed: it only keeps a failure from hanging.
const Patience = 60 * time.Second

// FreeConnection returns a connection on loopback ports that are free now.
func FreeConnection(t testing.TB) wire.Connection {
	t.Helper()
	c := wire.Connection{Transport: "tcp", IP: "127.0.0.1", Key: "test key", SignatureScheme: "hmac-sha256"}
	for _, port := range []*int{&c.ShellPort, &c.ControlPort, &c.StdinPort, &c.IOPubPort, &c.HeartbeatPort} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		defer listener.Close()
		*port = listener.Addr().(*net.TCPAddr).Port
	}
	return c
}

// Socket is a client's end of one channel. It reads only when asked to.
type Socket struct {
	Raw   net.Conn
	ZMTP  *zmq4.Conn
	Codec *wire.Codec
	t     testing.TB
}

// DialRaw connects to a port of c, without a handshake, once it listens.
func DialRaw(t testing.TB, c wire.Connection, port int) net.Conn {
	t.Helper()
	for deadline := time.Now().Add(Patience); ; time.Sleep(time.Millisecond) {
		conn, err := net.Dial(c.Address(port))
		if err == nil {
			t.Cleanup(func() { _ = conn.Close() })
			return conn
		}
		if time.Now().After(deadline) {
			t.Fatal(err)
		}
	}
}

// Dial connects a socket of the given kind. A Sub socket subscribes to all.
func Dial(t testing.TB, c wire.Connection, port int, kind zmq4.SocketType, identity string) *Socket {
	t.Helper()
	s := &Socket{Raw: DialRaw(t, c, port), t: t}
	var err error
	if s.Codec, err = wire.NewCodec(c.SignatureScheme, c.Key); err != nil {
		t.Fatal(err)
	}
	if s.ZMTP, err = zmq4.Open(s.Raw, null.Security(), kind, zmq4.SocketIdentity(identity), false, nil); err != nil {
		t.Fatal(err)
	}
	if kind == zmq4.Sub {
		s.SendFrames([]byte{1})
	}
	return s
}

// SendFrames sends one ZeroMQ message.
func (s *Socket) SendFrames(frames ...[]byte) {
	s.t.Helper()
	if err := s.ZMTP.SendMsg(zmq4.NewMsgFrom(frames...)); err != nil {
		s.t.Fatal(err)
	}
}

// ReceiveFrames waits for one ZeroMQ message.
func (s *Socket) ReceiveFrames() [][]byte {
	s.t.Helper()
	_ = s.Raw.SetReadDeadline(time.Now().Add(Patience)) // a closed connection fails below
	msg, err := s.ZMTP.RecvMsg()
	if err != nil {
		s.t.Fatal(err)
	}
	return msg.Frames
}

// Encode returns the frames of a signed message.
func (s *Socket) Encode(out wire.Outgoing) [][]byte {
	s.t.Helper()
	frames, err := s.Codec.Encode(nil, out)
	if err != nil {
		s.t.Fatal(err)
	}
	return frames
}

// Send sends a signed message and returns its id.
func (s *Socket) Send(out wire.Outgoing) string {
	s.t.Helper()
	frames := s.Encode(out)
	s.SendFrames(frames...)
	return Unmarshal[wire.Header](s.t, frames[2]).ID
}

// Receive waits for a message, which must be well signed.
func (s *Socket) Receive() *wire.Message {
	s.t.Helper()
	m, err := s.Codec.Decode(s.ReceiveFrames())
	if err != nil {
		s.t.Fatal(err)
	}
	return m
}

// Unmarshal decodes JSON, or fails the test.
func Unmarshal[T any](t testing.TB, data []byte) T {
	t.Helper()
	var v T
	if err := json.Unmarshal(data, &v); err != nil {
		t.Fatalf("%v in %.200s", err, data)
	}
	return v
}
