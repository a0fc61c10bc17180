// Package ipynb reads and writes Jupyter notebooks of format 4. Whatever it is
// not asked to change is written back as it was read, known to it or not.
package ipynb

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"critlab/internal/textfile"
)

// Cells have ids from this minor version of the format on.
const firstMinorWithIDs = 5

// object is a JSON object whose values stay as they were written.
type object map[string]json.RawMessage

// get decodes the value of key into v, and tells whether that worked.
func (o object) get(key string, v any) bool { return json.Unmarshal(o[key], v) == nil }

// set takes only values that JSON can hold.
func (o object) set(key string, v any) {
	data, err := marshal(v, "")
	if err != nil {
		panic(err)
	}
	o[key] = data
}

func marshal(v any, indent string) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	err := encoder.Encode(v)
	return buffer.Bytes(), err
}

// Notebook is a notebook file.
type Notebook struct {
	Cells []*Cell

	fields, metadata object
	minor            int
}

// Read reads the notebook at path. Errors name the path.
func Read(path string) (*Notebook, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	n, err := Parse(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return n, nil
}

// readText refuses to guess a code page, as textfile.Read would: the guess
// would be saved over the user's text.
func readText(path string) (string, error) {
	text, err := textfile.Read(path)
	if info, statErr := os.Stat(path); err != nil || statErr != nil || !info.Mode().IsRegular() {
		return text, err
	}
	data, err := os.ReadFile(path)
	if isWide := bytes.IndexByte(data, 0) >= 0; err != nil || isWide { // UTF-16 and UTF-32 need no guess
		return text, err
	}
	number := 0
	for line := range bytes.Lines(data) {
		if number++; !utf8.Valid(line) {
			return "", fmt.Errorf("%s: line %d is not UTF-8: save the notebook in that encoding", path, number)
		}
	}
	return text, nil
}

// Parse reads a notebook from its JSON.
func Parse(text string) (*Notebook, error) {
	n := &Notebook{}
	var syntax *json.SyntaxError
	if err := json.Unmarshal([]byte(text), &n.fields); errors.As(err, &syntax) {
		line := 1 + strings.Count(text[:syntax.Offset], "\n")
		return nil, fmt.Errorf("line %d: this is not a notebook, or a damaged one: %w", line, err)
	}
	var major int
	if !n.fields.get("nbformat", &major) || major == 0 {
		return nil, errors.New(`this is not a notebook: it has no whole number as "nbformat"`)
	}
	if major != 4 {
		return nil, fmt.Errorf("notebook format %d is not supported: save it from JupyterLab as format 4", major)
	}
	n.fields.get("nbformat_minor", &n.minor)
	if !n.fields.get("metadata", &n.metadata) || n.metadata == nil {
		n.metadata = object{}
	}
	var cells []object
	if !n.fields.get("cells", &cells) {
		return nil, errors.New(`the notebook is damaged: it has no list of "cells"`)
	}
	for i, fields := range cells {
		cell, err := parseCell(fields)
		if err != nil {
			return nil, fmt.Errorf("cell %d is damaged: %w", i+1, err)
		}
		n.Cells = append(n.Cells, cell)
	}
	return n, nil
}

// Language returns the language that the notebook says it is in, if it does.
func (n *Notebook) Language() string {
	var kernel, info struct{ Name, Language string }
	if n.metadata.get("kernelspec", &kernel) && kernel.Language != "" {
		return kernel.Language
	}
	n.metadata.get("language_info", &info)
	return info.Name
}

// AddMetadata gives the notebook's metadata a key, unless it has that key.
func (n *Notebook) AddMetadata(key string, value map[string]string) {
	if n.metadata[key] == nil {
		n.metadata.set(key, value)
	}
}

// Encode returns the notebook's JSON, laid out as Jupyter does it.
func (n *Notebook) Encode() ([]byte, error) {
	if n.minor >= firstMinorWithIDs {
		n.giveCellsIDs()
	}
	cells := make([]object, len(n.Cells))
	for i, cell := range n.Cells {
		cells[i] = cell.fields
	}
	n.fields.set("cells", cells)
	n.fields.set("metadata", n.metadata)
	n.fields.set("nbformat_minor", n.minor)
	return marshal(n.fields, " ")
}

func (n *Notebook) giveCellsIDs() {
	owners := map[string]*Cell{}
	for _, cell := range n.Cells {
		if id := cell.ID(); id != "" && owners[id] == nil {
			owners[id] = cell
		}
	}
	for i, cell := range n.Cells {
		for number := i + 1; owners[cell.ID()] != cell; number++ {
			if id := fmt.Sprintf("cell-%d", number); owners[id] == nil {
				cell.fields.set("id", id)
				owners[id] = cell
			}
		}
	}
}

// Write replaces the file at path with the notebook, or leaves it as it was.
func (n *Notebook) Write(path string) error {
	data, err := n.Encode()
	if err != nil {
		return err
	}
	return textfile.WriteAtomic(path, data)
}
