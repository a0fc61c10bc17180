package critical

import (
	"math"
	"slices"
)

// profile is the eigenvalue at one temperature, at the packings where it has
// been computed.
type profile []profilePoint

type profilePoint struct{ eta, value float64 }

func (p profile) after(eta float64) int {
	i := len(p)
	for i > 0 && p[i-1].eta > eta {
		i--
	}
	return i
}

func (p profile) with(eta, eigenvalue float64) profile {
	if p == nil {
		p = make(profile, 0, 3*firstStrips/2)
	}
	return slices.Insert(p, p.after(eta), profilePoint{eta, eigenvalue})
}

// interpolate returns the eigenvalue between two known packings, if its bends
// there leave no doubt of its sign.
func (p profile) interpolate(eta float64) (eigenvalue float64, ok bool) {
	i := p.after(eta)
	if i > 0 && p[i-1].eta == eta {
		return p[i-1].value, true
	}
	if i == 0 || i == len(p) || len(p) < 4 || opposite(p[i-1].value, p[i].value) {
		return 0, false
	}
	left, right := p[i-1], p[i]
	width := right.eta - left.eta
	slope := (right.value - left.value) / width
	var curvature, worst float64
	for _, k := range [...]int{i - 3, i + 1, i - 2} {
		if k >= 0 && k < len(p) {
			curvature = ((p[k].value-left.value)/(p[k].eta-left.eta) - slope) / (p[k].eta - right.eta)
			worst = max(worst, math.Abs(curvature))
		}
	}
	nearest := min(math.Abs(left.value), math.Abs(right.value))
	value := left.value + (eta-left.eta)*(slope+curvature*(eta-right.eta))
	// The second test allows for a ridge, where two eigenvalues cross.
	return value, nearest > safety*worst*width*width && nearest > math.Abs(slope)*width
}
