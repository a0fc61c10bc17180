package kernel

import (
	"context"
	"crypto/rand"
	"sync/atomic"

	"golang.org/x/time/rate"

	"critlab/kernel/internal/output"
	"critlab/kernel/internal/wire"
)

// Jupyter's server drops output beyond 1000 messages a second. A cell that
// displays faster than this is slowed down instead.
const (
	displaysPerSecond = 500
	displayBurst      = 500
)

// page is the console's front end in Jupyter. Output goes under the cell that
// ran last, also when it comes from a goroutine after that cell has ended.
type page struct {
	publish func(parent *wire.Message, out wire.Outgoing)
	pace    *rate.Limiter
	parent  atomic.Pointer[wire.Message]
	barID   atomic.Pointer[string] // the display that holds the cell's progress bar
}

func newPage(publish func(*wire.Message, wire.Outgoing)) *page {
	return &page{publish: publish, pace: rate.NewLimiter(displaysPerSecond, displayBurst)}
}

func (p *page) turnTo(cell *wire.Message) {
	p.parent.Store(cell)
	p.barID.Store(nil)
}

func (p *page) send(msgType string, body content) {
	p.publish(p.parent.Load(), wire.Outgoing{Type: msgType, Content: body})
}

func (p *page) sendPaced(msgType string, body content) {
	_ = p.pace.Wait(context.Background()) // fails only with its context
	p.send(msgType, body)
}

func (p *page) Stream(name, text string) {
	p.send("stream", content{"name": name, "text": text})
}

func (p *page) Display(b output.Bundle, id string) {
	p.sendPaced("display_data", displayContent(b, id))
}

func (p *page) Update(b output.Bundle, id string) {
	p.sendPaced("update_display_data", displayContent(b, id))
}

func (p *page) Clear(wait bool) {
	p.barID.Store(nil)
	p.sendPaced("clear_output", content{"wait": wait})
}

// result shows a last expression. Jupyter numbers one output of a cell.
func (p *page) result(count int, shown []output.Bundle) {
	for i, b := range shown {
		if body := displayContent(b, ""); i < len(shown)-1 {
			p.send("display_data", body)
		} else {
			body["execution_count"] = count
			p.send("execute_result", body)
		}
	}
}

func (p *page) drawBar(bar output.Bundle) {
	if id := p.barID.Load(); id != nil {
		p.Update(bar, *id)
	} else if bar.Text != "" {
		id := "progress-" + rand.Text()
		p.barID.Store(&id)
		p.Display(bar, id)
	}
}

func displayContent(b output.Bundle, id string) content {
	data, metadata := b.MIME()
	body := content{"data": data, "metadata": metadata}
	if id != "" {
		body["transient"] = content{"display_id": id}
	}
	return body
}
