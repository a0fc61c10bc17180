// Package textfile reads text files however an editor or a spreadsheet saved
// them, and writes files so that a failure never leaves half of one.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the size in bytes of the largest file that Read accepts.
const MaxSize = 64 << 20

var (
	// ErrTooLarge is the error of a file above MaxSize.
	ErrTooLarge = errors.New("the file is larger than the limit of 64 MB")
	// ErrNotText is the error of a binary file.
	ErrNotText = errors.New("this is not a text file")
)

// Read returns the file's text as Decode gives it. Errors name the path.
func Read(path string) (string, error) {
	data, err := ReadBytes(path)
	if err != nil {
		return "", err
	}
	text, err := Decode(data)
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", path, err)
	}
	return text, nil
}

// ReadBytes returns a file of up to MaxSize as it is. Errors name the path.
func ReadBytes(path string) ([]byte, error) {
	data, err := readLimited(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, withoutPath(err))
	}
	return data, nil
}

func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()

	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder; name a file in it")
	case info.Size() > MaxSize:
		return nil, ErrTooLarge
	}
	// A pipe has no size to check beforehand.
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	return data, err
}

// withoutPath drops the system call and the path, which the caller words better.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// Decode returns data as UTF-8 with no byte-order mark and with lines that end
// in "\n". It knows UTF-8, UTF-16 and UTF-32, and takes anything else for
// Windows-1252, which agrees with the other Windows code pages on digits,
// Latin letters, dashes and the degree sign.
func Decode(data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", fmt.Errorf("%w but an archive, or a workbook that is old (.xls) or has a password; save the sheet as CSV or .xlsx", ErrNotText)
	}
	if enc := detect(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("%w: %w", ErrNotText, err)
		}
	}
	// DOS tools end a file with Ctrl-Z, and some exporters pad it with NULs.
	text := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a\x00")
	if strings.ContainsRune(text, 0) {
		return "", fmt.Errorf("%w; save it as UTF-8 text", ErrNotText)
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

// detect returns data's encoding, or nil for UTF-8.
func detect(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	zeros, half := countZeros(data)
	switch {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[1] > half/2 && zeros[0] <= half/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[0] > half/2 && zeros[1] <= half/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data):
		return nil
	case starts("\ufeff"):
		return unicode.UTF8
	}
	return charmap.Windows1252
}

// countZeros counts the zero bytes at even and at odd offsets among the first
// pairs of bytes: unmarked UTF-16 of mostly Latin text has them on one side.
func countZeros(data []byte) (zeros [2]int, pairs int) {
	const sampled = 1024
	pairs = min(len(data)/2, sampled)
	for i, b := range data[:2*pairs] {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros, pairs
}
