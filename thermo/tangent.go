package thermo

import (
	"fmt"
	"math"
	"slices"

	"critlab/thermo/internal/stability"
)

// TangentPlane shows why a binary's critical point is stable or not: how far
// every other composition lies above the tangent to the Gibbs energy, at the
// point's T and P. The point is stable if Distance is nowhere negative.
type TangentPlane struct {
	Mixture *Mixture
	Point   Point
	// X holds mole fractions of the first component, rising from 0 to 1.
	X []float64
	// Distance holds the tangent-plane distance at each X, in units of RT.
	Distance []float64
}

// TangentPlane returns the tangent-plane distance of every composition from one
// of a binary's critical points, as in mix.TangentPlane(result.Points[0]).
func (m *Mixture) TangentPlane(point Point) (*TangentPlane, error) {
	if _, err := m.stateAt(point.T, point.V); err != nil {
		return nil, err
	}
	if len(m.z) != 2 || len(m.present) != 2 {
		return nil, invalidMixture("the tangent plane can be drawn for two components only, both present; a Point's BeatenBy serves any number")
	}
	var plane stability.Plane
	switch plane.Set(m.model, m.z[0], m.z[1], point.T, point.V); {
	case math.Abs(plane.P-point.P) > 1e-6*math.Abs(point.P):
		return nil, invalidState("the point is not one of this mixture's; take it from this mixture's CriticalPoints")
	case point.Artefact:
		return nil, invalidState("the point at %.2f K is an %s, and has no stability to show", point.T, artefactVerdict)
	case plane.P <= 0:
		return nil, invalidState("the point at %.2f K has a negative pressure, where any vapour beats it and there is no curve to draw", point.T)
	}
	curve := &TangentPlane{Mixture: m, Point: point}
	for _, logit := range tangentLogits(m.z, point.BeatenBy) {
		trial := plane.At(logit)
		if distance := trial.Lowest().Distance; !math.IsInf(distance, 0) {
			curve.X, curve.Distance = append(curve.X, trial.X1), append(curve.Distance, distance)
		}
	}
	return curve, nil
}

// tangentLogits returns ln(x1/x2) of compositions that crowd at both ends, and
// include the point's own and its rival's.
func tangentLogits(z []float64, rival *Phase) []float64 {
	const intervals = 400
	logits := []float64{math.Log(z[0] / z[1])}
	if rival != nil && len(rival.Z) == 2 && min(rival.Z[0], rival.Z[1]) > 0 {
		logits = append(logits, math.Log(rival.Z[0]/rival.Z[1]))
	}
	for i := range intervals {
		logits = append(logits, 2*math.Log(math.Tan(math.Pi/2*(float64(i)+0.5)/intervals)))
	}
	slices.Sort(logits)
	return logits
}

// String says in words what the curve shows.
func (t *TangentPlane) String() string {
	if t == nil {
		return "No tangent plane."
	}
	heading := fmt.Sprintf("Tangent-plane distance of %s at %v.", t.Mixture.Name(), t.Point)
	if t.Point.BeatenBy == nil {
		return heading + " No composition lies below the plane."
	}
	return heading + " " + t.Mixture.describeRival(t.Point)
}
