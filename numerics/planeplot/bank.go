package planeplot

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"

	"critlab/internal/figure"
	"critlab/numerics"
)

func checkBank(bank *numerics.Bank) *plot.Plot {
	if bank == nil || bank.Map.X.Min >= bank.Map.X.Max {
		return missing("bank")
	}
	return nil
}

// Bank draws the bank of solved points in the image and in the domain, side by
// side, with an enlargement under each.
func Bank(bank *numerics.Bank) *plot.Plot {
	if failed := checkBank(bank); failed != nil {
		return failed
	}
	image, domain := bankImage("Image", bank, false), bankDomain("Domain", bank, false)
	title := titled("Bank of solved points", bank.Map, counted(len(bank.Points), "point"))
	if len(bank.Points) == 0 {
		return figure.Panels(title, 2, image.Figure, domain.Figure)
	}
	imageZoom, domainZoom := bankImage("Image, enlarged", bank, true), bankDomain("Domain, enlarged", bank, true)
	image.outline(imageZoom.Plot())
	domain.outline(domainZoom.Plot())
	return figure.Panels(title, 2, image.Figure, domain.Figure, imageZoom.Figure, domainZoom.Figure)
}

// BankImage draws only the bank's points in the image, close up.
func BankImage(bank *numerics.Bank) *plot.Plot {
	if failed := checkBank(bank); failed != nil {
		return failed
	}
	return bankImage(titled("Bank of solved points in the image", bank.Map), bank, len(bank.Points) > 0).Plot()
}

// BankDomain draws only the bank's points in the domain, close up.
func BankDomain(bank *numerics.Bank) *plot.Plot {
	if failed := checkBank(bank); failed != nil {
		return failed
	}
	return bankDomain(titled("Bank of solved points in the domain", bank.Map), bank, len(bank.Points) > 0).Plot()
}

func inImage(b numerics.BankPoint) numerics.Point  { return b.Image }
func inDomain(b numerics.BankPoint) numerics.Point { return b.Point }

func positions(points []numerics.BankPoint, at func(numerics.BankPoint) numerics.Point) []numerics.Point {
	all := make([]numerics.Point, len(points))
	for i, b := range points {
		all[i] = at(b)
	}
	return all
}

func bankImage(title string, bank *numerics.Bank, enlarged bool) plane {
	var p plane
	if enlarged || bank.Curves == nil {
		p = imageNear(title, bank.Map, widened(append(positions(bank.Points, inImage), bank.Target), 0.2))
	} else {
		p = wholeImage(title, bank.Map, bank.Curves.Images())
	}
	p.criticalImages(bank.Curves)
	p.bankPoints(bank.Points, inImage)
	p.target(bank.Target)
	return p
}

func bankDomain(title string, bank *numerics.Bank, enlarged bool) plane {
	p := window(title, bank.Map)
	if enlarged {
		p = domainNear(title, bank.Map, widened(positions(bank.Points, inDomain), 0.2))
	}
	p.criticalSet(bank.Curves)
	p.bankPoints(bank.Points, inDomain)
	return p
}

// groupHues leaves out the colours of the target and the cusps.
var groupHues = []color.NRGBA{figure.Blue, figure.Orange, figure.Green, figure.Sky}

func groupHue(group int) color.NRGBA { return groupHues[max(0, group-1)%len(groupHues)] }

// bankPoints tells the groups apart by shape as well, since they can share their images.
func (p plane) bankPoints(points []numerics.BankPoint, at func(numerics.BankPoint) numerics.Point) {
	for _, b := range points {
		marker := figure.Marker{Color: groupHue(b.Group), Radius: 2.4}
		if b.Group%2 == 0 {
			marker.Shape, marker.Radius = figure.Diamond, 2
		}
		p.Marks(fmt.Sprintf("bank, group %d", b.Group), marker, p.xy(at(b))...)
	}
}
