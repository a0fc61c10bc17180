package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

const (
	// headroom is added where a view must grow, so that it seldom has to.
	headroom = 0.12
	// leastShare of a held view must be wanted, or the data would shrink to a speck.
	leastShare = 0.3
)

// Steady keeps the axes of successive pictures still. A view changes only when
// something would fall outside it, or would fill less than 30 % of it. The
// zero value is ready for use.
type Steady struct {
	views   map[viewID]view
	keyRoom vg.Length
}

// viewID tells the axes of one kind of picture from those of another.
type viewID struct {
	panel    int
	x, y     string
	vertical bool
}

type view struct {
	lo, hi float64
	scale  plot.Normalizer
}

// PNG is like the function PNG, with the views of earlier calls where they still serve.
func (s *Steady) PNG(p *plot.Plot) ([]byte, error) {
	if err := Err(p); err != nil {
		return nil, err
	}
	if f := of(p); f != nil {
		f.key.room = max(f.key.room, s.keyRoom)
		defer func() { s.keyRoom = f.key.room }()
	}
	held := map[viewID]view{}
	for i, panel := range panelsOf(p) {
		for _, a := range []*plot.Axis{&panel.X, &panel.Y} {
			id := viewID{i, panel.X.Label.Text, panel.Y.Label.Text, a == &panel.Y}
			wanted := view{a.Min, a.Max, a.Scale}
			held[id] = s.views[id].next(wanted)
			held[id].apply(a)
			defer wanted.apply(a)
		}
	}
	s.views = held
	return PNG(p)
}

func (v view) apply(a *plot.Axis) { a.Min, a.Max, a.Scale = v.lo, v.hi, v.scale }

// usable returns the view's scale, or nil if the view cannot be held.
func (v view) usable() Scale {
	scale := scaleOf(&plot.Axis{Scale: v.scale})
	if scale == nil || v.lo >= v.hi || !finite(scale.warp(v.hi)-scale.warp(v.lo)) {
		return nil
	}
	return scale
}

func (v view) next(wanted view) view {
	scale := v.usable()
	if scale == nil || !serves(scale, wanted.usable()) {
		return wanted
	}
	lo, hi := scale.warp(min(v.lo, wanted.lo)), scale.warp(max(v.hi, wanted.hi))
	if scale.warp(wanted.hi)-scale.warp(wanted.lo) < leastShare*(hi-lo) {
		return wanted
	}
	if wanted.lo < v.lo {
		if v.lo = scale.unwarp(lo - headroom*(hi-lo)); wanted.lo >= 0 {
			v.lo = max(v.lo, 0)
		}
	}
	if wanted.hi > v.hi {
		v.hi = scale.unwarp(hi + headroom*(hi-lo))
	}
	return v
}

// serves reports whether the held scale shows what the wanted one would.
func serves(held, wanted Scale) bool {
	a, isSymLog := held.(SymLog)
	if b, ok := wanted.(SymLog); ok && isSymLog {
		return a.Linear <= 10*b.Linear
	}
	return held == wanted
}
