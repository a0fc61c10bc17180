package wire

import (
	"bytes"
	"slices"
	"sync"
	"time"
)

const (
	// maxUnheardBytes bounds what is kept for a client that has yet to subscribe.
	maxUnheardBytes = 4 << 20
	// loneStallTimeout replaces stallTimeout while no other subscriber waits.
	loneStallTimeout = 3 * time.Second
)

// Publisher is the kernel's end of the iopub channel.
type Publisher struct {
	codec *Codec

	mu          sync.Mutex
	subscribers []*peer
	// A client's sockets connect one by one, so its first request can beat its
	// subscription. What nobody heard is kept for connectTimeout, and not lost.
	unheard      []unheardMessage
	unheardBytes int64
}

type unheardMessage struct {
	frames [][]byte
	at     time.Time
}

// Publish sends out to every subscriber. Parent may be nil.
func (pub *Publisher) Publish(parent *Message, out Outgoing) error {
	frames, err := pub.codec.Encode(parent, out)
	if err != nil {
		return err
	}
	frames = slices.Insert(frames, 0, []byte(out.Type)) // the topic

	pub.mu.Lock()
	defer pub.mu.Unlock()
	for _, p := range pub.subscribers {
		pub.deliver(p, frames)
	}
	if len(pub.subscribers) == 0 {
		pub.unheard = append(pub.unheard, unheardMessage{frames, time.Now()})
		pub.unheardBytes += weight(frames)
		pub.forgetOld()
	}
	return nil
}

// deliver is patient with a subscriber that keeps no other waiting: it may
// only be slow, and would lose output if it were cut off.
func (pub *Publisher) deliver(p *peer, frames [][]byte) {
	isWaiting := func(other *peer) bool { return other != p && other.alive.Err() == nil && len(other.queue) == 0 }
	for waited := stallTimeout; !p.offer(frames); waited += stallTimeout {
		if waited >= loneStallTimeout || slices.ContainsFunc(pub.subscribers, isWaiting) {
			p.hangUp()
			return
		}
	}
}

func (pub *Publisher) forgetOld() {
	for len(pub.unheard) > 0 && (pub.unheardBytes > maxUnheardBytes || time.Since(pub.unheard[0].at) > connectTimeout) {
		pub.unheardBytes -= weight(pub.unheard[0].frames)
		pub.unheard[0] = unheardMessage{}
		pub.unheard = pub.unheard[1:]
	}
}

// serve sends p everything from its first subscription on. SUB sockets filter
// by topic at their own end.
func (pub *Publisher) serve(p *peer) error {
	defer pub.unsubscribe(p)
	for {
		frames, err := p.receive()
		if err != nil {
			return err
		}
		if len(frames) == 1 && bytes.HasPrefix(frames[0], []byte{1}) {
			pub.subscribe(p)
		}
	}
}

func (pub *Publisher) subscribe(p *peer) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	if slices.Contains(pub.subscribers, p) {
		return
	}
	pub.subscribers = append(pub.subscribers, p)
	pub.forgetOld()
	for _, m := range pub.unheard {
		p.send(m.frames)
	}
	pub.unheard, pub.unheardBytes = nil, 0
}

func (pub *Publisher) unsubscribe(p *peer) {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	pub.subscribers = slices.DeleteFunc(pub.subscribers, func(other *peer) bool { return other == p })
}

func (pub *Publisher) connected() []*peer {
	pub.mu.Lock()
	defer pub.mu.Unlock()
	return slices.Clone(pub.subscribers)
}
