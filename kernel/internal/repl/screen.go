package repl

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"critlab/internal/textfile"
	"critlab/kernel/internal/output"
)

// screen prints displays as text, and saves their pictures as files.
type screen struct {
	stdout, stderr io.Writer

	mu     sync.Mutex
	number int               // of the last picture
	files  map[string]string // by display id
}

func (s *screen) Display(b output.Bundle, id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if b.Text != "" {
		fmt.Fprintln(s.stdout, strings.TrimSuffix(b.Text, "\n"))
	}
	if len(b.PNG) == 0 {
		return
	}
	if path, err := s.save(b.PNG, id); err != nil {
		fmt.Fprintln(s.stderr, "The picture was not saved:", err)
	} else {
		fmt.Fprintln(s.stdout, "Picture saved as", path)
	}
}

// Update prints again, but keeps one file for all of a display's pictures.
func (s *screen) Update(b output.Bundle, id string) { s.Display(b, id) }

// Clear leaves the text: a terminal's past output is the user's record.
func (s *screen) Clear(bool) {}

func (s *screen) save(png []byte, id string) (path string, err error) {
	if path = s.files[id]; path == "" {
		if path, err = s.claimFile(); err != nil {
			return "", err
		}
	}
	if id != "" {
		if s.files == nil {
			s.files = map[string]string{}
		}
		s.files[id] = path
	}
	return path, textfile.WriteAtomic(path, png)
}

// claimFile creates the next picture file, never over one that exists.
func (s *screen) claimFile() (string, error) {
	for {
		s.number++
		path := fmt.Sprintf("critlab-%03d.png", s.number)
		file, err := os.OpenFile(path, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o666)
		if err == nil {
			return path, file.Close()
		}
		if !errors.Is(err, fs.ErrExist) {
			return "", err
		}
	}
}
