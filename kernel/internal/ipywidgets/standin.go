package ipywidgets

import (
	"slices"
	"strings"

	"critlab/kernel/internal/ipynb"
)

// addStandIns gives a model to each panel in the saved notebook that died with
// an earlier kernel. JupyterLab prefers a widget to the still picture saved
// beside it, and shows "model not found" if the kernel does not know it.
func (m *Manager) addStandIns() {
	if m.notebook == "" {
		return
	}
	notebook, err := ipynb.Read(m.notebook)
	if err != nil {
		return // a console, or a notebook that has moved: there is nothing to restore
	}
	for _, cell := range notebook.Cells {
		for _, still := range cell.Widgets() {
			known := slices.ContainsFunc(m.panels, func(p *panel) bool { return p.root.id == still.WidgetID })
			if known || !strings.HasPrefix(still.WidgetID, idPrefix) || len(m.panels) >= MaxPanels {
				continue
			}
			page := strings.TrimPrefix(still.AsHTML(), note(whyNoViewer))
			if still.HTML == "" {
				caption, _, _ := strings.Cut(still.Text, "\n")
				page = paragraph(caption) + page
			}
			group := &modelGroup{host: m.host}
			root := &model{id: still.WidgetID, group: group, state: htmlState(note(whySaved) + page)}
			group.open = []*model{root}
			m.panels = append(m.panels, &panel{owner: cell.ID(), models: group, root: root})
		}
	}
}
