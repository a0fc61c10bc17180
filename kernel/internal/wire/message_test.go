package wire

import (
	"bytes"
	"errors"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"
)

func newTestCodec(t testing.TB, key string) *Codec {
	codec, err := NewCodec("", key)
	if err != nil {
		t.Fatal(err)
	}
	return codec
}

func framed(c *Codec, parts ...string) [][]byte {
	frames := zmq4.NewMsgFromString(parts).Frames
	return slices.Concat([][]byte{[]byte("client"), []byte(delimiter), c.sign(frames)}, frames)
}

// The frames are signed as one text, so RFC 4231's second case applies.
func TestSignatureIsTheHMACOfTheFourFrames(t *testing.T) {
	got := string(framed(newTestCodec(t, "Jefe"), "what do ", "ya want ", "for ", "nothing?")[2])
	if want := "5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843"; got != want {
		t.Errorf("signature = %s, want %s", got, want)
	}
	if got := framed(newTestCodec(t, ""), "a", "b", "c", "d")[2]; len(got) != 0 {
		t.Errorf("signature without a key = %q, want none", got)
	}
}

func TestDecodeRefuses(t *testing.T) {
	codec, header := newTestCodec(t, "key"), `{"msg_type":"x"}`
	good := framed(codec, header, "{}", "{}", "{}")
	if _, err := codec.Decode(good); err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]struct {
		frames [][]byte
		want   error
	}{
		"nothing":          {nil, ErrMalformed},
		"no delimiter":     {good[2:], ErrMalformed},
		"a frame short":    {good[:6], ErrMalformed},
		"another key":      {framed(newTestCodec(t, "other"), header, "{}", "{}", "{}"), ErrBadSignature},
		"no signature":     {framed(newTestCodec(t, ""), header, "{}", "{}", "{}"), ErrBadSignature},
		"a replay":         {good, ErrReplayed},
		"broken JSON":      {framed(codec, header, "{}", "{}", "{"), ErrMalformed},
		"a list":           {framed(codec, header, "{}", "{}", "[]"), ErrMalformed},
		"no type":          {framed(codec, "{}", "{}", "{}", "{}"), ErrMalformed},
		"a number as type": {framed(codec, `{"msg_type":3}`, "{}", "{}", "{}"), ErrMalformed},
	} {
		if _, err := codec.Decode(test.frames); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
	}
}

func TestReplayMemoryIsBounded(t *testing.T) {
	codec := newTestCodec(t, "key")
	for i := range 3 * replayWindow {
		codec.seenBefore(string([]byte{byte(i), byte(i >> 8), byte(i >> 16)}))
	}
	if got := len(codec.recent) + len(codec.older); got > 2*replayWindow {
		t.Errorf("%d signatures kept, want at most %d", got, 2*replayWindow)
	}
}

func TestReadConnectionNamesTheFault(t *testing.T) {
	const ports = `"shell_port":1,"control_port":2,"stdin_port":3,"iopub_port":4,"hb_port":5`
	for text, want := range map[string]string{
		`{`:                                      "not the JSON",
		`{"shell_port":1}`:                       "control_port is missing",
		`{"transport":"udp",` + ports + `}`:      "use tcp or ipc",
		`{"signature_scheme":"x",` + ports + `}`: "use hmac-sha256",
		`{"curve_secretkey":"x",` + ports + `}`:  "cannot encrypt",
	} {
		path := filepath.Join(t.TempDir(), "kernel.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := ReadConnection(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", text, err, want)
		}
	}
	if _, got := (Connection{}).Address(9); got != "127.0.0.1:9" {
		t.Errorf("address without an IP = %s, want loopback", got)
	}
}

// Whatever decodes must be answerable, with its header echoed.
func FuzzDecode(f *testing.F) {
	f.Add([]byte("id\x00<IDS|MSG>\x00\x00{\"msg_type\":\"a\",\"x\":[1]}\x00{}\x00{}\x00{\"code\":\"1\"}\x00buffer"))
	f.Add([]byte("<IDS|MSG>\x00<IDS|MSG>\x00{}"))
	f.Fuzz(func(t *testing.T, data []byte) {
		codec := newTestCodec(t, "")
		m, err := codec.Decode(bytes.Split(data, []byte{0}))
		if err != nil {
			return
		}
		frames, err := codec.Encode(m, Outgoing{Type: "reply"})
		if err != nil {
			t.Fatal(err)
		}
		reply, err := codec.Decode(frames)
		if err != nil {
			t.Fatal(err)
		}
		echoed, err := codec.Decode(framed(codec, string(reply.Parent), "{}", "{}", "{}"))
		if err != nil || echoed.Header != m.Header {
			t.Errorf("parent header = %s (%v), want %+v", reply.Parent, err, m.Header)
		}
	})
}

// scripted is a peer that says its piece and ignores ours.
type scripted struct {
	net.Conn
	script io.Reader
}

func (s scripted) Read(p []byte) (int, error)  { return s.script.Read(p) }
func (s scripted) Write(p []byte) (int, error) { return len(p), nil }

// No bytes after the greeting may cause a panic or a message over the limits.
func FuzzPeer(f *testing.F) {
	const ready = "\x04\x1c\x05READY\x0bSocket-Type\x00\x00\x00\x06DEALER"
	f.Add([]byte(ready + "\x01\x01a\x00\x02bc\x04\x07\x04PING\x00\x00"))
	f.Add([]byte(ready + "\x02\x00\x00\x7f\xff\xff\xff\xff\xff"))
	f.Add([]byte("\x04\x08\x05READY\x01a"))
	f.Fuzz(func(t *testing.T, data []byte) {
		greeting := make([]byte, greetingBytes)
		copy(greeting, "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL")
		conn, _ := net.Pipe()
		p, err := openPeer(t.Context(), scripted{conn, bytes.NewReader(append(greeting, data...))}, zmq4.Router)
		for err == nil {
			var frames [][]byte
			if frames, err = p.receive(); len(frames) > MaxMessageFrames {
				t.Fatalf("got %d frames, want at most %d", len(frames), MaxMessageFrames)
			}
		}
	})
}
