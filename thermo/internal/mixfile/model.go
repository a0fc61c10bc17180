package mixfile

import (
	"cmp"
	"strings"
)

// HuronVidal is a value of "mixing".
type HuronVidal struct {
	Alpha       float64
	AlphaMatrix [][]float64
	G           [][]float64
}

// WongSandler is a value of "mixing".
type WongSandler struct {
	Cross string
	Alpha float64
	G     [][]float64
}

// PCSAFT is a component's parameters for that equation, under their keys in a file.
type PCSAFT struct {
	M          float64 `json:"m,omitempty"`
	Sigma      float64 `json:"sigma,omitempty"`
	EpsilonK   float64 `json:"epsilon_k,omitempty"`
	KappaAB    float64 `json:"kappa_ab,omitempty"`
	EpsilonKAB float64 `json:"epsilon_k_ab,omitempty"`
}

// Parameters are those of a component that only some models use.
type Parameters struct {
	Twu            []float64 `json:"twu,omitempty"`
	MathiasCopeman []float64 `json:"mathias_copeman,omitempty"`
	PCSAFT
}

func (p *Parameters) read(fields map[string]*node) error {
	var faults []error
	for _, list := range []struct {
		key    string
		target *[]float64
	}{{"twu", &p.Twu}, {"mathias_copeman", &p.MathiasCopeman}} {
		if n, what := fields[list.key], `"`+list.key+`"`; n != nil {
			values, err := listOf(n, what, func(n *node) (float64, error) { return n.asNumber("each value of "+what, nil) })
			*list.target, faults = append([]float64{}, values...), append(faults, err)
		}
	}
	for _, number := range []struct {
		key    string
		target *float64
	}{{"m", &p.M}, {"sigma", &p.Sigma}, {"epsilon_k", &p.EpsilonK}, {"kappa_ab", &p.KappaAB}, {"epsilon_k_ab", &p.EpsilonKAB}} {
		n := fields[number.key]
		if n == nil {
			continue
		}
		if n.key == "M" && fields["sigma"] == nil {
			return errorAt(n.line, `"M" would be PC-SAFT's number of segments; write "molar_mass" for the molar mass`)
		}
		value, err := n.asNumber(`"`+number.key+`"`, nil)
		*number.target, faults = value, append(faults, err)
	}
	return cmp.Or(faults...)
}

// readKijOrModel reads "kij", which holds numbers or the name of what predicts them.
func (e *Entry) readKijOrModel(kij, offset *node) error {
	isName := kij != nil && kij.kind == kindText && strings.Contains(fold(kij.text), "ppr")
	switch {
	case isName:
		e.KijModel = kij.text
		return e.readKij(offset, `"kij_offset"`)
	case fold(e.EOS) == "eppr78" && kij != nil:
		return errorAt(kij.line, `E-PPR78 predicts kij; remove "kij", or write "kij_offset" for a constant that is added to it`)
	case fold(e.EOS) == "eppr78":
		return e.readKij(offset, `"kij_offset"`)
	case offset != nil:
		return errorAt(offset.line, `"kij_offset" is added to a predicted kij; add "kij": "E-PPR78", or give the value as "kij"`)
	}
	return e.readKij(kij, `"kij"`)
}

func (e *Entry) readMixing(n *node) error {
	if n == nil {
		return nil
	}
	fields, err := n.fields(`"mixing"`, "rule", "cross", "alpha", "g", "source")
	if err != nil {
		return err
	}
	delete(fields, "source")
	rule := fields["rule"]
	if rule == nil {
		return errorAt(n.line, `"mixing" has no "rule"; add "rule": "wong-sandler" or "huron-vidal"`)
	}
	read, name := e.readWongSandler, "Wong–Sandler"
	switch fold(rule.text) {
	case "vanderwaals", "vdw":
		if len(fields) > 1 {
			return errorAt(n.line, `the van der Waals rule takes no "cross", "alpha" or "g"; remove them, or use "wong-sandler"`)
		}
		return nil
	case "wongsandler":
	case "huronvidal":
		read, name = e.readHuronVidal, "Huron–Vidal"
	default:
		return errorAt(rule.line, `unknown mixing rule %.40q; use "wong-sandler", "huron-vidal" or "van-der-waals"`, rule.text)
	}
	if fields["alpha"] == nil || fields["g"] == nil {
		return errorAt(n.line, `the %s rule needs NRTL's "alpha" and "g", as in "alpha": 0.3, "g": [[0, 165.8], [238.4, 0]]`, name)
	}
	g, err := fields["g"].asMatrix(`"g"`, e.sizeOf(fields["g"]))
	return cmp.Or(read(fields["cross"], fields["alpha"], g), err)
}

func (e *Entry) readWongSandler(cross, alpha *node, g [][]float64) error {
	e.WongSandler = &WongSandler{G: g}
	var errCross, errAlpha error
	if cross != nil {
		e.WongSandler.Cross, errCross = cross.asText(`"cross"`)
	}
	e.WongSandler.Alpha, errAlpha = alpha.asNumber(`"alpha"`, nil)
	return cmp.Or(errCross, errAlpha)
}

func (e *Entry) readHuronVidal(cross, alpha *node, g [][]float64) (err error) {
	e.HuronVidal = &HuronVidal{G: g}
	switch {
	case cross != nil:
		return errorAt(cross.line, `the Huron–Vidal rule takes no "cross"; remove it, or use "wong-sandler"`)
	case alpha.kind == kindList:
		e.HuronVidal.AlphaMatrix, err = alpha.asMatrix(`"alpha"`, e.sizeOf(alpha))
	default:
		e.HuronVidal.Alpha, err = alpha.asNumber(`"alpha"`, nil)
	}
	return err
}
