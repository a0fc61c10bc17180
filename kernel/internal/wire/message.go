package wire

import (
	"bytes"
	"cmp"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"
)

// ProtocolVersion is the version of Jupyter's messaging protocol that we speak.
const ProtocolVersion = "5.3"

const (
	delimiter = "<IDS|MSG>"
	// replayWindow is how many signatures are remembered to spot a replay.
	replayWindow = 1 << 15
)

// The reasons for which Decode refuses a message.
var (
	ErrMalformed    = errors.New("wire: malformed message")
	ErrBadSignature = errors.New("wire: bad signature")
	ErrReplayed     = errors.New("wire: replayed message")
)

// Header identifies a message. JupyterLab needs every field, even when empty.
type Header struct {
	ID       string `json:"msg_id"`
	Type     string `json:"msg_type"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Version  string `json:"version"`
}

// Message is a message that was received. Its JSON parts are objects or null.
type Message struct {
	Header                    Header
	Parent, Metadata, Content json.RawMessage
	Buffers                   [][]byte
	Received                  time.Time

	route     [][]byte        // the frames that lead a reply back to the sender
	rawHeader json.RawMessage // echoed whole, with any fields unknown to us
}

// Outgoing is a message to send. Nil Content or Metadata is sent as {}.
type Outgoing struct {
	Type              string
	Content, Metadata any
	Buffers           [][]byte
}

// Codec signs and encodes messages, and checks and decodes them. It is safe
// for concurrent use.
type Codec struct {
	key     []byte
	newHash func() hash.Hash
	session string

	mu            sync.Mutex
	recent, older map[string]bool // signatures seen, in two generations
}

// NewCodec returns a codec for a connection file's scheme and key. With an
// empty key, messages are neither signed nor checked.
func NewCodec(scheme, key string) (*Codec, error) {
	newHash, ok := map[string]func() hash.Hash{
		"hmac-sha256": sha256.New, "hmac-sha384": sha512.New384, "hmac-sha512": sha512.New,
	}[cmp.Or(scheme, "hmac-sha256")]
	if !ok {
		return nil, fmt.Errorf("signature scheme %q is not supported: use hmac-sha256, hmac-sha384 or hmac-sha512", scheme)
	}
	return &Codec{key: []byte(key), newHash: newHash, session: rand.Text(), recent: map[string]bool{}}, nil
}

// Encode returns the frames of out, from the delimiter on. Parent may be nil.
func (c *Codec) Encode(parent *Message, out Outgoing) ([][]byte, error) {
	header := Header{
		ID: rand.Text(), Type: out.Type, Session: c.session, Username: "critlab",
		Date: time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"), Version: ProtocolVersion,
	}
	var parentHeader any
	if parent != nil {
		parentHeader = parent.rawHeader
	}
	frames := make([][]byte, 2, 6+len(out.Buffers))
	for _, part := range []any{header, parentHeader, out.Metadata, out.Content} {
		data, err := json.Marshal(part)
		if err != nil {
			return nil, fmt.Errorf("wire: encoding %s: %w", out.Type, err)
		}
		if string(data) == "null" {
			data = []byte("{}")
		}
		frames = append(frames, data)
	}
	frames[0], frames[1] = []byte(delimiter), c.sign(frames[2:])
	return append(frames, out.Buffers...), nil
}

// Decode checks a message's frames and returns the message.
func (c *Codec) Decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(f []byte) bool { return string(f) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil, fmt.Errorf("%w: want a delimiter, a signature and four JSON frames", ErrMalformed)
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 {
		if !hmac.Equal(signature, c.sign(parts)) {
			return nil, ErrBadSignature
		}
		if c.seenBefore(string(signature)) {
			return nil, ErrReplayed
		}
	}
	for _, part := range parts {
		isObject := bytes.HasPrefix(bytes.TrimSpace(part), []byte("{")) && json.Valid(part)
		if !isObject && string(part) != "null" { // some clients send null for {}
			return nil, fmt.Errorf("%w: a part is no JSON object", ErrMalformed)
		}
	}
	m := &Message{
		route: frames[:at:at], rawHeader: parts[0],
		Parent: parts[1], Metadata: parts[2], Content: parts[3], Buffers: frames[at+6:], Received: time.Now(),
	}
	if err := json.Unmarshal(m.rawHeader, &m.Header); err != nil || m.Header.Type == "" {
		return nil, fmt.Errorf("%w: the header needs a msg_type, and strings as values", ErrMalformed)
	}
	return m, nil
}

func (c *Codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.newHash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c *Codec) seenBefore(signature string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.recent[signature] || c.older[signature] {
		return true
	}
	if len(c.recent) == replayWindow {
		c.recent, c.older = map[string]bool{}, c.recent
	}
	c.recent[signature] = true
	return false
}
