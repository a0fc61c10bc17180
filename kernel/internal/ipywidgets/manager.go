// Package ipywidgets is the kernel's side of the ipywidgets protocol, for
// one kind of widget: a panel of controls above what a function draws from
// their values. Where no browser is listening, a panel is a still picture.
package ipywidgets

import (
	"encoding/json"
	"slices"
	"sync"
	"sync/atomic"

	"critlab/kernel/internal/console"
	"critlab/kernel/internal/output"
)

const (
	// ModelTarget is the comm target of every widget model.
	ModelTarget = "jupyter.widget"
	// ControlTarget is the comm through which a reloaded page asks for all models.
	ControlTarget = "jupyter.widget.control"

	// MaxPanels may be live at once; one more closes the oldest.
	MaxPanels = 100
)

// Host is the kernel, as widgets need it.
type Host interface {
	// Publish sends a comm message to every front end.
	Publish(msgType string, content, metadata any, buffers [][]byte)
	// Broadcast is like Publish, but its message answers no request.
	Broadcast(msgType string, content, metadata any, buffers [][]byte)
	// Record runs draw, which calls a cell's code, and returns what it showed.
	// A panic or an interrupt is its error. Bar may be nil.
	Record(draw func(), bar func(output.Bundle)) ([]console.Entry, error)
}

// Manager keeps the live panels. It is safe for concurrent use.
type Manager struct {
	host     Host
	notebook string // the saved notebook's path, if known

	drawing atomic.Bool // a panel's function is running

	mu         sync.Mutex
	owner      string // the cell that is running
	unattended bool   // its client says that nobody is there to answer
	panels     []*panel
}

var active atomic.Pointer[Manager]

// Start makes the panels shown from now on live, until Stop. Notebook is the
// path of the notebook that the kernel serves, or empty.
func Start(host Host, notebook string) *Manager {
	m := &Manager{host: host, notebook: notebook}
	active.Store(m)
	return m
}

// Stop undoes Start, and has the panels say that they are no longer live.
func (m *Manager) Stop() {
	active.CompareAndSwap(m, nil)
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range m.panels {
		p.retire()
	}
}

// BeginCell closes the panels of the cell's last run, and of deleted cells.
// Panels shown from now on belong to the cell.
func (m *Manager) BeginCell(cell string, deleted []string, unattended bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.owner, m.unattended = cell, unattended
	m.closeIf(func(p *panel) bool { return p.owner == cell || slices.Contains(deleted, p.owner) })
}

// CloseAll closes every live panel.
func CloseAll() {
	if m := active.Load(); m != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.closeIf(func(*panel) bool { return true })
	}
}

// Closed frees the panel of a model that a front end has closed.
func (m *Manager) Closed(id string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.closeIf(func(p *panel) bool { return p.models.byID(id) != nil })
}

func (m *Manager) closeIf(unwanted func(*panel) bool) {
	m.panels = slices.DeleteFunc(m.panels, func(p *panel) bool {
		if !unwanted(p) {
			return false
		}
		p.models.closeAll()
		return true
	})
}

func (m *Manager) add(p *panel) {
	m.panels = append(m.panels, p)
	if oldest := m.panels[0]; len(m.panels) > MaxPanels {
		m.closeIf(func(p *panel) bool { return p == oldest })
	}
}

// ModelIDs returns the comm id of every open model.
func (m *Manager) ModelIDs() []string {
	m.mu.Lock()
	defer m.mu.Unlock()
	var ids []string
	for _, model := range m.models() {
		ids = append(ids, model.id)
	}
	return ids
}

func (m *Manager) models() []*model {
	var all []*model
	for _, p := range m.panels {
		all = append(all, p.models.open...)
	}
	return all
}

// Receive handles the data of a comm message. A moved control only marks its
// panel for Redraw, so that a burst of moves costs one picture.
func (m *Manager) Receive(id string, data json.RawMessage) error {
	var request struct {
		Method string `json:"method"`
		State  struct {
			Value, Index *float64
		} `json:"state"`
	}
	if err := json.Unmarshal(data, &request); err != nil {
		return err
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if request.Method == "request_states" {
		m.addStandIns()
		sendAllStates(m.host, id, m.models())
		return nil
	}
	for _, p := range m.panels {
		switch target := p.models.byID(id); {
		case target == nil:
		case request.Method == "request_state":
			target.send("update", target.state)
		case request.Method == "update" && request.State.Value != nil:
			p.move(target, *request.State.Value)
		case request.Method == "update" && request.State.Index != nil:
			p.move(target, *request.State.Index)
		}
	}
	return nil
}

// Redraw brings every panel whose controls have moved up to date.
func (m *Manager) Redraw() {
	for {
		p, values := m.takeStale()
		if p == nil {
			return
		}
		shown, err := m.draw(p.spec, values, func(bar output.Bundle) {
			m.mu.Lock()
			defer m.mu.Unlock()
			p.status.set(state{"value": bar.HTML})
		})
		m.mu.Lock()
		p.show(values, shown, err)
		m.mu.Unlock()
	}
}

func (m *Manager) takeStale() (*panel, []float64) {
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range m.panels {
		if p.stale {
			p.stale = false
			return p, slices.Clone(p.values)
		}
	}
	return nil, nil
}

// draw runs a cell's code, which may take long, so m.mu must not be held.
func (m *Manager) draw(spec Spec, values []float64, bar func(output.Bundle)) ([]output.Bundle, error) {
	m.drawing.Store(true)
	defer m.drawing.Store(false)
	failure := make(chan error, 1) // an interrupted Draw may outlive Record
	entries, err := m.host.Record(func() { failure <- spec.Draw(values) }, bar)
	if err == nil {
		err = <-failure
	}
	shown := make([]output.Bundle, len(entries))
	for i, entry := range entries {
		shown[i] = entry.Bundle
	}
	return shown, err
}

// Show displays a panel. A live panel shows an error of spec.Draw beside its
// controls; a still one returns it.
func Show(spec Spec) error {
	m := active.Load()
	if why := whyStill(m); why != "" {
		return showStill(spec, why)
	}
	values := spec.initialValues()
	shown, err := m.draw(spec, values, nil)

	m.mu.Lock()
	p := newPanel(m.host, spec, m.owner, m.unattended)
	p.show(values, shown, err)
	m.add(p)
	m.mu.Unlock()

	if err != nil {
		shown = []output.Bundle{{Text: describe(err)}}
	}
	still := stillForm(spec.caption(values), shown)
	still.WidgetID = p.root.id
	output.Current().Display(still, "")
	return nil
}
