package thermo

import (
	"cmp"
	"errors"
	"fmt"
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
	cause := strings.Replace(e.cause.Error(), "thermo: ", "", 1)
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
// On an error the mixture is not nil, and carries the same error.
func LoadMixture(path string) (*Mixture, error) {
	entries, err := LoadMixtures(path)
	if err == nil && len(entries) > 1 {
		err = &fileError{path, fmt.Errorf("it holds %d mixtures; read them with thermo.LoadMixtures", len(entries))}
	}
	if err != nil {
		return &Mixture{err: err}, err
	}
	return entries[0].Mixture, entries[0].Err
}

// LoadMixtures reads a JSON file that holds one mixture or a list of them. A
// faulty mixture has its error in its entry and does not stop the others; the
// error returned is for a fault of the whole file. Files over 64 MB are refused.
func LoadMixtures(path string) ([]MixtureEntry, error) {
	text, err := textfile.Read(path)
	if err != nil {
		return nil, &fileError{cause: err}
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
	spec := Spec{Name: e.Name, EOS: e.EOS, Z: e.Z, Kij: e.Kij, KijMatrix: e.KijMatrix, WongSandler: (*WongSandler)(e.Mixing)}
	for i := range e.Components {
		c := componentOf(&e.Components[i].Record)
		if err := checkComponent(&c); err != nil {
			return nil, fmt.Errorf("line %d: %w", e.Components[i].Line, err)
		}
		spec.Custom = append(spec.Custom, c)
	}
	m, err := NewMixture(spec)
	if err != nil {
		key, err := faultyKey(spec)
		return nil, fmt.Errorf("line %d: %w", cmp.Or(e.Lines[key], e.Lines[""]), err)
	}
	return m, nil
}

// faultyKey finds the key of a file that spoils spec, by adding its parts one
// at a time to a sound Spec.
func faultyKey(spec Spec) (key string, err error) {
	partial := Spec{Custom: spec.Custom, Z: slices.Repeat([]float64{1}, len(spec.Custom))}
	for _, step := range []struct {
		key string
		add func()
	}{
		{"components", func() {}},
		{"eos", func() { partial.EOS = spec.EOS }},
		{"z", func() { partial.Z = spec.Z }},
		{"kij", func() { partial.Kij, partial.KijMatrix = spec.Kij, spec.KijMatrix }},
		{"mixing", func() { partial = spec }},
	} {
		step.add()
		if _, err = NewMixture(partial); err != nil {
			return step.key, err
		}
	}
	return "", err
}

// Save writes the mixture to a JSON file that LoadMixture reads back exactly,
// with every constant spelled out. An existing file is replaced only once the
// new one is complete. A component's own Alpha function cannot be saved.
func (m *Mixture) Save(path string) error {
	if err := m.Err(); err != nil {
		return err
	}
	spec := m.Spec()
	saved := mixfile.Mixture{
		Name: spec.Name, EOS: spec.EOS, Z: spec.Z, Kij: spec.Kij, KijMatrix: spec.KijMatrix,
		Mixing: (*mixfile.WongSandler)(spec.WongSandler),
	}
	for _, c := range spec.Custom {
		if c.Alpha != nil {
			return fmt.Errorf("thermo: cannot save %s: %q has an alpha function of its own, which a file cannot hold; "+
				"save the mixture without it, and set Alpha again after loading", path, c.Name)
		}
		saved.Components = append(saved.Components, mixfile.Component{Record: c.record()})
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
