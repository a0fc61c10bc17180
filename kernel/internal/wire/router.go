package wire

import (
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"sync"
	"time"
)

const (
	// maxWaitingRequests may wait on a channel; beyond that, their senders do.
	maxWaitingRequests = 1 << 14
	// connectTimeout is how long a client may take to connect its next socket.
	connectTimeout = 2 * time.Second
)

// Router is the kernel's end of the shell, control or stdin channel.
type Router struct {
	// Messages delivers every well-formed, well-signed message in order.
	Messages chan *Message

	codec   *Codec
	dropped func(error)

	mu      sync.Mutex
	peers   map[string]*peer // by identity
	arrival chan struct{}    // closed when the next peer connects
}

func newRouter(codec *Codec, dropped func(error)) *Router {
	return &Router{
		Messages: make(chan *Message, maxWaitingRequests), codec: codec, dropped: dropped,
		peers: map[string]*peer{}, arrival: make(chan struct{}),
	}
}

// Send sends out to the client that sent parent. A message for a client that
// has gone is dropped.
func (r *Router) Send(parent *Message, out Outgoing) error {
	frames, err := r.codec.Encode(parent, out)
	if err != nil {
		return err
	}
	if p, _ := r.senderOf(parent); p != nil {
		p.send(slices.Concat(parent.route[1:], frames))
	}
	return nil
}

// Reaches tells whether the client that sent m on another channel is
// connected to this one, and gives a new client a moment to get there.
func (r *Router) Reaches(ctx context.Context, m *Message) bool {
	ctx, cancel := context.WithTimeout(ctx, connectTimeout)
	defer cancel()
	for {
		p, arrival := r.senderOf(m)
		if p != nil {
			return true
		}
		select {
		case <-arrival:
		case <-ctx.Done():
			return false
		}
	}
}

func (r *Router) senderOf(m *Message) (p *peer, arrival <-chan struct{}) {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.peers[string(m.route[0])], r.arrival
}

func (r *Router) serve(p *peer) error {
	identity := p.conn.Peer.Meta["Identity"]
	if identity == "" || identity == delimiter {
		identity = rand.Text()
	}
	defer r.register(identity, p)()
	for {
		frames, err := p.receive()
		if err != nil {
			return err
		}
		m, err := r.codec.Decode(slices.Insert(frames, 0, []byte(identity)))
		if err != nil {
			r.dropped(err)
			continue
		}
		select {
		case r.Messages <- m:
		case <-p.alive.Done():
			return nil
		}
	}
}

// register lets the newest connection own an identity: a client that
// reconnects often does so before its old connection is seen to be dead.
func (r *Router) register(identity string, p *peer) (unregister func()) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.peers[identity] = p
	close(r.arrival)
	r.arrival = make(chan struct{})
	return func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.peers[identity] == p {
			delete(r.peers, identity)
		}
	}
}

func (r *Router) connected() []*peer {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Collect(maps.Values(r.peers))
}
