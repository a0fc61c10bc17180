package ipywidgets

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// maxDecimals is the most that a slider's readout shows in fixed notation.
const maxDecimals = 8

// Spec describes a panel.
type Spec struct {
	Controls []Control
	// Draw displays the results for one value of each control.
	Draw func(values []float64) error
}

// Control is a slider or, if it has Options, a dropdown whose value is the
// index of one of them.
type Control struct {
	Label                 string
	Min, Max, Step, Value float64
	Whole                 bool // the slider takes whole numbers only
	Options               []string
}

func (s Spec) initialValues() []float64 {
	values := make([]float64, len(s.Controls))
	for i, c := range s.Controls {
		values[i] = c.Value
	}
	return values
}

// caption words the controls' values, as in "k12 = 0.08, model = PR".
func (s Spec) caption(values []float64) string {
	parts := make([]string, len(values))
	for i, c := range s.Controls {
		parts[i] = strconv.FormatFloat(values[i], 'g', -1, 64)
		if c.Options != nil {
			parts[i] = c.Options[int(values[i])]
		}
		parts[i] = cmp.Or(c.Label, "value") + " = " + parts[i]
	}
	return strings.Join(parts, ", ")
}

// admit returns the value nearest to v that the control can have.
func (c Control) admit(v float64) float64 {
	if c.Options != nil {
		return min(max(math.Round(v), 0), float64(len(c.Options)-1))
	}
	if c.Whole {
		v = math.Round(v)
	}
	// The browser adds up steps in binary: 0.081 can come as 0.08100000000000002.
	const noise = 1e-9
	if rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'f', c.decimals(), 64), 64); math.Abs(rounded-v) < noise*c.Step {
		v = cmp.Or(rounded, 0) // never -0
	}
	return min(max(v, c.Min), c.Max)
}

// decimals returns how many decimals the slider's positions have.
func (c Control) decimals() int {
	most := 0
	for _, v := range []float64{c.Min, c.Step, c.Value} {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64)
		_, fraction, _ := strings.Cut(strconv.FormatFloat(short, 'f', -1, 64), ".")
		most = max(most, len(fraction))
	}
	return most
}

// readoutFormat is a d3 format under which every position reads differently.
func (c Control) readoutFormat() string {
	if decimals := c.decimals(); decimals <= maxDecimals {
		return fmt.Sprintf(".%df", decimals)
	}
	digits := 2 + int(math.Log10(max(math.Abs(c.Min), math.Abs(c.Max))/c.Step))
	return fmt.Sprintf(".%d~g", max(digits, 4))
}

// valueState returns the attribute that sets the control to v.
func (c Control) valueState(v float64) state {
	if c.Options != nil {
		return state{"index": int(v)}
	}
	return state{"value": v}
}

func (c Control) create(g *modelGroup) *model {
	kind, styleKind, width := "Dropdown", "DescriptionStyle", "max-content"
	s := c.valueState(c.Value)
	if c.Options != nil {
		s["_options_labels"] = c.Options
	} else {
		kind, styleKind, width = "FloatSlider", "SliderStyle", "36em"
		if c.Whole {
			kind = "IntSlider"
		}
		s["min"], s["max"], s["step"] = c.Min, c.Max, c.Step
		s["readout_format"], s["continuous_update"] = c.readoutFormat(), true
	}
	s["description"] = c.Label
	s["style"] = g.create(style(styleKind, state{"description_width": "initial"})).ref()
	s["layout"] = g.create(baseModule.widget("Layout", state{"width": width, "max_width": "98%"})).ref()
	return g.create(controlsModule.widget(kind, s))
}
