package display

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"critlab/kernel/internal/output"
)

// page is a sink that keeps what a notebook would be showing.
type page struct {
	bundles []output.Bundle
	ids     []string
}

func (p *page) Display(b output.Bundle, id string) {
	p.bundles, p.ids = append(p.bundles, b), append(p.ids, id)
}
func (p *page) Update(b output.Bundle, id string) { p.bundles[slices.Index(p.ids, id)] = b }
func (p *page) Clear(bool)                        { *p = page{} }

func newPage(t *testing.T) *page {
	p := new(page)
	t.Cleanup(output.SetSink(p))
	return p
}

func TestRichTextHasAPlainForm(t *testing.T) {
	p := newPage(t)
	HTML("gone")
	Clear()
	Markdown("*a*")
	LaTeX(`\alpha`)
	LaTeX(`$x$`)
	HTML("<i>b</i>")
	var got []string
	for _, b := range p.bundles {
		got = append(got, strings.Join([]string{b.Text, b.Markdown, b.LaTeX, b.HTML}, "|"))
	}
	if want := []string{"*a*|*a*||", `\alpha||$$\alpha$$|`, "$x$||$x$|", "<i>b</i>|||<i>b</i>"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLiveRedrawsInPlace(t *testing.T) {
	p := newPage(t)
	var live Live
	if err := live.Show(plot.New(), "first"); err != nil {
		t.Fatal(err)
	}
	live.Markdown("second")
	if err := live.Show(3, os.ErrInvalid); !errors.Is(err, os.ErrInvalid) {
		t.Errorf("got %v, want the error that was given", err)
	}
	if len(p.bundles) != 2 || p.bundles[0].Markdown != "second" || p.bundles[1].Text != "" {
		t.Errorf("the page holds %+v, want \"second\" and a blank", p.bundles)
	}
}

func TestSave(t *testing.T) {
	dir, rows := t.TempDir(), [][]float64{{1, 0.25}}
	if err := Save(rows, filepath.Join(dir, "a.CSV"), "z", "T"); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(filepath.Join(dir, "a.CSV")); string(got) != "z,T\n1,0.25\n" {
		t.Errorf("got %q", got)
	}
	for _, tc := range []struct {
		value      any
		name, want string
	}{
		{rows, "a.png", "has no picture"},
		{plot.New(), "a.csv", "is not a table"},
		{plot.New(), "a", "end the name in"},
		{plot.New(), "absent/a.svg", "not saved"},
		{(*plot.Plot)(nil), "a.pdf", "is nil"},
	} {
		if err := Save(tc.value, filepath.Join(dir, tc.name)); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%T as %s: got %v, want %q", tc.value, tc.name, err, tc.want)
		}
	}
}
