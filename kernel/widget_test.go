package kernel

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"critlab/kernel/internal/ipynb"
	"critlab/kernel/internal/output"
	"critlab/kernel/internal/wire"
)

const diagramSlider = `mix, err := thermo.NewMixture(thermo.Spec{
	Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: 0.08})
widget.Interact(widget.Slider{Label: "k12", Min: 0, Max: 0.12, Step: 0.001, Value: 0.08},
	func(k float64) any { return mix.WithKij(0, 1, k).Diagram() })`

// model returns the opening of the first model of a kind.
func (all outputs) model(t testing.TB, kind string) message {
	t.Helper()
	for _, m := range all.of("comm_open") {
		if m.at("data", "state", "_model_name") == kind+"Model" {
			return m
		}
	}
	t.Fatalf("no %s among %s: %v", kind, all.kinds(), all.of("display_data"))
	return message{}
}

// updates returns what the kernel changed, without the echoes of moves.
func (all outputs) updates() (changes outputs) {
	for _, m := range all.of("comm_msg") {
		if m.at("data", "method") == "update" {
			changes = append(changes, m)
		}
	}
	return changes
}

func (c *client) tell(model message, data content) string {
	return c.send("comm_msg", content{"comm_id": model.at("comm_id"), "data": data})
}

func (c *client) move(model message, key string, to float64) string {
	return c.tell(model, content{"method": "update", "state": content{key: to}})
}

// reload asks for all models, as a page does when it loads.
func (c *client) reload() message {
	c.send("comm_open", content{"comm_id": "page", "target_name": "jupyter.widget.control", "data": content{}})
	return c.outputsOf(c.send("comm_msg", content{"comm_id": "page", "data": content{"method": "request_states"}}))[0]
}

func TestSliderRedrawsItsPictureInPlace(t *testing.T) {
	c := startKernel(t)
	shown := c.run(diagramSlider)
	slider, image := shown.model(t, "FloatSlider"), shown.model(t, "Image")
	want(t, slider.at("data", "state", "readout_format"), ".3f")
	wantIn(t, shown.of("display_data")[0].at("data", "image/png"), "iVBOR")

	moved := c.outputsOf(c.move(slider, "value", 0.05))
	picture := moved.updates()[0]
	want(t, picture.at("comm_id"), image.at("comm_id"))
	want(t, len(moved.of("comm_msg")), len(moved))
	if !bytes.HasPrefix(picture.buffers[0], []byte("\x89PNG")) || bytes.Equal(picture.buffers[0], image.buffers[0]) {
		t.Error("the move brought no new PNG")
	}

	states := c.reload()
	want(t, states.at("data", "states", slider.text("comm_id"), "state", "value"), 0.05)
	want(t, bytes.Equal(states.buffers[0], picture.buffers[0]), true)
	want(t, c.outputsOf(c.tell(slider, content{"method": "request_state"}))[0].at("data", "state", "value"), 0.05)
}

func TestControlsOfEveryKind(t *testing.T) {
	c := startKernel(t)
	shown := c.run(`widget.Interact(widget.Slider{Label: "x", Max: 0.1}, widget.Slider{Label: "n", Max: 5},
		widget.Dropdown{Label: "eos", Options: []string{"PR", "<SRK>"}},
		func(x float64, n int, eos string) { fmt.Println(x, n, eos) })`)
	want(t, shown.of("display_data")[0].at("data", "text/plain"), "x = 0, n = 0, eos = PR\n0 0 PR\n")
	c.move(shown.model(t, "FloatSlider"), "value", 0.08100000000000002)
	c.move(shown.model(t, "IntSlider"), "value", 99)
	wantIn(t, c.outputsOf(c.move(shown.model(t, "Dropdown"), "index", 1)).updates()[0].body, "0.081 5 &lt;SRK&gt;")
}

func TestMovesBuildNoBacklog(t *testing.T) {
	c := startKernel(t)
	slider := c.run("var seen []int\nwidget.Interact(widget.Slider{Max: 100}, func(n int) { seen = append(seen, n) })").model(t, "IntSlider")
	busy := c.start("import \"time\"\ntime.Sleep(500 * time.Millisecond)")
	for n := range 101 {
		c.move(slider, "value", float64(n))
	}
	c.finish(busy)
	want(t, c.run("fmt.Print(seen)").plain(), "[0 100]")
}

func TestWidgetOutlivesItsErrors(t *testing.T) {
	c := startKernel(t)
	shown := c.run(`widget.Interact(widget.Slider{Max: 9}, func(n int) (any, error) {
		switch n {
		case 0: panic("at the start")
		case 1: return nil, fmt.Errorf("a <b> error")
		case 2: for {}
		}
		return n * 11, nil
	})`)
	slider := shown.model(t, "IntSlider")
	wantIn(t, shown.updates(), "at the start")
	wantIn(t, c.outputsOf(c.move(slider, "value", 3)), "33")
	wantIn(t, c.outputsOf(c.move(slider, "value", 1)).updates(), "a &lt;b&gt; error", "still for value = 3")

	endless := c.move(slider, "value", 2)
	c.await("comm_msg")
	c.interrupt()
	wantIn(t, c.outputsOf(endless).updates(), "nterrupt")
	wantIn(t, c.outputsOf(c.move(slider, "value", 4)).updates(), "44", "value:]")
}

func TestRerunFreesTheOldWidget(t *testing.T) {
	c := startKernel(t)
	run := func(code string, metadata content) outputs {
		_, shown := c.finish(c.shell.Send(wire.Outgoing{Type: "execute_request", Content: content{"code": code}, Metadata: metadata}))
		return shown
	}
	const code = "widget.Interact(widget.Slider{Max: 1}, func(x float64) any { return x })"
	models := len(run(code, content{"cellId": "a"}).of("comm_open"))
	for _, step := range []struct {
		code     string
		metadata content
		closes   int
	}{
		{code, content{"cellId": "b"}, 0},
		{code + " // edited", content{"cellId": "a"}, 1},
		{"1", content{"cellId": "c", "deletedCells": []string{"b"}}, 1},
		{code, nil, 0},
		{code, nil, 1},
		{"%reset", nil, 2},
	} {
		want(t, fmt.Sprint(step, len(run(step.code, step.metadata).of("comm_close"))), fmt.Sprint(step, step.closes*models))
	}
	want(t, c.request("comm_info_request", nil).at("comms"), "map[]")
}

func TestReopenedNotebookGetsItsSavedPicture(t *testing.T) {
	notebook := notebookOf(t, "widget.Interact()")
	saved := output.Bundle{Text: "k12 = 0.08\na diagram", PNG: []byte("png"), WidgetID: "critlab-old"}
	notebook.Cells[0].SetOutputs(1, []ipynb.Output{ipynb.DisplayOutput(saved)})
	path := filepath.Join(t.TempDir(), "saved.ipynb")
	want(t, notebook.Write(path), nil)

	c := startKernel(t, "JPY_SESSION_NAME="+path)
	wantIn(t, c.reload().at("data", "states", "critlab-old", "state", "value"), "k12 = 0.08", "base64,cG5n", "Run this cell")
	want(t, os.Remove(path), nil)
	want(t, len(c.reload().at("data", "states").(content)), 1)
}

func TestWidgetThatIsNotLiveSaysWhy(t *testing.T) {
	const code = "widget.Interact(widget.Slider{Max: 9, Value: 3}, func(n int) any { return n * 11 })"
	off := startKernel(t, "CRITLAB_WIDGETS=off").run(code)
	want(t, off.kinds(), "execute_input display_data display_data")
	wantIn(t, off, "CRITLAB_WIDGETS is off", "33")

	c := startKernel(t)
	wantIn(t, c.run("widget.Interact(widget.Slider{Max: 1}, func(float64) { "+code+" })"), "inside another widget")
	wantIn(t, c.run(code).of("display_data")[0].at("data", "text/html"), "jupyterlab-widgets", "33")
	c.control.Send(wire.Outgoing{Type: "shutdown_request"})
	want(t, c.await("comm_msg").at("data", "state", "disabled"), true)
	wantIn(t, c.await("comm_msg").at("data", "state", "value"), "The kernel has stopped")
	c.awaitExit()
}

func BenchmarkSliderToPicture(b *testing.B) {
	c := startKernel(b)
	slider := c.run(diagramSlider).model(b, "FloatSlider")
	for i := 0; b.Loop(); i++ {
		c.outputsOf(c.move(slider, "value", float64(60+i%40)/1000))
	}
}
