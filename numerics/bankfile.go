package numerics

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"critlab/internal/textfile"
)

const (
	bankFormat  = "critlab-bank"
	bankVersion = 1
)

// bankHeader is read first, so that another kind of file, or a later version,
// is named as such and not by its first strange key.
type bankHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type bankFile struct {
	bankHeader
	Name     string        `json:"name"`
	X        storedAxis    `json:"x"`
	Y        storedAxis    `json:"y"`
	F1Name   string        `json:"f1_name"`
	F2Name   string        `json:"f2_name"`
	PoleName string        `json:"pole_name,omitempty"`
	Columns  int           `json:"columns"`
	Rows     int           `json:"rows"`
	Rings    int           `json:"rings"`
	Radius   float64       `json:"radius"`
	Target   pair          `json:"target"`
	Notes    []string      `json:"notes,omitempty"`
	Points   []storedPoint `json:"points"`
}

type storedAxis struct {
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Name  string  `json:"name"`
	Unit  string  `json:"unit,omitempty"`
	Scale float64 `json:"scale,omitempty"`
	Log   bool    `json:"log,omitempty"`
}

type storedPoint struct {
	Point pair `json:"point"`
	Image pair `json:"image"`
	Sheet int  `json:"sheet"`
	Group int  `json:"group"`
}

// pair holds pointers because JSON would read a null or a missing number as 0.
type pair []*float64

func pairOf(p Point) pair { return pair{&p.X, &p.Y} }

func (p pair) point() (Point, bool) {
	if len(p) != 2 || p[0] == nil || p[1] == nil {
		return Point{}, false
	}
	return Point{*p[0], *p[1]}, true
}

// Save writes the bank to a JSON file, whole or not at all. LoadBank gives
// back every number exactly. The map's functions and curves are not saved.
// A name that ends in .csv gets a table of the points, which cannot be loaded.
func (b *Bank) Save(path string) error {
	if b == nil {
		return errNoBank
	}
	if strings.EqualFold(filepath.Ext(path), ".csv") {
		return b.FullTable().SaveCSV(path)
	}
	m := b.Map
	file := bankFile{
		bankHeader: bankHeader{bankFormat, bankVersion},
		Name:       m.Name, X: storedAxis(m.X), Y: storedAxis(m.Y), F1Name: m.F1Name, F2Name: m.F2Name, PoleName: m.PoleName,
		Columns: b.grid.Columns, Rows: b.grid.Rows, Rings: b.settings.Rings, Radius: b.settings.Radius,
		Target: pairOf(b.Target), Notes: b.Notes, Points: make([]storedPoint, len(b.Points)),
	}
	for k, p := range b.Points {
		file.Points[k] = storedPoint{pairOf(p.Point), pairOf(p.Image), p.Sheet, p.Group}
	}
	_, invalid := file.bank()
	data, err := json.MarshalIndent(file, "", " ")
	if len(data) >= textfile.MaxSize {
		err = textfile.ErrTooLarge
	}
	if err = cmp.Or(invalid, err); err != nil {
		return fmt.Errorf("%w: the bank cannot be saved as %s: %w", ErrInput, path, err)
	}
	return textfile.WriteAtomic(path, append(data, '\n'))
}

// LoadBank reads a file of at most 64 MB that Bank.Save wrote. Give the map to
// its Invert method, since a file cannot hold a function.
func LoadBank(path string) (*Bank, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	b, err := parseBank(text)
	if err != nil {
		return nil, fmt.Errorf("%w %s: %w", ErrBankFile, path, err)
	}
	return b, nil
}

func parseBank(text string) (*Bank, error) {
	var file bankFile
	if err := json.Unmarshal([]byte(text), &file.bankHeader); err != nil {
		return nil, explainJSON(text, err)
	}
	if file.Format != bankFormat {
		return nil, fmt.Errorf(`it lacks "format": %q; give a file that Bank.Save wrote`, bankFormat)
	}
	if file.Version != bankVersion {
		return nil, fmt.Errorf("it has version %d and this critlab reads version %d; update critlab or build the bank again", file.Version, bankVersion)
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		return nil, explainJSON(text, err)
	}
	return file.bank()
}

func explainJSON(text string, err error) error {
	line := func(offset int64) int { return 1 + strings.Count(text[:min(int(offset), len(text))], "\n") }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w; the file is damaged or is not JSON", line(syntax.Offset), err)
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d: %s cannot be a JSON %s; give a file that Bank.Save wrote", line(kind.Offset), cmp.Or(kind.Field, "a bank"), kind.Value)
	}
	return fmt.Errorf("%w; give a file that Bank.Save wrote", err)
}

func (f *bankFile) bank() (*Bank, error) {
	b := &Bank{
		Map:   Map{X: Axis(f.X), Y: Axis(f.Y), Name: f.Name, F1Name: f.F1Name, F2Name: f.F2Name, PoleName: f.PoleName},
		Notes: f.Notes,
	}
	var gridErr, settingsErr error
	b.grid, gridErr = (&GridSettings{f.Columns, f.Rows}).filled()
	b.settings, settingsErr = (&BankSettings{f.Rings, f.Radius}).filled()
	if err := cmp.Or(b.Map.X.check("x"), b.Map.Y.check("y"), gridErr, settingsErr); err != nil {
		return nil, err
	}
	var ok bool
	if b.Target, ok = f.Target.point(); !ok {
		return nil, errors.New(`"target" must be two numbers`)
	}
	if f.Points == nil {
		return nil, errors.New(`"points" is missing`)
	}
	for k, stored := range f.Points {
		at, hasPoint := stored.Point.point()
		image, hasImage := stored.Image.point()
		if !hasPoint || !hasImage {
			return nil, fmt.Errorf(`point %d: "point" and "image" must each be two numbers`, k+1)
		}
		b.Points = append(b.Points, BankPoint{at, image, stored.Sheet, stored.Group})
	}
	return b, nil
}
