package display

import (
	"crypto/rand"
	"sync"

	"critlab/kernel/internal/output"
	"critlab/kernel/internal/render"
)

// Live is a display that is redrawn in place, with steady axes. It appears
// where it is first used, and later cells can go on changing it.
//
//	var live display.Live
//	for k := 0.0; k < 0.1; k += 0.01 {
//		live.Show(mix.WithKij(0, 1, k).Diagram())
//	}
type Live struct {
	drawing sync.Mutex
	steady  render.Steady

	showing sync.Mutex
	ids     []string
}

// Show replaces the display's contents by values, as the function Show would
// show them. After an error the old contents stay.
func (l *Live) Show(values ...any) error {
	l.drawing.Lock()
	defer l.drawing.Unlock()
	bundles, err := l.steady.Values(values)
	if err == nil {
		l.replace(bundles...)
	}
	return err
}

// Markdown replaces the display's contents by text, shown as Markdown.
func (l *Live) Markdown(text string) { l.replace(markdown(text)) }

func (l *Live) replace(bundles ...output.Bundle) {
	l.showing.Lock()
	defer l.showing.Unlock()
	sink := output.Current()
	for i := range max(len(bundles), len(l.ids)) {
		var b output.Bundle // blanks what is left over from the last time
		if i < len(bundles) {
			b = bundles[i]
		}
		if i < len(l.ids) {
			sink.Update(b, l.ids[i])
			continue
		}
		l.ids = append(l.ids, rand.Text())
		sink.Display(b, l.ids[i])
	}
}
