package numerics

// View returns boxes of the domain and of the image that hold the bank's
// points and its target with a margin, for a close-up picture.
func (b *Bank) View() (domain, image Box) {
	if b == nil {
		return domain, image
	}
	return view(b.Map, b.Target, b.Points, nil)
}

// View returns boxes of the domain and of the image that hold the pre-images
// and their paths with a margin, for a close-up picture.
func (inv *Inversion) View() (domain, image Box) {
	if inv == nil {
		return domain, image
	}
	var paths []Path
	for _, found := range inv.PreImages {
		paths = append(paths, found.Path, Path{Domain: []Point{found.Point}})
	}
	return view(inv.mapOf(), inv.Target, nil, paths)
}

func view(m Map, target Point, points []BankPoint, paths []Path) (domain, image Box) {
	var inDomain []Point
	inImage := []Point{target}
	for _, p := range points {
		inDomain, inImage = append(inDomain, p.Point), append(inImage, p.Image)
	}
	for _, path := range paths {
		inDomain, inImage = append(inDomain, path.Domain...), append(inImage, path.Image...)
	}
	domain = Box{Point{m.X.Min, m.Y.Min}, Point{m.X.Max, m.Y.Max}}
	if len(inDomain) > 0 {
		near := around(inDomain, domain.Max.vec().minus(domain.Min.vec()).times(0.1))
		domain.Min = Point{max(domain.Min.X, near.Min.X), max(domain.Min.Y, near.Min.Y)}
		domain.Max = Point{min(domain.Max.X, near.Max.X), min(domain.Max.Y, near.Max.Y)}
	}
	return domain, around(inImage, vec{1, 1})
}

// around returns the box of points with a margin of a quarter of its size, or
// of ifFlat along an axis on which they do not differ.
func around(points []Point, ifFlat vec) Box {
	low, high := points[0].vec(), points[0].vec()
	for axis := range 2 {
		for _, p := range points {
			low[axis], high[axis] = min(low[axis], p.vec()[axis]), max(high[axis], p.vec()[axis])
		}
		margin := (high[axis] - low[axis]) / 4
		if margin == 0 {
			margin = ifFlat[axis]
		}
		low[axis], high[axis] = low[axis]-margin, high[axis]+margin
	}
	return Box{low.point(), high.point()}
}
