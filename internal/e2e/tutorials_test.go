package e2e

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"critlab/internal/tutorials"
	"critlab/notebooks"
	"critlab/thermo"
)

const sourGasTutorial = "03-methane-h2s.ipynb"

// wantedTemperatures are from testdata/paper.json.
var wantedTemperatures = map[string][]float64{
	"02-ethane-methane.ipynb":  {299.1847},
	sourGasTutorial:            {276.2564, 243.8434, 268.3556, 253.5018},
	"04-methane-ethanol.ipynb": {498.2432, 493.0265, 487.0801, 480.2453, 472.3096, 462.9787},
	"05-cyclohexane-co2.ipynb": {511.4715},
	"06-methods.ipynb":         {276.2564, 243.8434},
	"09-which-model.ipynb":     {371.5864}, // of feos, for PC-SAFT
	"10-envelope.ipynb":        {218.7125}, // of thermopack
}

// roundingKelvin allows for tables that show two decimals.
const roundingKelvin = 0.005

var decimalNumber = regexp.MustCompile(`\d+\.\d+`)

// outputs is what the cells of a notebook showed, without their source.
type outputs struct {
	text     string
	pictures int
}

func readOutputs(t *testing.T, path string) outputs {
	t.Helper()
	var notebook struct {
		Cells []struct {
			Outputs []struct {
				Type   string `json:"output_type"`
				Evalue string
				Text   json.RawMessage
				Data   map[string]json.RawMessage
			}
		}
	}
	data, err := os.ReadFile(path)
	must(t, err)
	must(t, json.Unmarshal(data, &notebook))
	var shown outputs
	for i, cell := range notebook.Cells {
		for _, output := range cell.Outputs {
			if output.Type == "error" {
				t.Errorf("%s, cell %d: %s", filepath.Base(path), i+1, output.Evalue)
			}
			shown.text += string(output.Text) + string(output.Data["text/plain"])
			if output.Data["image/png"] != nil {
				shown.pictures++
			}
		}
	}
	return shown
}

func (o outputs) mustShow(t *testing.T, how string, temperatures []float64) {
	t.Helper()
	if o.text == "" {
		t.Errorf("%s: no outputs", how)
	}
	numbers := decimalNumber.FindAllString(o.text, -1)
	for _, want := range temperatures {
		if !slices.ContainsFunc(numbers, func(number string) bool {
			got, err := strconv.ParseFloat(number, 64)
			return err == nil && math.Abs(got-want) <= roundingKelvin
		}) {
			t.Errorf("%s: no output shows %v K", how, want)
		}
	}
}

// tutorialCopy returns the path of a tutorial in a fresh folder with its data files.
func tutorialCopy(t *testing.T, name string) string {
	t.Helper()
	dir := t.TempDir()
	_, err := tutorials.Copy(notebooks.Files, dir)
	must(t, err)
	return filepath.Join(dir, name)
}

func TestTutorials(t *testing.T) {
	t.Parallel()
	p := installed(t)
	for name := range wantedTemperatures {
		_, err := fs.Stat(notebooks.Files, name)
		must(t, err)
	}
	names, err := fs.Glob(notebooks.Files, "*.ipynb")
	must(t, err)
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			saved := tutorialCopy(t, name)
			byJupyter, byRun := filepath.Join(t.TempDir(), name), filepath.Join(t.TempDir(), name)
			p.runScript(t, "notebook_tool.py", "execute", saved, byJupyter)
			p.run(t, p.binary, "run", saved, "-o", byRun)
			p.runScript(t, "notebook_tool.py", "validate", saved, byJupyter, byRun)

			wantPictures := readOutputs(t, saved).pictures
			for how, path := range map[string]string{"as saved": saved, "nbclient": byJupyter, "critlab run": byRun} {
				shown := readOutputs(t, path)
				shown.mustShow(t, how, wantedTemperatures[name])
				if shown.pictures != wantPictures {
					t.Errorf("%s: got %d pictures, but the tutorial was saved with %d", how, shown.pictures, wantPictures)
				}
			}
		})
	}
}

func TestExportAfterNbclientHasTheStills(t *testing.T) {
	t.Parallel()
	p, folder := installed(t), t.TempDir()
	executed, page := filepath.Join(folder, "run.ipynb"), filepath.Join(folder, "run.html")
	p.runScript(t, "notebook_tool.py", "execute", tutorialCopy(t, tutorials.StartPage), executed)
	p.run(t, p.python, "-I", "-m", "nbconvert", "--to", "html", executed)
	text, err := os.ReadFile(page)
	must(t, err)
	wantIn(t, string(text), "A still picture")
	if got, want := strings.Count(string(text), `src="data:image/png`), readOutputs(t, executed).pictures; got != want {
		t.Errorf("the page has %d pictures, want %d", got, want)
	}
}

func sourGasTemperatures(t *testing.T, kij float64) (temperatures []float64) {
	t.Helper()
	mix, err := thermo.NewMixture(thermo.Spec{Components: []string{"methane", "H2S"}, Z: []float64{0.51, 0.49}, Kij: kij})
	must(t, err)
	result, err := mix.CriticalPoints()
	must(t, err)
	for _, point := range result.Points {
		if point.P > 0 && point.P <= 200e6 {
			temperatures = append(temperatures, point.T)
		}
	}
	return temperatures
}

func TestSourGasTutorialWithAnotherKij(t *testing.T) {
	t.Parallel()
	p := installed(t)
	for kij, hasPoints := range map[float64]bool{0: true, 0.05: true, 0.085: true, 0.09: false} {
		t.Run(fmt.Sprint(kij), func(t *testing.T) {
			want := sourGasTemperatures(t, kij)
			if (len(want) > 0) != hasPoints {
				t.Fatalf("the library gives %v; want any points: %v", want, hasPoints)
			}

			changed := filepath.Join(t.TempDir(), sourGasTutorial)
			p.run(t, p.binary, "run", tutorialCopy(t, sourGasTutorial), "-o", changed, "-p", fmt.Sprint("kij=", kij))
			readOutputs(t, changed).mustShow(t, "critlab run", want)
		})
	}
}
