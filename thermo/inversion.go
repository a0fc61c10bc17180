package thermo

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"critlab/numerics"
	"critlab/thermo/internal/critical"
	"critlab/thermo/internal/eos"
)

// inversionSettings are coarser than a picture needs: the survey splits cells
// as far as it must, and no bank is kept for reuse.
var inversionSettings = numerics.Settings{
	Grid: numerics.GridSettings{Columns: 96, Rows: 96},
	Bank: numerics.BankSettings{Rings: 1},
}

// findByInversion inverts a map that has the roots of the paper's and no pole,
// in variables that make the window a rectangle and spread out the dense liquid.
func findByInversion(m *Mixture, _ *SearchSettings, w critical.Window) (found critical.Findings, err error) {
	b, err := m.asBinary()
	if err != nil {
		return found, err
	}
	var evaluations atomic.Int64
	f := mapOf(func(freeVolume, T float64) numerics.Value {
		evaluations.Add(1)
		return b.poleFreeValue(freeVolume, T)
	})
	f.X = numerics.Axis{Name: "V/b − 1", Log: true, Min: w.VMinOverB - 1, Max: w.VMaxOverB - 1}
	f.Y = numerics.Axis{Name: "T", Unit: "K", Log: true, Min: w.TMin, Max: w.TMax}
	inversion, err := numerics.Solve(f.WithContext(m.scope.Context()), numerics.Origin, &inversionSettings)
	if errors.Is(err, numerics.ErrUnresolved) {
		err = fmt.Errorf("%w: %w", ErrNotConverged, err)
	}
	if err != nil {
		return found, err
	}
	rootAt := func(p numerics.Point) critical.Root { return critical.Root{T: p.Y, V: (1 + p.X) * b.covolume(p.Y)} }
	for _, p := range inversion.PreImages {
		found.Iterations += max(len(p.Path.Domain)-1, 0)
		if root, ok := m.criticalAt(b, rootAt(p.Point)); ok {
			found.Add(root)
		}
	}
	for _, p := range inversion.Undecided {
		at := rootAt(p)
		found.Notes = append(found.Notes, fmt.Sprintf(
			"The inversion could not decide whether T = %.6g K, V = %.6g cm³/mol is a root: the model is not smooth there.", at.T, at.V*1e6))
	}
	found.Evaluations = int(evaluations.Load())
	return found, nil
}

// poleFreeValue is the map in x = V/b − 1 and y = T.
func (b binary) poleFreeValue(freeVolume, T float64) numerics.Value {
	blend := b.at(T)
	defer blend.Release()
	if !(blend.B > 0) {
		return undefinedValue
	}
	eta := 1 / (1 + freeVolume)
	blend.SetPacking(eta)
	f, j := blend.Linearise(eos.Adjugate)
	swelling := blend.LnBPerLnT // at constant V/b, V follows b
	return numerics.Value{
		F1: f[0], F1x: j[0][0] * eta, F1y: (j[0][1] + swelling*j[0][0]) / T,
		F2: f[1], F2x: j[1][0] * eta, F2y: (j[1][1] + swelling*j[1][0]) / T,
	}
}

// criticalAt reports whether a root of a plane map is a critical point: it is
// the smaller eigenvalue that vanishes, and the cubic form along its own Δn.
func (m *Mixture) criticalAt(b binary, at critical.Root) (critical.Root, bool) {
	// A root with a false one beside it has lost digits, which Newton's method
	// on the true conditions restores.
	const farthestPolish = 1e-5
	if root, _, ok := m.system.Newton(at); ok && math.Abs(root.T/at.T-1)+math.Abs(root.V/at.V-1) < farthestPolish {
		return root, true
	}
	// Where two critical points merge, Newton's method does not converge.
	mode := b.softest(at.V, at.T)
	return at, max(math.Abs(mode.Eigenvalue), math.Abs(mode.Cubic)) < 1e-9
}

func (b binary) whyNotCritical(V, T float64) string {
	if mode := b.softest(V, T); mode.Other < -mode.Eigenvalue {
		return "det Q = 0 there, but the other eigenvalue of Q is negative"
	}
	return "F2 = 0 there only by the scaling of Δn"
}

// PointsFrom turns the pre-images of numerics.Origin under this mixture's
// PlaneMap into critical points, with their pressures and stability.
//
// It leaves out the pre-images at which the larger eigenvalue of Q vanishes,
// which are no critical points. It adds any point that the pole of the paper's
// map hides, from an inversion without that pole. A note tells of either.
func (m *Mixture) PointsFrom(inversion *numerics.Inversion) (*Result, error) {
	if err := m.Err(); err != nil {
		return nil, err
	}
	b, err := m.asBinary()
	if err != nil {
		return nil, err
	}
	w, err := m.windowOfInversion(b, inversion)
	if err != nil {
		return nil, err
	}
	var found critical.Findings
	for k, p := range inversion.PreImages {
		found.Iterations += max(len(p.Path.Domain)-1, 0)
		if root, ok := m.criticalAt(b, critical.Root{T: p.Y, V: p.X}); ok {
			found.Add(root)
		} else {
			found.Notes = append(found.Notes, fmt.Sprintf("Pre-image %d, at %.2f K, is no critical point: %s.", k+1, p.Y, b.whyNotCritical(p.X, p.Y)))
		}
	}
	poleFree, err := findByInversion(m, nil, w)
	if err != nil {
		return nil, err
	}
	for _, root := range poleFree.Roots {
		known := len(found.Roots)
		if found.Add(root); len(found.Roots) > known {
			found.Notes = append(found.Notes, fmt.Sprintf(
				"The point at %.2f K is too near the pole q12 = 0 for the paper's map; it comes from the map without that pole.", root.T))
		}
	}
	found.Notes = append(found.Notes, poleFree.Notes...)
	return m.resultOf("inversion", w, found)
}

// windowOfInversion checks that an inversion is of this mixture's plane map.
func (m *Mixture) windowOfInversion(b binary, inversion *numerics.Inversion) (w critical.Window, err error) {
	if inversion == nil || inversion.Curves.Err() != nil {
		return w, invalidState("there is no inversion; look at the error that Invert or Solve returned")
	}
	if inversion.Target != numerics.Origin {
		return w, invalidState("the inversion is of %v, and critical points are pre-images of numerics.Origin", inversion.Target)
	}
	given := &inversion.Curves.Signs.Map
	if err := given.Err(); err != nil {
		return w, err
	}
	covered := b.windowOf(given)
	own := m.PlaneMapIn(covered)
	matches := own.Err() == nil
	for _, share := range [3]float64{0, 0.4, 0.8} {
		if matches {
			V, T := given.X.Max, own.Y.Min+share*(own.Y.Max-own.Y.Min)
			got, _ := given.F(V, T)
			want, _ := own.F(V, T)
			matches = got == want
		}
	}
	if !matches {
		return w, invalidState("the inversion is of %s, not of %s, %s; call PointsFrom on the mixture whose PlaneMap was inverted, and set any window by PlaneMapIn",
			given.Name, m.Name(), m.describeModel())
	}
	return m.window(covered)
}
