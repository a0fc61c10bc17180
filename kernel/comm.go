package kernel

import (
	"encoding/json"

	"critlab/kernel/internal/console"
	"critlab/kernel/internal/ipywidgets"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/progress"
	"critlab/kernel/internal/wire"
)

// maxWidgetBytes bounds what one call of a widget's function can show.
const maxWidgetBytes = 1 << 22

type commRequest struct {
	ID     string          `json:"comm_id"`
	Target string          `json:"target_name"`
	Data   json.RawMessage `json:"data"`
}

func (k *kernel) commInfo(m *wire.Message) (content, error) {
	var request commRequest
	if err := decode(m, &request); err != nil {
		return nil, err
	}
	comms := content{}
	if request.Target == "" || request.Target == ipywidgets.ModelTarget {
		for _, id := range k.widgets.ModelIDs() {
			comms[id] = content{"target_name": ipywidgets.ModelTarget}
		}
	}
	return content{"comms": comms}, nil
}

// commOpen closes a comm that we do not serve, so that no client waits on it.
func (k *kernel) commOpen(m *wire.Message) (content, error) {
	var request commRequest
	err := decode(m, &request)
	if err == nil && request.Target != ipywidgets.ControlTarget {
		k.publish(m, wire.Outgoing{Type: "comm_close", Content: content{"comm_id": request.ID, "data": content{}}})
	}
	return nil, err
}

func (k *kernel) commMessage(m *wire.Message) (content, error) {
	_, done := k.interrupts.begin(m)
	defer done()
	var request commRequest
	err := decode(m, &request)
	if err == nil {
		err = k.widgets.Receive(request.ID, request.Data)
	}
	// Of a burst of moves only the last is drawn, so no backlog builds up.
	if next := k.queue.peek(); next == nil || next.Header.Type != m.Header.Type {
		k.widgets.Redraw()
	}
	return nil, err
}

func (k *kernel) commClose(m *wire.Message) (content, error) {
	var request commRequest
	err := decode(m, &request)
	if err == nil {
		_, done := k.interrupts.begin(m)
		defer done()
		k.widgets.Closed(request.ID)
	}
	return nil, err
}

// widgetHost lends the kernel to the widgets.
type widgetHost struct{ k *kernel }

func (h widgetHost) Publish(msgType string, body, metadata any, buffers [][]byte) {
	_, parent := h.k.interrupts.current()
	h.k.publish(parent, wire.Outgoing{Type: msgType, Content: body, Metadata: metadata, Buffers: buffers})
}

func (h widgetHost) Broadcast(msgType string, body, metadata any, buffers [][]byte) {
	h.k.publish(nil, wire.Outgoing{Type: msgType, Content: body, Metadata: metadata, Buffers: buffers})
}

func (h widgetHost) Record(draw func(), bar func(output.Bundle)) ([]console.Entry, error) {
	k := h.k
	ctx, _ := k.interrupts.current()
	recorder := console.NewRecorder(maxWidgetBytes)
	defer k.console.Divert(recorder)()
	if bar != nil { // no cell is running, which would see to these
		if err := k.console.Mend(); err != nil {
			return nil, err
		}
		defer k.console.ServeInput(ctx, noInput)()
		defer progress.Watch(ctx, bar)()
	}
	err := k.evaluator.Call(ctx, draw)
	k.console.Flush()
	return recorder.Entries(), err
}
