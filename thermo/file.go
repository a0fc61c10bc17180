package thermo

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"critlab/internal/textfile"
	"critlab/thermo/internal/mixfile"
)

// ErrInvalidFile is the error of a file that cannot be read or understood.
var ErrInvalidFile = errors.New("thermo: invalid file")

// fileError puts the file's name before a cause that names a line.
type fileError struct {
	path  string
	cause error
}

func (e *fileError) Error() string {
	// The cause may be one of this package's own errors, whose prefix would repeat.
	cause := strings.ReplaceAll(e.cause.Error(), "thermo: ", "")
	if e.path == "" {
		return "thermo: " + cause
	}
	return "thermo: " + e.path + ": " + cause
}

func (e *fileError) Unwrap() []error { return []error{ErrInvalidFile, e.cause} }

// MixtureEntry is one mixture of a file, or the reason why it is none.
type MixtureEntry struct {
	// Name is the entry's "name". Without one it is Mixture.Name or, for a
	// faulty entry, its place in the file.
	Name string
	// Mixture is never nil. That of a faulty entry carries Err.
	Mixture *Mixture
	Err     error
}

// String returns the entry's name, and its error if it has one.
func (e MixtureEntry) String() string {
	if e.Err != nil {
		return e.Name + ": " + e.Err.Error()
	}
	return e.Name
}

// LoadMixture reads a JSON file that holds one mixture, such as
//
//	{"components": ["methane", "H2S"], "z": [0.51, 0.49], "kij": 0.08}
//
// or a laboratory's analysis in CSV or .xlsx, with names and mol% or wt%.
// On an error the mixture is not nil, and carries the same error.
func LoadMixture(path string) (*Mixture, error) {
	entries, err := LoadMixtures(path)
	if err == nil && len(entries) > 1 {
		names := make([]string, len(entries))
		for i := range entries {
			names[i] = fmt.Sprintf("%.40q", entries[i].Name)
		}
		err = &fileError{path, fmt.Errorf("it holds %d mixtures (%s); read them with thermo.LoadMixtures, and take one as in list[0].Mixture", len(entries), joinSome(names, ", "))}
	}
	if err != nil {
		return &Mixture{err: err}, err
	}
	return entries[0].Mixture, entries[0].Err
}

// LoadMixtures reads a JSON file that holds one mixture or a list of them, or
// an analysis in CSV or .xlsx with a column or a row for each sample. A
// faulty mixture has its error in its entry and does not stop the others; the
// error returned is for a fault of the whole file. Files over 64 MB are refused.
func LoadMixtures(path string) ([]MixtureEntry, error) {
	sheets, err := readSheets(path)
	if err != nil {
		return nil, err
	}
	text := sheets[0].Text
	if isWorkbook := sheets[0].Name != ""; isWorkbook || !mixfile.IsJSON(text) && !strings.EqualFold(filepath.Ext(path), ".json") {
		return analysisEntries(path, sheets)
	}
	return parseMixtures(path, text)
}

func parseMixtures(path, text string) ([]MixtureEntry, error) {
	parsed, err := mixfile.Parse(text, lookupRecord)
	if err != nil {
		return nil, &fileError{path, err}
	}
	entries := make([]MixtureEntry, len(parsed))
	for i := range parsed {
		if m, err := mixtureOf(&parsed[i]); err != nil {
			err = &fileError{path, err}
			entries[i] = MixtureEntry{cmp.Or(parsed[i].Name, fmt.Sprintf("mixture %d", i+1)), &Mixture{err: err}, err}
		} else {
			entries[i] = MixtureEntry{Name: m.Name(), Mixture: m}
		}
	}
	return entries, nil
}

func mixtureOf(e *mixfile.Entry) (*Mixture, error) {
	if e.Err != nil {
		return nil, e.Err
	}
	spec := Spec{
		Name: e.Name, EOS: e.EOS, Z: e.Z, Basis: e.Basis, Kij: e.Kij, KijMatrix: e.KijMatrix, KijSet: e.KijSet,
		KijModel: e.KijModel, WongSandler: (*WongSandler)(e.WongSandler), HuronVidal: (*HuronVidal)(e.HuronVidal),
	}
	var names, notes []string
	for i := range e.Components {
		read := &e.Components[i]
		if names = append(names, read.Name); read.IsBlend {
			continue
		}
		c := componentOf(&read.Record)
		c.Twu, c.MathiasCopeman, c.PCSAFT = read.Twu, read.MathiasCopeman, PCSAFT(read.PCSAFT)
		if err := completeComponent(&c); err != nil {
			return nil, fmt.Errorf("line %d: %w", read.Line, err)
		}
		if spec.Custom = append(spec.Custom, c); read.Group != "" {
			notes = append(notes, groupNotice(read.Group, c.Name))
		}
	}
	if len(names) > len(spec.Custom) {
		spec.Components = names
	}
	m, err := NewMixture(spec)
	if err != nil {
		key, err := faultyKey(spec)
		return nil, fmt.Errorf("line %d: %w", cmp.Or(e.Lines[key], e.Lines[""]), err)
	}
	m.origin.notes = append(m.origin.notes, notes...)
	if e.AllKijZero {
		for i, row := range m.kijSet {
			for j := range row {
				row[j] = i != j
			}
		}
	}
	return m, nil
}

// faultyKey finds the key of a file that spoils spec, by adding its parts one
// at a time to a sound Spec.
func faultyKey(spec Spec) (key string, err error) {
	partial := Spec{Components: spec.Components, Custom: spec.Custom, Z: slices.Repeat([]float64{1}, max(len(spec.Components), len(spec.Custom)))}
	if slices.ContainsFunc(spec.Custom, func(c Component) bool { return c.Tc == 0 }) {
		partial.EOS = spec.EOS // the default would need every Tc
	}
	for _, step := range []struct {
		key string
		add func()
	}{
		{"components", func() {}},
		{"eos", func() {
			if partial.EOS = spec.EOS; shortEOSName(spec.EOS) == eppr78Name {
				partial.EOS = pr78Name // what it lacks depends on kij
			}
		}},
		{"z", func() { partial.Z = spec.Z }},
		{"basis", func() { partial.Basis = spec.Basis }},
		{"kij", func() {
			partial = spec
			partial.WongSandler, partial.HuronVidal = nil, nil
		}},
		{"mixing", func() { partial = spec }},
	} {
		step.add()
		if _, err = NewMixture(partial); err != nil {
			return step.key, err
		}
	}
	return "", err
}

// otherFormats are the endings that promise something else than JSON.
var otherFormats = strings.Fields(".csv .tsv .xlsx .xlsm .xls .ods .png .svg .pdf .jpg .jpeg .gif .tif .tiff .eps " +
	".html .htm .md .tex .doc .docx .xml .yaml .yml .toml .ipynb .go .py .mat .zip .gz")

// Save writes the mixture to a JSON file that LoadMixture reads back exactly,
// with every constant spelled out. An existing file is replaced only once the
// new one is complete. Your own Model or Alpha function cannot be saved. A
// name such as "mix.csv" is refused, since only JSON holds the whole model.
func (m *Mixture) Save(path string) error {
	if err := m.Err(); err != nil {
		return err
	}
	if ending := filepath.Ext(path); slices.Contains(otherFormats, strings.ToLower(ending)) {
		return fmt.Errorf("thermo: cannot save %s: a mixture is saved as JSON, so name the file %s; for its table as CSV, use display.Save",
			path, strings.TrimSuffix(path, ending)+".json")
	}
	if m.own != nil {
		return fmt.Errorf("thermo: cannot save %s: %.80s is Go code, which a file cannot hold; "+
			"keep it in the notebook, save the mixture as it was before WithModel, and call WithModel again after loading", path, m.eosName())
	}
	spec := m.Spec()
	saved := mixfile.Mixture{
		Name: spec.Name, EOS: spec.EOS, Z: spec.Z, Kij: spec.Kij, KijMatrix: spec.KijMatrix, KijSet: m.kijSet,
		KijModel: spec.KijModel, WongSandler: (*mixfile.WongSandler)(spec.WongSandler), HuronVidal: (*mixfile.HuronVidal)(spec.HuronVidal),
	}
	for _, c := range spec.Custom {
		if c.Alpha != nil {
			return fmt.Errorf("thermo: cannot save %s: %q has an alpha function of its own, which a file cannot hold; "+
				"save the mixture without it, and set Alpha again after loading", path, c.Name)
		}
		parameters := mixfile.Parameters{Twu: c.Twu, MathiasCopeman: c.MathiasCopeman, PCSAFT: mixfile.PCSAFT(c.PCSAFT)}
		saved.Components = append(saved.Components, mixfile.Component{Record: c.record(), Parameters: parameters})
	}
	data, err := mixfile.Format(saved)
	if err != nil {
		return fmt.Errorf("thermo: cannot save %s: %w", path, err)
	}
	if err := textfile.WriteAtomic(path, data); err != nil {
		return fmt.Errorf("thermo: %w", err)
	}
	return nil
}
