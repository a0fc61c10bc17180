package numerics

import (
	"cmp"
	"fmt"
	"slices"
)

var errNoBank = fmt.Errorf("%w: there is no bank; look at the error that NewBank or LoadBank returned", ErrInput)

// Settings tunes Solve, stage by stage. The zero value is the default.
type Settings struct {
	Grid   GridSettings
	Curves CurveSettings
	Bank   BankSettings
}

// Solve returns every pre-image of target in m's window: it runs SignMap,
// CriticalCurves, NewBank and Invert, whose results the Inversion keeps. Pass
// nil for the default settings.
func Solve(m Map, target Point, settings *Settings) (*Inversion, error) {
	if err := checkTarget(target); err != nil {
		return nil, err
	}
	if settings == nil {
		settings = &Settings{}
	}
	bank, err := NewBank(CriticalCurves(SignMap(m, &settings.Grid), &settings.Curves), target, &settings.Bank)
	if err != nil {
		return nil, err
	}
	return bank.invert(bank.Curves, bank.survey)
}

// Invert is the fifth stage. It returns every pre-image of target under m, each
// with the L-shaped path that leads to it from the nearest bank point.
//
// m and target need not be those that the bank was built for. The bank's
// points are then carried over by m, and m's window is surveyed afresh. A
// pre-image that the bank does not lead to is still returned, marked Added.
func (b *Bank) Invert(m Map, target Point) (*Inversion, error) {
	if b == nil {
		return nil, errNoBank
	}
	p, err := newPlane(m)
	if err = cmp.Or(err, checkTarget(target)); err != nil {
		return nil, err
	}
	curves, s := b.Curves, b.survey
	if s == nil || curves.Err() != nil || p.fingerprint() != b.fingerprint {
		if curves, s = CriticalCurves(SignMap(m, &b.grid), nil), nil; curves.Err() != nil {
			return nil, curves.Err()
		}
	}
	if s == nil || s.target != target.vec() {
		if s, err = curves.Signs.grid.under(m.scope).survey(target.vec()); err != nil {
			return nil, err
		}
	}
	reused := *s
	reused.grid = s.under(m.scope)
	return b.invert(curves, &reused)
}

// startsPerGroup is how many points of a group are tried on each sheet.
const startsPerGroup = 3

// inverter gathers the paths to a survey's sites.
type inverter struct {
	*survey
	result  *Inversion
	reached []*PreImage // by site
}

func (b *Bank) invert(curves *Curves, s *survey) (*Inversion, error) {
	settings, err := b.settings.filled()
	if err != nil {
		return nil, err
	}
	own := *s // paths may add sites, and the bank's survey is shared
	own.sites, own.doubts = slices.Clone(s.sites), slices.Clone(s.doubts)
	v := inverter{&own, &Inversion{Target: s.target.point(), Bank: b, Curves: curves}, make([]*PreImage, len(s.sites))}
	if v.result.Starts, err = s.carryOver(b.Points); err != nil {
		return nil, err
	}
	groups := byGroup(v.result.Starts)
	attempts := make([][]attempt, len(groups))
	if err := s.scope.ForEach("Inversion", len(groups), func(k int) { attempts[k] = s.tryGroup(groups[k]) }); err != nil {
		return nil, err
	}
	v.record(slices.Concat(attempts...), false)
	if err := v.reachTheRest(settings); err != nil {
		return nil, err
	}
	v.finish()
	return v.result, nil
}

// carryOver returns the points that lie where the surveyed map is defined,
// with their images and sheets under it. Each is then a solved point again.
func (s *survey) carryOver(points []BankPoint) ([]BankPoint, error) {
	carried, kept := make([]BankPoint, len(points)), make([]bool, len(points))
	err := s.scope.ForEach("Bank", len(points), func(k int) {
		if p := points[k]; s.contains(p.Point) {
			at := s.atPoint(p.Point)
			carried[k], kept[k] = BankPoint{p.Point, at.f.point(), s.sheetOf(&at), p.Group}, at.isDefined
		}
	})
	starts := carried[:0]
	for k, p := range carried {
		if kept[k] {
			starts = append(starts, p)
		}
	}
	return starts, err
}

// attempt is a path and where it ended.
type attempt struct {
	Path
	end sample
}

// tryGroup walks to the target from a group's nearest point on each sheet.
// When a path is blocked it tries the other corner, then the next nearest point.
func (s *survey) tryGroup(group []BankPoint) (attempts []attempt) {
	var extent vec // F1 and F2 may differ by decades, so each is measured by its own range
	for _, p := range group {
		miss := p.Image.vec().minus(s.target).abs()
		extent = vec{max(extent[0], miss[0]), max(extent[1], miss[1])}
	}
	distance := func(p BankPoint) float64 {
		return vec{(p.Image.X - s.target[0]) / extent[0], (p.Image.Y - s.target[1]) / extent[1]}.length()
	}
	slices.SortStableFunc(group, func(a, b BankPoint) int { return cmp.Compare(distance(a), distance(b)) })
	tried := map[int]int{}
	for _, p := range group {
		if tried[p.Sheet]++; tried[p.Sheet] > startsPerGroup {
			continue
		}
		for first := range 2 {
			path, end := s.walkL(s.atPoint(p.Point), s.target, first)
			path.Domain[0] = p.Point
			if attempts = append(attempts, attempt{path, end}); path.Obstacle == "" {
				tried[p.Sheet] = startsPerGroup
				break
			}
		}
	}
	return attempts
}

// record gives each site the shortest path that reached it.
func (v *inverter) record(attempts []attempt, added bool) {
	for _, a := range attempts {
		if a.Obstacle != "" {
			v.result.Blocked = append(v.result.Blocked, a.Path)
			continue
		}
		v.admit(a.end, true)
		v.reached = append(v.reached, make([]*PreImage, len(v.sites)-len(v.reached))...)
		end := site{sample: a.end, blur: v.blur(&a.end)}
		k := slices.IndexFunc(v.sites, func(known site) bool { return !known.multiple && known.coincides(&end) })
		if k >= 0 && (v.reached[k] == nil || v.lengthOf(&a.Path) < v.lengthOf(&v.reached[k].Path)) {
			found := v.preImage(&end)
			found.Path, found.Added = a.Path, added
			found.Path.Domain[len(a.Domain)-1] = found.Point
			v.reached[k] = &found
		}
	}
}

func (p *plane) lengthOf(path *Path) (length float64) {
	for k := 1; k < len(path.Domain); k++ {
		length += p.fraction(path.Domain[k]).distance(p.fraction(path.Domain[k-1]))
	}
	return length
}

// reachTheRest solves a new group around each site that no path has reached.
func (v *inverter) reachTheRest(settings BankSettings) error {
	work := v.scope.Start("Inversion", len(v.sites))
	defer work.Finish()
	lastGroup := 0
	for _, p := range v.result.Bank.Points {
		lastGroup = max(lastGroup, p.Group)
	}
	for k := 0; k < len(v.sites) && work.Step() == nil; k++ {
		for smaller := settings; v.reached[k] == nil; smaller.Radius /= 8 {
			group := v.surround(&v.sites[k], smaller)
			if len(group) == 0 {
				break
			}
			numberGroup(group, lastGroup+1)
			if v.record(v.tryGroup(slices.Clone(group)), true); v.reached[k] != nil {
				v.result.Starts, lastGroup = append(v.result.Starts, group...), lastGroup+1
			}
		}
	}
	return work.Err()
}

func (s *survey) preImage(at *site) PreImage {
	found := PreImage{Point: s.point(at.u), Residual: at.f.minus(s.target).point(), Multiple: at.multiple}
	if !at.multiple {
		found.Point, found.Residual = s.polish(at.sample, s.target)
		found.Sheet = s.sheetOf(&at.sample)
	}
	return found
}

func (v *inverter) finish() {
	for k, found := range v.reached {
		if found == nil {
			found = new(v.preImage(&v.sites[k]))
		}
		v.result.PreImages = append(v.result.PreImages, *found)
	}
	slices.SortFunc(v.result.PreImages, func(a, b PreImage) int {
		return compareLeftToRight(v.fraction(a.Point), v.fraction(b.Point))
	})
	for _, u := range v.doubts {
		v.result.Undecided = append(v.result.Undecided, v.point(u))
	}
	v.result.Notes = v.notes()
}
