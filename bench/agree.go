package main

import (
	"math"
	"slices"

	"critlab/thermo"
)

const (
	// pointTolerance is relative. It is this wide for feos, which rounds Ωa and Ωb to five digits.
	pointTolerance = 2e-4
	// endPointTolerance is in kelvin.
	endPointTolerance = 0.05
)

func near(got, want float64) bool {
	return math.Abs(got-want) <= pointTolerance*want
}

// isAmong accepts an answer [T, V] that is one of our points.
func isAmong(points ...thermo.State) func([]float64) bool {
	return func(answer []float64) bool {
		return len(answer) == 2 && slices.ContainsFunc(points, func(p thermo.State) bool {
			return near(answer[0], p.T) && near(answer[1], p.V)
		})
	}
}

// isOn accepts an answer [z1, T, end point T...] whose point lies on one of
// our lines, and whose end points are ours.
func isOn(diagram *thermo.Diagram) func([]float64) bool {
	return func(answer []float64) bool {
		if len(answer) < 2 {
			return false
		}
		for _, T := range answer[2:] {
			if !slices.ContainsFunc(diagram.EndPoints, func(end thermo.EndPoint) bool { return math.Abs(end.T-T) <= endPointTolerance }) {
				return false
			}
		}
		return slices.ContainsFunc(diagram.Lines, func(line thermo.CriticalLine) bool { return passes(line, answer[0], answer[1]) })
	}
}

func passes(line thermo.CriticalLine, z1, T float64) bool {
	for i := 1; i < len(line.Points); i++ {
		from, to := line.Points[i-1], line.Points[i]
		share := (z1 - from.Z1) / (to.Z1 - from.Z1)
		if share >= 0 && share <= 1 && near(T, from.T+share*(to.T-from.T)) {
			return true
		}
	}
	return false
}
