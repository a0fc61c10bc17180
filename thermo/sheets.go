package thermo

import (
	"fmt"

	"critlab/internal/textfile"
	"critlab/thermo/internal/workbook"
)

// sheet is the text of a file, or of one sheet of a workbook.
type sheet workbook.Sheet

// readSheets goes by what a file holds, whatever its name. Only a workbook's sheets have names.
func readSheets(path string) ([]sheet, error) {
	data, err := textfile.ReadBytes(path)
	if err != nil {
		return nil, &fileError{cause: err}
	}
	if !workbook.Is(data) {
		text, err := textfile.Decode(data)
		if err != nil {
			return nil, &fileError{cause: fmt.Errorf("cannot read %s: %w", path, err)}
		}
		return []sheet{{Text: text}}, nil
	}
	read, err := workbook.Read(data)
	if err != nil {
		return nil, &fileError{path, err}
	}
	sheets := make([]sheet, len(read))
	for i := range read {
		sheets[i] = sheet(read[i])
	}
	return sheets, nil
}

// locate names the sheet in an error, if it is one of several.
func (s sheet) locate(err error, sheets int) error {
	if sheets == 1 {
		return err
	}
	return fmt.Errorf("sheet %.40q: %w", s.Name, err)
}
