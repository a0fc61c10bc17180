package wire_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"critlab/kernel/internal/wire"
	"critlab/kernel/internal/wire/wiretest"
)

func listen(t *testing.T, c wire.Connection) *wire.Sockets {
	t.Helper()
	s, err := wire.Listen(c, func(error) {})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

func roundTrip(t *testing.T, s *wire.Sockets, client *wiretest.Socket, buffer []byte) {
	t.Helper()
	id := client.Send(wire.Outgoing{Type: "request", Buffers: [][]byte{buffer}})
	m := <-s.Shell.Messages
	if err := s.Shell.Send(m, wire.Outgoing{Type: "reply", Buffers: m.Buffers}); err != nil {
		t.Fatal(err)
	}
	reply := client.Receive()
	if got := wiretest.Unmarshal[wire.Header](t, reply.Parent).ID; got != id || !bytes.Equal(reply.Buffers[0], buffer) {
		t.Errorf("got a reply to %s with %d bytes, want one to %s with %d", got, len(reply.Buffers[0]), id, len(buffer))
	}
}

func wantCutOff(t *testing.T, conn net.Conn) {
	t.Helper()
	_ = conn.SetReadDeadline(time.Now().Add(wiretest.Patience))
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("the peer is still connected, want it cut off")
	}
}

func TestRepliesFindTheirClient(t *testing.T) {
	c := wiretest.FreeConnection(t)
	s := listen(t, c)
	wiretest.DialRaw(t, c, c.ShellPort) // never shakes hands, and must block nobody
	named, nameless := wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "a"), wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "")
	roundTrip(t, s, named, []byte("one"))
	roundTrip(t, s, nameless, make([]byte, 20<<20))

	again := wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "a")
	roundTrip(t, s, again, []byte("the newest connection owns the identity"))
	named.Raw.Close()
	roundTrip(t, s, again, []byte("and keeps it when the old one closes"))
}

func TestPingsAndJunkArePassedOver(t *testing.T) {
	c := wiretest.FreeConnection(t)
	s := listen(t, c)
	client := wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "a")
	if err := client.ZMTP.SendCmd(zmq4.CmdPing, []byte{0, 0}); err != nil {
		t.Fatal(err)
	}
	if pong, err := client.ZMTP.RecvCmd(); err != nil || pong.Name != zmq4.CmdPong {
		t.Errorf("got %v, %v, want a PONG", pong, err)
	}
	client.SendFrames([]byte("junk"))
	roundTrip(t, s, client, []byte("still served"))
}

func TestOversizedMessagesCutThePeerOff(t *testing.T) {
	c := wiretest.FreeConnection(t)
	s := listen(t, c)
	for _, claim := range [][]byte{
		binary.BigEndian.AppendUint64([]byte{2}, wire.MaxMessageBytes+1),
		binary.BigEndian.AppendUint64([]byte{2}, 1<<60),
		bytes.Repeat([]byte{1, 0}, wire.MaxMessageFrames+1),
	} {
		client := wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "a")
		if _, err := client.Raw.Write(claim); err != nil {
			t.Fatal(err)
		}
		wantCutOff(t, client.Raw)
	}
	roundTrip(t, s, wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "b"), []byte("still served"))
}

func TestHeartbeatEchoes(t *testing.T) {
	c := wiretest.FreeConnection(t)
	listen(t, c)
	client := wiretest.Dial(t, c, c.HeartbeatPort, zmq4.Req, "")
	client.SendFrames(nil, []byte("ping"))
	if got := string(bytes.Join(client.ReceiveFrames(), []byte("|"))); got != "|ping" {
		t.Errorf("got %q, want |ping", got)
	}
}

func TestLateSubscriberHearsTheStartAndTheEnd(t *testing.T) {
	c := wiretest.FreeConnection(t)
	s := listen(t, c)
	publish := func(name string) {
		if err := s.IOPub.Publish(nil, wire.Outgoing{Type: name}); err != nil {
			t.Fatal(err)
		}
	}
	publish("first")
	client := wiretest.Dial(t, c, c.IOPubPort, zmq4.Sub, "")
	first := client.Receive().Header.Type
	publish("last")
	s.Close()
	if last := client.Receive().Header.Type; first != "first" || last != "last" {
		t.Errorf("got %s and %s, want first and last", first, last)
	}
}

func TestStalledSubscriberIsCutOffAndOthersMissNothing(t *testing.T) {
	c := wiretest.FreeConnection(t)
	s := listen(t, c)
	stalled := wiretest.Dial(t, c, c.IOPubPort, zmq4.Sub, "")
	_ = s.IOPub.Publish(nil, wire.Outgoing{Type: "hello"})
	stalled.Receive()
	reading := wiretest.Dial(t, c, c.IOPubPort, zmq4.Sub, "")
	for subscribed := false; !subscribed; {
		_ = s.IOPub.Publish(nil, wire.Outgoing{Type: "hello"})
		_ = reading.Raw.SetReadDeadline(time.Now().Add(20 * time.Millisecond))
		_, err := reading.ZMTP.RecvMsg()
		subscribed = err == nil
	}

	const count = 80 // MB: more than a queue and the system's buffers hold
	go func() {
		megabyte := [][]byte{make([]byte, 1<<20)}
		for i := range count {
			_ = s.IOPub.Publish(nil, wire.Outgoing{Type: "bulk", Content: map[string]int{"N": i}, Buffers: megabyte})
		}
	}()
	for want := 0; want < count; {
		if m := reading.Receive(); m.Header.Type == "bulk" {
			if got := wiretest.Unmarshal[struct{ N int }](t, m.Content).N; got != want {
				t.Fatalf("got message %d, want %d", got, want)
			}
			want++
		}
	}
	wantCutOff(t, stalled.Raw)
}

func TestALoneSubscriberMayPause(t *testing.T) {
	c := wiretest.FreeConnection(t)
	s := listen(t, c)
	client := wiretest.Dial(t, c, c.IOPubPort, zmq4.Sub, "")
	_ = s.IOPub.Publish(nil, wire.Outgoing{Type: "hello"})
	client.Receive()
	const count = 80
	go func() {
		megabyte := [][]byte{make([]byte, 1<<20)}
		for range count {
			_ = s.IOPub.Publish(nil, wire.Outgoing{Type: "bulk", Buffers: megabyte})
		}
	}()
	time.Sleep(time.Second)
	for range count {
		if got := client.Receive().Header.Type; got != "bulk" {
			t.Fatalf("got a %s, want all %d bulk messages", got, count)
		}
	}
}

func TestIPCReplacesAStaleSocketOnly(t *testing.T) {
	folder, err := os.MkdirTemp("", "ipc") // t.TempDir can be too long for a socket
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	c := wire.Connection{Transport: "ipc", IP: filepath.Join(folder, "k"), ShellPort: 1, ControlPort: 2, StdinPort: 3, IOPubPort: 4, HeartbeatPort: 5}
	stale, err := net.Listen(c.Address(c.ShellPort))
	if err != nil {
		t.Fatal(err)
	}
	stale.(*net.UnixListener).SetUnlinkOnClose(false)
	stale.Close()

	s := listen(t, c)
	if _, err := wire.Listen(c, func(error) {}); err == nil || !strings.Contains(err.Error(), "another kernel") {
		t.Errorf("a second kernel got %v, want an error that names the first", err)
	}
	roundTrip(t, s, wiretest.Dial(t, c, c.ShellPort, zmq4.Dealer, "a"), []byte("over ipc"))
	s.Close()
	if left, _ := os.ReadDir(folder); len(left) != 0 {
		t.Errorf("files left behind: %v", left)
	}
}
