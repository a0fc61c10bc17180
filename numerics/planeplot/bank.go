package planeplot

import (
	"fmt"
	"image/color"
	"slices"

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

// maxColumns is how many groups or pre-images get panels of their own.
const maxColumns = 4

// Bank draws the bank of solved points in the image and in the domain, side by
// side, and under them an enlargement of each group of points in both.
func Bank(bank *numerics.Bank) *plot.Plot {
	if failed := checkBank(bank); failed != nil {
		return failed
	}
	groups, images := groupsOf(bank.Points), imagesOf(bank.Curves)
	image := wholeImage("Image", bank.Map, images, append(positions(bank.Points, inImage), bank.Target)...)
	image.bankInImage(bank, images, bank.Points)
	domain := window("Domain", bank.Map)
	domain.bankInDomain(bank)
	rows := []figure.Row{{image.Figure, domain.Figure}}
	switch n := len(groups); {
	case n == 1 || n > maxColumns:
		rows = append(rows, figure.Row{bankImage("Image, enlarged", bank, images, groups).Figure, bankDomain("Domain, enlarged", bank, bank.Points).Figure})
	case n > 1:
		rows = append(rows, nil, nil)
		for i, group := range groups {
			rows[1] = append(rows[1], bankImage(fmt.Sprintf("Group %d in the image", group[0].Group), bank, images, groups[i:i+1]).Figure)
			rows[2] = append(rows[2], bankDomain(fmt.Sprintf("Group %d in the domain", group[0].Group), bank, group).Figure)
		}
	}
	return figure.Panels(titled("Bank of solved points", bank.Map, counted(len(bank.Points), "point")), rows...)
}

// BankImage draws all of the bank's points in the image alone, close up.
func BankImage(bank *numerics.Bank) *plot.Plot {
	if failed := checkBank(bank); failed != nil {
		return failed
	}
	return bankImage(titled("Bank of solved points in the image", bank.Map), bank, imagesOf(bank.Curves), groupsOf(bank.Points)).Plot()
}

// BankDomain draws all of the bank's points in the domain alone, close up.
func BankDomain(bank *numerics.Bank) *plot.Plot {
	if failed := checkBank(bank); failed != nil {
		return failed
	}
	return bankDomain(titled("Bank of solved points in the domain", bank.Map), bank, bank.Points).Plot()
}

func groupsOf(points []numerics.BankPoint) (groups [][]numerics.BankPoint) {
	index := map[int]int{}
	for _, b := range points {
		if _, ok := index[b.Group]; !ok {
			index[b.Group], groups = len(groups), append(groups, nil)
		}
		groups[index[b.Group]] = append(groups[index[b.Group]], b)
	}
	return groups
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

func bankImage(title string, bank *numerics.Bank, images *numerics.Images, groups [][]numerics.BankPoint) plane {
	sets := make([][]numerics.Point, len(groups))
	for i, group := range groups {
		sets[i] = positions(group, inImage)
	}
	p := imageNear(title, bank.Map, bank.Target, sets...)
	p.bankInImage(bank, images, slices.Concat(groups...))
	return p
}

func (p plane) bankInImage(bank *numerics.Bank, images *numerics.Images, points []numerics.BankPoint) {
	p.folds(images.Folds)
	p.bankPoints(points, inImage)
	p.target(bank.Target)
}

func bankDomain(title string, bank *numerics.Bank, near []numerics.BankPoint) plane {
	p := domainNear(title, bank.Map, positions(near, inDomain))
	p.bankInDomain(bank)
	return p
}

func (p plane) bankInDomain(bank *numerics.Bank) {
	p.criticalSet(bank.Curves)
	p.bankPoints(bank.Points, inDomain)
}

// groupHues leaves out the colours of the target and the cusps.
var groupHues = []color.NRGBA{figure.Blue, figure.Orange, figure.Green, figure.Sky}

func groupHue(group int) color.NRGBA { return groupHues[max(0, group-1)%len(groupHues)] }

// bankPoints tells the groups apart by shape as well, since they can share their images.
func (p plane) bankPoints(points []numerics.BankPoint, at func(numerics.BankPoint) numerics.Point) {
	for _, b := range points {
		marker := figure.Marker{Color: groupHue(b.Group), Radius: 2.2}
		if b.Group%2 == 0 {
			marker.Shape, marker.Radius = figure.Diamond, 2
		}
		p.Marks(fmt.Sprintf("bank, group %d", b.Group), marker, p.xy(at(b))...)
	}
}
