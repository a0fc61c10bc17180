package numerics

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"critlab/internal/task"
)

// The errors of this package wrap one of these; test for them with errors.Is.
var (
	ErrMap        = errors.New("numerics: bad map")
	ErrInput      = errors.New("numerics: bad input")
	ErrUnresolved = errors.New("numerics: the pre-images cannot be told apart")
	ErrBankFile   = errors.New("numerics: bad bank file")
)

// Point is a point of the domain, (x, y), or of the image, (F1, F2).
type Point struct{ X, Y float64 }

// Origin is the point (0, 0). Its pre-images are the roots of a map.
var Origin = Point{}

// String returns the point as "(x, y)", to six digits.
func (p Point) String() string { return fmt.Sprintf("(%.6g, %.6g)", p.X, p.Y) }

// Axis is one side of a map's window. Only Min and Max are needed.
type Axis struct {
	Min, Max float64 // the range to search, in the units that F takes
	Name     string  // "x" or "y" if empty
	Unit     string  // the unit that tables and pictures show
	// Scale turns F's units into Unit: 1e6 shows m³/mol as cm³/mol. 0 means 1.
	Scale float64
	// Log spaces the grid evenly in the logarithm. It needs Min > 0.
	Log bool
}

// Shown returns v, which is in F's units, in the axis's Unit.
func (a Axis) Shown(v float64) float64 {
	if a.Scale == 0 {
		return v
	}
	return v * a.Scale
}

// Label returns the axis's name and unit, such as "T (K)".
func (a Axis) Label() string {
	if a.Unit == "" {
		return a.Name
	}
	return a.Name + " (" + a.Unit + ")"
}

// Map is a function from the plane to the plane, with the window to study it
// in. F, X and Y are needed and the rest is optional:
//
//	m := numerics.Map{
//		F: func(x, y float64) (float64, float64) { return x*x*x - 3*x, y },
//		X: numerics.Axis{Min: -3, Max: 3},
//		Y: numerics.Axis{Min: -1, Max: 1},
//	}
//
// The functions are called only inside the window, and on several cores at
// once, so they must not change any variable declared outside them.
type Map struct {
	// F returns the image of (x, y), or NaN where it is not defined.
	F    func(x, y float64) (f1, f2 float64)
	X, Y Axis

	// Jacobian returns ∂F1/∂x, ∂F1/∂y, ∂F2/∂x and ∂F2/∂y. Without it they are
	// taken from differences of F.
	Jacobian func(x, y float64) (f1x, f1y, f2x, f2y float64)
	// Pole returns a number that changes sign where F is infinite, such as a
	// denominator. Without it, poles are detected from F's values on the grid.
	Pole func(x, y float64) float64
	// Evaluate is a fast path that returns at once what F, Jacobian and Pole
	// return. If it is set, it is called in place of Jacobian and Pole.
	Evaluate func(x, y float64) Value

	Name           string // for titles
	F1Name, F2Name string // "F1" and "F2" if empty
	PoleName       string // for legends, such as "q12 = 0"

	scope task.Scope
	err   error
}

// Value is everything about a map at one point; see Map.Evaluate.
type Value struct {
	F1, F2             float64
	F1x, F1y, F2x, F2y float64 // the Jacobian
	Pole               float64 // 0 for a map without a pole
}

// FailedMap returns a Map whose Err is err. It lets a function that builds a
// map return one value, and leave the error to the stage that uses the map.
func FailedMap(err error) Map { return Map{err: err} }

// Err returns why the map cannot be used, or nil.
func (m Map) Err() error {
	if m.err != nil {
		return m.err
	}
	if m.F == nil {
		return fmt.Errorf("%w: F is not set; give it as F: func(x, y float64) (float64, float64) { ... }", ErrMap)
	}
	if err := m.X.check("X"); err != nil {
		return err
	}
	return m.Y.check("Y")
}

// String returns the map's name and window.
func (m Map) String() string {
	if err := m.Err(); err != nil {
		return err.Error()
	}
	m = m.named()
	return fmt.Sprintf("%s: (%s, %s) → (%s, %s) for %s", m.Name, m.X.Name, m.Y.Name, m.F1Name, m.F2Name, m.window())
}

// named fills in the names that the user left out.
func (m Map) named() Map {
	m.Name = cmp.Or(m.Name, "F")
	m.X.Name, m.Y.Name = cmp.Or(m.X.Name, "x"), cmp.Or(m.Y.Name, "y")
	m.F1Name, m.F2Name = cmp.Or(m.F1Name, "F1"), cmp.Or(m.F2Name, "F2")
	return m
}

func (m Map) window() string {
	return fmt.Sprintf("%s from %.6g to %s and %s from %.6g to %s",
		m.X.Name, m.X.Shown(m.X.Min), m.X.quantity(m.X.Max), m.Y.Name, m.Y.Shown(m.Y.Min), m.Y.quantity(m.Y.Max))
}

func (a Axis) quantity(v float64) string {
	return strings.TrimSpace(fmt.Sprintf("%.6g %s", a.Shown(v), a.Unit))
}

// narrowestAxis is the least width of an axis relative to its ends. Below it
// float64 cannot tell the smallest cells apart.
const narrowestAxis = 1e-6

func (a Axis) check(field string) error {
	var problem string
	switch {
	case !finite(a.Max - a.Min):
		problem = "both ends must be finite numbers"
	case a.Min >= a.Max:
		problem = "Min must be below Max, as in " + field + ": numerics.Axis{Min: -2, Max: 2}"
	case a.Max-a.Min < narrowestAxis*math.Max(math.Abs(a.Min), math.Abs(a.Max)):
		problem = "its ends must differ by a millionth of their size; widen it or shift the variable"
	case a.Log && a.Min <= 0:
		problem = "a Log axis needs Min above 0"
	case !finite(a.Scale) || a.Scale < 0:
		problem = fmt.Sprintf("its Scale is %g and must be positive, or 0 for none", a.Scale)
	default:
		return nil
	}
	return fmt.Errorf("%w: axis %s runs from %g to %g: %s", ErrMap, field, a.Min, a.Max, problem)
}

func finite(v float64) bool { return v-v == 0 }
