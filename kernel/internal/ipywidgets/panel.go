package ipywidgets

import (
	"errors"
	"slices"
	"strconv"

	"critlab/kernel/internal/output"
)

// panel is a live widget: controls, a status line, and one model a result.
// The manager's lock guards it.
type panel struct {
	spec   Spec
	owner  string
	models *modelGroup

	root, status, lost, resultBox *model
	controls, results             []*model

	values []float64
	stale  bool      // the controls have moved since the last drawing began
	drawn  []float64 // the values that the results are for
}

func newPanel(host Host, spec Spec, owner string, unattended bool) *panel {
	p := &panel{spec: spec, owner: owner, models: &modelGroup{host: host}, values: spec.initialValues()}
	for _, c := range spec.Controls {
		p.controls = append(p.controls, c.create(p.models))
	}
	p.status = p.models.create(controlsModule.widget("HTML", state{"value": ""}))
	p.resultBox = p.models.create(controlsModule.widget("VBox", state{"children": []string{}}))
	p.lost = p.models.create(controlsModule.widget("HTML", state{"value": lostKernelNote}))
	children := append(refs(p.controls), p.lost.ref(), p.status.ref(), p.resultBox.ref())
	publish := host.Publish
	if unattended {
		// nbclient saves the models that a cell opens, and nbconvert then drops
		// the still for a widget that needs the network. Browsers take any model.
		publish = host.Broadcast
	}
	p.root = p.models.createBy(publish, controlsModule.widget("VBox", state{"children": children}))
	return p
}

// retire tells the page that the kernel is going.
func (p *panel) retire() {
	for _, control := range p.controls {
		control.set(state{"disabled": true})
	}
	if p.lost != nil {
		p.lost.set(state{"value": alert(whyStopped)})
	}
}

func (p *panel) move(target *model, to float64) {
	i := slices.Index(p.controls, target)
	if i < 0 {
		return
	}
	control := p.spec.Controls[i]
	p.values[i], p.stale = control.admit(to), true
	change := control.valueState(p.values[i])
	for key, value := range change {
		target.state[key] = value
	}
	target.send("echo_update", change) // moves the control on other open pages
}

// show puts up the results for values. After an error the last results stay,
// so that the page does not jump, under a note that says what they are for.
func (p *panel) show(values []float64, shown []output.Bundle, err error) {
	if err != nil {
		report := p.spec.caption(values) + ": " + describe(err)
		if len(p.results) > 0 {
			report += "\nWhat is shown below is still for " + p.spec.caption(p.drawn) + "."
		}
		p.status.set(state{"value": alert(report)})
		return
	}
	previous := p.results
	p.results, p.drawn = nil, values
	for i, b := range shown {
		// Changing a model in place, unlike replacing it, does not flicker.
		if s := resultState(b); i < len(previous) && previous[i].state["_model_name"] == s["_model_name"] {
			previous[i].set(s)
			p.results = append(p.results, previous[i])
		} else {
			p.results = append(p.results, p.models.create(s))
		}
	}
	p.resultBox.set(state{"children": refs(p.results)})
	p.status.set(state{"value": ""})
	for _, m := range previous {
		if !slices.Contains(p.results, m) {
			p.models.close(m)
		}
	}
}

func resultState(b output.Bundle) state {
	switch {
	case b.HTML == "" && len(b.PNG) > 0:
		width := ""
		if b.Width > 0 {
			width = strconv.Itoa(b.Width)
		}
		return controlsModule.widget("Image", state{"format": "png", "value": b.PNG, "width": width})
	case b.HTML == "" && (b.Markdown != "" || b.LaTeX != ""):
		data, metadata := b.MIME()
		outputs := []state{{"output_type": "display_data", "data": data, "metadata": metadata}}
		return outputModule.widget("Output", state{"outputs": outputs})
	}
	return htmlState(b.AsHTML())
}

// htmlState makes HTML in a widget look like HTML in any other output.
func htmlState(page string) state {
	return controlsModule.widget("HTML", state{
		"value": `<div style="line-height:1.5">` + page + "</div>", "_dom_classes": []string{"jp-RenderedHTMLCommon"},
	})
}

// describe words an error, with the user's line if it knows one.
func describe(err error) string {
	var detailed interface{ Details() string }
	if errors.As(err, &detailed) {
		return detailed.Details()
	}
	return err.Error()
}
