package planeplot

import (
	"fmt"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

// Stages solves F(p) = target and draws every stage in one picture: signs and
// critical curves, their images, the bank, and the paths to the pre-images. It
// suits a slider:
//
//	widget.Interact(widget.Slider{Label: "k12", Max: 0.12, Step: 0.001},
//		func(k float64) any { return planeplot.Stages(mix.WithKij(0, 1, k).PlaneMap(), numerics.Origin) })
func Stages(m numerics.Map, target numerics.Point) *plot.Plot {
	solved, err := numerics.Solve(m, target, nil)
	if err != nil {
		return figure.Failed(err)
	}
	inv := withImages(solved)
	m = inv.Curves.Signs.Map
	domain := window("Signs of det J, critical curves and pre-images", m)
	domain.signs(inv.Curves.Signs)
	domain.criticalSet(inv.Curves)
	domain.preImages(inv.PreImages, domain.brief)
	image := wholeImage("Critical images", m, inv.images, target)
	image.folds(inv.images.Folds)
	image.target(target)
	image.cusps(inv.images.Folds) // again, in case one is at the target

	n := len(inv.PreImages)
	var paths figure.Row
	if n != maxColumns-1 && n != maxColumns { // otherwise the domains fill the row
		paths = append(paths, imagePaths("Paths in the image", inv, 0, n).Figure)
	}
	if n == 0 || n > maxColumns {
		paths = append(paths, domainPaths("Bank and paths in the domain", inv, 0, n).Figure)
	} else {
		for i := range n {
			paths = append(paths, domainPaths(fmt.Sprintf("Path %d in the domain", i+1), inv, i, i+1).Figure)
		}
	}
	for _, panel := range paths {
		panel.DropLabels() // the panel above has them
	}
	return figure.Panels(titled("The stages of the inversion", m, counted(n, "pre-image")), figure.Row{domain.Figure, image.Figure}, paths)
}
