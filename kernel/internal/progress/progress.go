// Package progress draws a bar for library work that takes over a second.
package progress

import (
	"context"
	"fmt"
	"html"
	"strings"
	"sync/atomic"
	"time"

	"critlab/internal/task"
	"critlab/kernel/internal/output"
)

const (
	quietTime      = time.Second // work that ends sooner shows no bar
	redrawInterval = 125 * time.Millisecond
	textBarWidth   = 24
)

type watched struct {
	*task.Task
	started time.Time
}

// Watch lets ctx interrupt the tasks that start before stop is called, and
// calls draw with the bar of the outermost one. An empty bundle takes the bar
// away; that is always the last call.
func Watch(ctx context.Context, draw func(output.Bundle)) (stop func()) {
	var outermost atomic.Pointer[watched]
	release := task.Host(ctx, func(t *task.Task) {
		if w := outermost.Load(); w == nil || w.Progress().Finished {
			outermost.CompareAndSwap(w, &watched{t, time.Now()})
		}
	})
	stopping, stopped := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(stopped)
		animate(&outermost, draw, stopping)
	}()
	return func() {
		release()
		close(stopping)
		<-stopped
	}
}

func animate(outermost *atomic.Pointer[watched], draw func(output.Bundle), stopping <-chan struct{}) {
	shown := ""
	show := func(b output.Bundle) {
		if b.Text != shown {
			shown = b.Text
			draw(b)
		}
	}
	defer show(output.Bundle{})
	ticker := time.NewTicker(redrawInterval)
	defer ticker.Stop()
	for {
		select {
		case <-stopping:
			return
		case <-ticker.C:
		}
		if w := outermost.Load(); w != nil && !w.Progress().Finished && time.Since(w.started) >= quietTime {
			show(bar(w.Progress(), time.Since(w.started)))
		} else {
			show(output.Bundle{})
		}
	}
}

func bar(p task.Progress, elapsed time.Duration) output.Bundle {
	clock, label := elapsed.Truncate(time.Second).String(), html.EscapeString(p.Label)
	const page = `<div>%s <progress%s style="width:16em;vertical-align:middle"></progress> %s</div>`
	if p.Total <= 0 {
		return output.Bundle{Text: p.Label + "... " + clock, HTML: fmt.Sprintf(page, label, "", clock)}
	}
	percent := 100 * min(p.Done, p.Total) / p.Total
	status := fmt.Sprintf("%d%%, %s", percent, clock)
	filled := strings.Repeat("#", percent*textBarWidth/100)
	return output.Bundle{
		Text: fmt.Sprintf("%s [%-*s] %s", p.Label, textBarWidth, filled, status),
		HTML: fmt.Sprintf(page, label, fmt.Sprintf(` max="100" value="%d"`, percent), status),
	}
}
