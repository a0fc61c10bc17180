package numerics

// Signs is the first stage: the sign of det J on a grid. Its tables are
// indexed [row][column], so Sign[j][i] belongs to the point (X[i], Y[j]).
type Signs struct {
	Map  Map       // with every name filled in
	X, Y []float64 // the grid's lines, rising, from edge to edge of the window
	// Sign is +1 or −1, or 0 where F is not defined. An exact zero counts as +1.
	Sign [][]int8
	// Sheet numbers the regions that critical curves and poles cut the window
	// into, from 1 for the largest to Sheets. It is 0 where F is not defined.
	Sheet  [][]int32
	Sheets int
	F1, F2 [][]float64 // the map's values; NaN where it is not defined
	Poles  []Curve     // the lines on which F is infinite

	grid *grid
	err  error
}

// Curve is a line through points. A closed curve ends on its first point.
type Curve struct {
	Points []Point
	Closed bool
	Cusps  []Point // on a critical curve or its image; each is also in Points
}

// Curves is the second stage: the curves of the domain on which det J = 0.
type Curves struct {
	Signs *Signs
	Folds []Curve // the critical curves
	Poles []Curve // where F is infinite; these are not critical curves
	// Untraced are the sign changes from which no curve could be followed.
	// Rounding in a numerical Jacobian is the usual cause.
	Untraced []Point

	err error
}

// Images is the third stage: the critical curves carried over by F. The number
// of pre-images changes by two across each.
type Images struct {
	Curves *Curves
	Folds  []Curve // Folds[k].Points[i] is the image of Curves.Folds[k].Points[i]
	// Linear suggests, for F1 and for F2, the size below which a
	// symmetric-log axis should be linear to show the images near the origin.
	Linear Point

	err error
}

// Bank is the fourth stage: solved points F(p) = q, with q around a target,
// from which Invert starts.
type Bank struct {
	Target Point
	Points []BankPoint
	// Curves are those of the map that the bank was built for. A loaded bank
	// has none: it is nil.
	Curves *Curves
	// Map is the map that the bank was built for. In a loaded bank it has the
	// names and axes only.
	Map   Map
	Notes []string

	grid        GridSettings
	settings    BankSettings
	survey      *survey
	fingerprint fingerprint
}

// BankPoint is one solved point: F(Point) = Image.
type BankPoint struct {
	Point, Image Point
	Sheet        int // as in Signs.Sheet; 0 on a sheet too thin for the grid
	// Group counts from 1. The points of a group surround one pre-image of the
	// target; a sheet can hold several.
	Group int
}

// Inversion is the fifth stage: every pre-image of a target.
type Inversion struct {
	Target    Point
	PreImages []PreImage // by rising x, then y
	Blocked   []Path     // the paths that were tried and given up
	Bank      *Bank      // the bank as it was given
	// Starts are the bank's points with their images and sheets under the
	// inverted map, and then any points that had to be added.
	Starts []BankPoint
	Curves *Curves // of the inverted map, which is Curves.Signs.Map
	// Undecided are the points at which F is too rough to tell whether it
	// reaches the target, such as where it is 0/0.
	Undecided []Point
	Notes     []string
}

// PreImage is a point that F takes to the target.
type PreImage struct {
	Point          // X and Y
	Residual Point // F(X, Y) − target
	Sheet    int
	// Multiple marks a point on a critical curve, where pre-images merge. No
	// path can end there.
	Multiple bool
	// Added marks a point that the given bank did not lead to, so that its
	// path starts from a point solved for the purpose.
	Added bool
	Path  Path // empty if no path leads here; the notes then say why
}

// Path is an L-shaped path in the image and the path in the domain that F
// takes to it: F(Domain[i]) = Image[i]. It starts at a bank point.
type Path struct {
	Domain, Image []Point
	Corner        int // the index of the L's corner; 0 if it was not reached
	// Obstacle is what ended the path early, such as "a critical curve". It is
	// empty for a path that reached the target.
	Obstacle string
}
