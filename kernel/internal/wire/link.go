package wire

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"net"
)

// The limits of one incoming message. A peer that exceeds them is cut off.
const (
	MaxMessageBytes  = 64 << 20
	MaxMessageFrames = 1024
)

// The layout of ZMTP 3 (https://rfc.zeromq.org/spec/23/).
const (
	greetingBytes = 64
	flagMore      = 1
	flagLong      = 2
	flagCommand   = 4
)

// link is the connection that zmq4 sees. It buffers both directions, and reads
// each frame's header first, since zmq4 allocates whatever size a peer claims.
type link struct {
	net.Conn
	in          *bufio.Reader
	out         *bufio.Writer
	handshaking bool

	unread        int // bytes before the next frame header
	bytes, frames int // of the message so far
}

func newLink(conn net.Conn) *link {
	return &link{
		Conn: conn, in: bufio.NewReader(conn), out: bufio.NewWriterSize(conn, 32<<10),
		handshaking: true, unread: greetingBytes,
	}
}

func (l *link) Write(p []byte) (int, error) {
	if l.handshaking {
		return l.Conn.Write(p)
	}
	return l.out.Write(p)
}

func (l *link) Read(p []byte) (int, error) {
	if l.unread == 0 {
		if err := l.admitFrame(); err != nil {
			return 0, err
		}
	}
	n, err := l.in.Read(p[:min(len(p), l.unread)])
	l.unread -= n
	return n, err
}

func (l *link) admitFrame() error {
	header, err := l.in.Peek(2)
	if err != nil {
		return err
	}
	size := uint64(header[1])
	if header[0]&flagLong != 0 {
		if header, err = l.in.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(header[1:])
	}
	if size > uint64(MaxMessageBytes-l.bytes) || l.frames == MaxMessageFrames {
		return errTooLarge
	}
	l.unread = len(header) + int(size)
	l.bytes, l.frames = l.bytes+int(size), l.frames+1
	if header[0]&flagMore == 0 {
		l.bytes, l.frames = 0, 0
	}
	return nil
}

var errTooLarge = fmt.Errorf("wire: message exceeds %d MB or %d frames", MaxMessageBytes>>20, MaxMessageFrames)

// commandIsNext waits for the next message and tells whether it is a command.
func (l *link) commandIsNext() (bool, error) {
	flags, err := l.in.Peek(1)
	return err == nil && flags[0]&flagCommand != 0, err
}
