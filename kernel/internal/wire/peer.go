package wire

import (
	"context"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"golang.org/x/sync/semaphore"
)

const (
	handshakeTimeout = 5 * time.Second
	// A peer that is this many bytes or messages behind holds up the sender,
	// and is cut off if it makes no room within stallTimeout. ZeroMQ clients
	// reconnect by themselves.
	maxQueuedBytes    = 32 << 20
	maxQueuedMessages = 1 << 14
	stallTimeout      = 500 * time.Millisecond
)

// peer is one client's connection to one socket, with its own queue and
// writer, so that no client waits for another.
type peer struct {
	link    *link
	conn    *zmq4.Conn
	writing sync.Mutex

	queue  chan [][]byte
	room   *semaphore.Weighted // bytes that may still be queued
	alive  context.Context
	hangUp context.CancelFunc
}

// openPeer shakes hands on conn, which is closed when ctx or the peer ends.
func openPeer(ctx context.Context, conn net.Conn, kind zmq4.SocketType) (p *peer, err error) {
	alive, hangUp := context.WithCancel(ctx)
	context.AfterFunc(alive, func() { _ = conn.Close() })
	defer func() {
		if cause := recover(); cause != nil { // zmq4 indexes past truncated metadata
			err = fmt.Errorf("wire: broken handshake: %v", cause)
		}
		if err != nil {
			hangUp()
		}
	}()

	l := newLink(conn)
	_ = conn.SetDeadline(time.Now().Add(handshakeTimeout)) // fails only once closed
	opened, err := zmq4.Open(l, null.Security(), kind, nil, true, nil)
	if err != nil {
		return nil, err
	}
	_ = conn.SetDeadline(time.Time{})
	l.handshaking = false
	p = &peer{
		link: l, conn: opened, alive: alive, hangUp: hangUp,
		queue: make(chan [][]byte, maxQueuedMessages), room: semaphore.NewWeighted(maxQueuedBytes),
	}
	go p.writeQueue()
	return p, nil
}

// receive returns the peer's next message, passing over ZMTP commands.
func (p *peer) receive() ([][]byte, error) {
	for {
		isCommand, err := p.link.commandIsNext()
		if err != nil {
			return nil, err
		}
		if !isCommand {
			msg, err := p.conn.RecvMsg()
			return msg.Frames, err
		}
		// zmq4 answers a PING as it reads it, which must not split a message.
		err = p.write(func() error { _, err := p.conn.RecvMsg(); return err })
		if err != nil {
			return nil, err
		}
	}
}

func (p *peer) write(fill func() error) error {
	p.writing.Lock()
	defer p.writing.Unlock()
	if err := fill(); err != nil {
		return err
	}
	return p.link.out.Flush()
}

func (p *peer) writeQueue() {
	defer p.hangUp()
	for {
		select {
		case <-p.alive.Done():
			return
		case frames := <-p.queue:
			if p.write(func() error { return p.conn.SendMsg(zmq4.NewMsgFrom(frames...)) }) != nil {
				return
			}
			p.room.Release(weight(frames))
		}
	}
}

// weight is the room that a message takes in a queue. The floor bounds the
// count of messages; the ceiling lets any one message through.
func weight(frames [][]byte) int64 {
	var size int64
	for _, frame := range frames {
		size += int64(len(frame))
	}
	return min(max(size, maxQueuedBytes/maxQueuedMessages), maxQueuedBytes/2)
}

// send queues a message, or cuts the peer off if it has stalled.
func (p *peer) send(frames [][]byte) {
	if !p.offer(frames) {
		p.hangUp()
	}
}

// offer queues a message if there is room for it within stallTimeout.
func (p *peer) offer(frames [][]byte) bool {
	size := weight(frames)
	if !p.room.TryAcquire(size) && !p.awaitRoom(size) {
		return false
	}
	p.queue <- frames
	return true
}

func (p *peer) awaitRoom(size int64) bool {
	ctx, cancel := context.WithTimeout(p.alive, stallTimeout)
	defer cancel()
	return p.room.Acquire(ctx, size) == nil
}

// drain waits, for stallTimeout at most, until all that is queued is written.
func (p *peer) drain() {
	if p.awaitRoom(maxQueuedBytes) {
		p.room.Release(maxQueuedBytes)
	}
}
