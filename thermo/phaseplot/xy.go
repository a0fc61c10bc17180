package phaseplot

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/thermo"
)

// XY draws a binary's Pxy or Txy diagram, with its regions of two phases shaded.
// Several are drawn over one another, each in its own colour:
//
//	phaseplot.XY(mix.Pxy(230), mix.Pxy(250), mix.Pxy(270))
func XY(diagrams ...*thermo.XYDiagram) *plot.Plot { return XYWith(nil, diagrams...) }

// XYWith is XY with a choice of units, title and names. Settings may be nil.
func XYWith(settings *Settings, diagrams ...*thermo.XYDiagram) *plot.Plot {
	v, err := newXYView(settings, diagrams)
	if err != nil {
		return figure.Failed(err)
	}
	if len(diagrams) == 1 {
		v.drawOne(diagrams[0])
	} else {
		v.drawSeveral()
	}
	return v.Plot()
}

// xyView is a figure of Pxy or of Txy diagrams, between two levels of P or T.
type xyView struct {
	*figure.Figure
	axisUnits
	settings Settings
	diagrams []*thermo.XYDiagram
	isPxy    bool
	lo, hi   float64
	// coldSplit is the top of any liquid–liquid region that is left below the view.
	coldSplit float64
}

func newXYView(settings *Settings, diagrams []*thermo.XYDiagram) (v *xyView, err error) {
	if len(diagrams) == 0 {
		return nil, figure.Err(missing("list of diagrams"))
	}
	v = &xyView{diagrams: diagrams, lo: math.Inf(1)}
	if v.settings, v.axisUnits, err = settings.resolve(len(diagrams)); err != nil {
		return nil, err
	}
	if len(v.settings.Points) > 0 {
		return nil, errors.New("phaseplot: operating points are marked on an envelope, and not on a Pxy or Txy diagram")
	}
	for _, d := range diagrams {
		if err := d.Err(); err != nil {
			return nil, err
		}
		if v.isPxy = diagrams[0].T != 0; v.isPxy != (d.T != 0) {
			return nil, errors.New("phaseplot: a Pxy and a Txy diagram cannot share their axes; draw them apart")
		}
		lo, hi := v.eventfulRange(d)
		v.lo, v.hi = min(v.lo, lo), max(v.hi, hi)
	}
	return v, nil
}

func (v *xyView) level(T, P float64) float64 {
	if v.isPxy {
		return P
	}
	return T
}

func (v *xyView) at(z1, T, P float64) figure.XY {
	return figure.XY{X: z1, Y: v.level(v.T.FromSI(T), v.P.FromSI(P))}
}

// eventfulRange returns the levels worth showing: those of the regions' ends and
// of the azeotropes, and some way along any region that runs on to a limit.
func (v *xyView) eventfulRange(d *thermo.XYDiagram) (lo, hi float64) {
	var events []float64
	var opensDown, opensUp bool
	for _, r := range d.Regions {
		if v.isFarBelow(d, r) {
			v.coldSplit = max(v.coldSplit, r.Ties[len(r.Ties)-1].T)
			continue
		}
		for _, tie := range []thermo.TieLine{r.Ties[0], r.Ties[len(r.Ties)-1]} {
			switch level := v.level(tie.T, tie.P); {
			case level < d.Min*(1+1e-9):
				opensDown = true
			case level > d.Max*(1-1e-9):
				opensUp = true
			default:
				events = append(events, level)
			}
		}
	}
	for _, p := range d.Azeotropes {
		events = append(events, v.level(p.T, p.P))
	}
	if len(events) == 0 {
		return d.Min, d.Max
	}
	lo, hi = slices.Min(events), slices.Max(events)
	room := max(0.3*(hi-lo), 0.05*hi)
	if len(events) == 1 || v.isPxy && opensUp && len(d.ThreePhasePoints) == 0 && len(d.CriticalPoints) == 0 {
		room = d.Max // the one region is all that there is to see
	}
	if opensDown {
		lo = max(d.Min, lo-room)
	}
	if opensUp {
		hi = min(d.Max, hi+room)
	}
	return lo, hi
}

// isFarBelow reports whether a region of a Txy diagram lies so far below the
// boiling range that showing both would flatten that.
func (v *xyView) isFarBelow(d *thermo.XYDiagram, region thermo.XYRegion) bool {
	const far = 1.5 // times the boiling range
	lo, hi := math.Inf(1), 0.0
	for _, r := range d.Regions {
		for _, tie := range r.Ties {
			if r.Kind == "vapour-liquid" {
				lo, hi = min(lo, tie.T), max(hi, tie.T)
			}
		}
	}
	return !v.isPxy && hi > 0 && lo-region.Ties[len(region.Ties)-1].T > far*(hi-lo)
}

// held names the T or P of a diagram.
func (v *xyView) held(d *thermo.XYDiagram) string {
	if v.isPxy {
		return figure.Number(v.T.FromSI(d.T), 6) + "\u00a0" + v.T.Symbol
	}
	return figure.Number(v.P.FromSI(d.P), 6) + "\u00a0" + v.P.Symbol
}

func (v *xyView) start(of, model string) {
	title, vertical := "Txy diagram", v.temperatureAxis()
	if v.isPxy {
		title, vertical = "Pxy diagram", v.pressureAxis()
	}
	horizontal, mixtures := figure.Axis{Label: fractionLabel(v.diagrams[0].Mixture), Min: -0.02, Max: 1.02}, v.mixtures()
	if differ(mixtures, fractionLabel) {
		horizontal.Label = "Mole fraction of the first component"
	}
	subtitle := model + "; solids not modelled"
	if v.coldSplit > 0 {
		subtitle += "; two liquids below " + v.temperature(v.coldSplit)
	}
	if slices.ContainsFunc(v.diagrams, func(d *thermo.XYDiagram) bool { return len(d.Untraced) > 0 }) {
		subtitle += "; NOT WHOLE: see the crosses"
	} else if !slices.ContainsFunc(v.diagrams, func(d *thermo.XYDiagram) bool { return len(d.Regions) > 0 }) {
		subtitle += "; one phase everywhere"
	}
	v.Figure = figure.New(cmp.Or(v.settings.Title, title+of)+"\n"+subtitle, horizontal, vertical)
	v.Focus(v.at(0, v.lo, v.lo), v.at(1, v.hi, v.hi))
}

func (v *xyView) mixtures() (mixtures []*thermo.Mixture) {
	for _, d := range v.diagrams {
		mixtures = append(mixtures, d.Mixture)
	}
	return mixtures
}
