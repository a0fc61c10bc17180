package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

const (
	// headroom is the least by which a view grows, so that it seldom has to.
	headroom = 0.2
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
			held[id] = s.views[id].next(wanted, slackOf(panel, a))
			held[id].apply(a)
			defer wanted.apply(a)
		}
	}
	s.views = held
	return PNG(p)
}

// slackOf returns the share of a's view, at each end, that is known to be empty margin.
func slackOf(p *plot.Plot, a *plot.Axis) float64 {
	if f := of(p); f != nil && f.margined[a] == [2]float64{a.Min, a.Max} {
		return viewMargin / 2
	}
	return 0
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

func (v view) next(wanted view, slack float64) view {
	own, scale := wanted.usable(), v.usable()
	if scale == nil || !serves(scale, own) {
		return wanted
	}
	lo, hi := scale.warp(v.lo), scale.warp(v.hi)
	from, to := scale.warp(wanted.lo), scale.warp(wanted.hi)
	if to-from < leastShare*(max(hi, to)-min(lo, from)) {
		return wanted
	}
	spare, step := slack*(own.warp(wanted.hi)-own.warp(wanted.lo)), headroom*(hi-lo)
	if own.warp(wanted.lo)+spare < own.warp(v.lo) {
		if v.lo = min(wanted.lo, scale.unwarp(lo-step)); wanted.lo >= 0 {
			v.lo = max(v.lo, 0)
		}
	}
	if own.warp(wanted.hi)-spare > own.warp(v.hi) {
		v.hi = max(wanted.hi, scale.unwarp(hi+step))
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
