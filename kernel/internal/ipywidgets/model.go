package ipywidgets

import (
	"crypto/rand"
	"maps"
	"reflect"
	"slices"
)

// idPrefix tells our models from other kernels' in a saved notebook.
const idPrefix = "critlab-"

// state holds a model's attributes. Only "value" may be binary ([]byte).
type state map[string]any

// module is a front-end package, which supplies models and their views.
type module struct{ name, version string }

// A version is a range. These take in ipywidgets 7 and 8, which agree on every
// attribute that panels use.
var (
	controlsModule = module{"@jupyter-widgets/controls", "^1.5.0 || ^2.0.0"}
	outputModule   = module{"@jupyter-widgets/output", "1.0.0"}
	baseModule     = module{"@jupyter-widgets/base", "^1.2.0 || ^2.0.0"}
)

// widget returns attributes completed with the names of a kind of model.
func (m module) widget(kind string, attributes state) state {
	maps.Copy(attributes, state{
		"_model_name": kind + "Model", "_model_module": m.name, "_model_module_version": m.version,
		"_view_name": kind + "View", "_view_module": m.name, "_view_module_version": m.version,
	})
	return attributes
}

// style is like widget for styles, which all share one view.
func style(kind string, attributes state) state {
	attributes = controlsModule.widget(kind, attributes)
	attributes["_view_name"], attributes["_view_module"] = "StyleView", baseModule.name
	attributes["_view_module_version"] = baseModule.version
	return attributes
}

// model is one front-end object, kept in step through its own comm.
type model struct {
	id    string
	state state
	group *modelGroup
}

// modelGroup is the models that live and die together.
type modelGroup struct {
	host   Host
	open   []*model
	closed bool
}

func (g *modelGroup) create(s state) *model { return g.createBy(g.host.Publish, s) }

func (g *modelGroup) createBy(publish func(string, any, any, [][]byte), s state) *model {
	m := &model{id: idPrefix + rand.Text(), state: s, group: g}
	if !g.closed {
		g.open = append(g.open, m)
		data, buffers := withBuffers(s)
		content := map[string]any{"comm_id": m.id, "target_name": ModelTarget, "data": data}
		publish("comm_open", content, map[string]string{"version": "2.1.0"}, buffers)
	}
	return m
}

func (g *modelGroup) byID(id string) *model {
	for _, m := range g.open {
		if m.id == id {
			return m
		}
	}
	return nil
}

func (g *modelGroup) close(m *model) {
	if at := slices.Index(g.open, m); at >= 0 {
		g.open = slices.Delete(g.open, at, at+1)
		g.host.Publish("comm_close", map[string]any{"comm_id": m.id, "data": state{}}, nil, nil)
	}
}

func (g *modelGroup) closeAll() {
	g.closed = true
	for len(g.open) > 0 {
		g.close(g.open[len(g.open)-1])
	}
}

// ref is how one model's state names another model.
func (m *model) ref() string { return "IPY_MODEL_" + m.id }

func refs(models []*model) []string {
	names := make([]string, len(models))
	for i, m := range models {
		names[i] = m.ref()
	}
	return names
}

// set changes attributes, and sends those that differ.
func (m *model) set(changes state) {
	maps.DeleteFunc(changes, func(key string, value any) bool { return reflect.DeepEqual(m.state[key], value) })
	if len(changes) > 0 {
		maps.Copy(m.state, changes)
		m.send("update", changes)
	}
}

func (m *model) send(method string, s state) {
	if m.group.closed {
		return
	}
	data, buffers := withBuffers(s)
	data["method"] = method
	m.group.host.Publish("comm_msg", map[string]any{"comm_id": m.id, "data": data}, nil, buffers)
}

// withBuffers returns s as a message's data, with a binary value set apart.
func withBuffers(s state) (data map[string]any, buffers [][]byte) {
	paths := [][]string{}
	if binary, ok := s["value"].([]byte); ok {
		s = maps.Clone(s)
		delete(s, "value")
		paths, buffers = append(paths, []string{"value"}), [][]byte{binary}
	}
	return map[string]any{"state": s, "buffer_paths": paths}, buffers
}

// sendAllStates answers request_states on the control comm.
func sendAllStates(host Host, commID string, models []*model) {
	var buffers [][]byte
	states, paths := map[string]any{}, [][]string{}
	for _, m := range models {
		data, binary := withBuffers(m.state)
		states[m.id] = map[string]any{
			"model_name": m.state["_model_name"], "model_module": m.state["_model_module"],
			"model_module_version": m.state["_model_module_version"], "state": data["state"],
		}
		if binary != nil {
			paths, buffers = append(paths, []string{m.id, "state", "value"}), append(buffers, binary...)
		}
	}
	data := map[string]any{"method": "update_states", "states": states, "buffer_paths": paths}
	host.Publish("comm_msg", map[string]any{"comm_id": commID, "data": data}, nil, buffers)
}
