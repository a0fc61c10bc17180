package figure

import "math"

// Smooth returns the points of a smooth curve with more between them, on cubics,
// wherever straight strokes would show their corners. A sharp corner stays sharp.
func Smooth(points []XY) []XY {
	const (
		gentlest, sharpest = 0.03, 1.0 // radians, with the curve filling a square
		mostPieces         = 5
	)
	if len(points) < 3 {
		return points
	}
	lo, hi := points[0], points[0]
	for _, p := range points {
		lo, hi = XY{min(lo.X, p.X), min(lo.Y, p.Y)}, XY{max(hi.X, p.X), max(hi.Y, p.Y)}
	}
	// A chord is a complex number: its modulus is its length, and its argument its heading.
	chord := func(i int) complex128 {
		i = max(0, min(i, len(points)-2))
		return complex((points[i+1].X-points[i].X)/(hi.X-lo.X), (points[i+1].Y-points[i].Y)/(hi.Y-lo.Y))
	}
	// lean is the angle from a chord to the tangent at the end that it shares with another.
	lean := func(own, other complex128) float64 {
		ratio := other / own
		turn := math.Atan2(imag(ratio), real(ratio))
		if !(math.Abs(turn) < sharpest) {
			return 0
		}
		return turn / (1 + math.Hypot(real(ratio), imag(ratio)))
	}
	smooth := make([]XY, 0, 2*len(points))
	for i, p := range points[:len(points)-1] {
		smooth = append(smooth, p)
		own := chord(i)
		start, end := lean(own, chord(i-1)), lean(own, chord(i+1))
		pieces := min(mostPieces, 1+int((math.Abs(start)+math.Abs(end))/gentlest))
		for k := 1; k < pieces; k++ {
			t := float64(k) / float64(pieces)
			offset := own * complex(t, t*(1-t)*((1-t)*start-t*end))
			smooth = append(smooth, XY{p.X + real(offset)*(hi.X-lo.X), p.Y + imag(offset)*(hi.Y-lo.Y)})
		}
	}
	return append(smooth, points[len(points)-1])
}
