package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot"
)

// Describe returns text to stand in for p: its title, its axes and, once it has
// been drawn, the key and the labels that were in view.
func Describe(p *plot.Plot) string {
	parts := strings.Split(p.Title.Text, "\n")
	var axes, labels, names []string
	for _, panel := range panelsOf(p) {
		if x, y := panel.X.Label.Text, panel.Y.Label.Text; x != "" && y != "" {
			axes = appendNew(axes, y+" against "+x)
		}
		if f := of(panel); f != nil {
			for _, l := range f.labels {
				if l.inView() {
					labels = appendNew(labels, strings.ReplaceAll(l.text, "\n", " "))
				}
			}
		}
	}
	if f := of(p); f != nil {
		for _, e := range f.key.inView() {
			names = append(names, strings.ReplaceAll(e.name, "\n", " "))
		}
	}
	parts = append(parts, listed("Axes", axes), listed("Key", names), listed("Labels", labels))
	parts = slices.DeleteFunc(parts, func(s string) bool { return s == "" })
	return strings.TrimSpace("[picture] " + strings.ReplaceAll(strings.Join(parts, "\n"), "\u00a0", " "))
}

func appendNew(list []string, s string) []string {
	if slices.Contains(list, s) {
		return list
	}
	return append(list, s)
}

func listed(heading string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	return heading + ": " + strings.Join(items, "; ")
}

// panelsOf returns the plots with axes that make up p.
func panelsOf(p *plot.Plot) []*plot.Plot {
	if f := of(p); f != nil && len(f.panels) > 0 {
		return f.panels
	}
	return []*plot.Plot{p}
}
