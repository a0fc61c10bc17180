package textfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteAtomic replaces the file at path with data, or leaves it as it was. An
// existing file keeps its permissions, and a symbolic link stays a link.
func WriteAtomic(path string, data []byte) error {
	if err := replace(path, data); err != nil {
		if errors.Is(err, fs.ErrNotExist) && path != "" {
			return fmt.Errorf("cannot write %s: %w; create the folder %s first", path, withoutPath(err), filepath.Dir(path))
		}
		return fmt.Errorf("cannot write %s: %w", path, withoutPath(err))
	}
	return nil
}

func replace(path string, data []byte) error {
	if path == "" {
		return errors.New("the file name is empty")
	}
	old, err := os.Stat(path)
	switch {
	case err != nil:
		old = nil
	case old.IsDir():
		return errors.New("it is a folder; name a file in it")
	case !old.Mode().IsRegular():
		// Renaming over a pipe or a device would remove it.
		return os.WriteFile(path, data, old.Mode().Perm())
	case old.Mode().Perm()&0o200 == 0:
		return errors.New("the file is read-only")
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}

	temporary := filepath.Join(filepath.Dir(path), ".critlab-"+rand.Text()+".tmp")
	err = writeNew(temporary, data, old)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

// writeNew creates path with the permissions of like, or the usual ones if like is nil.
func writeNew(path string, data []byte, like fs.FileInfo) (err error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if like != nil {
		// Some file systems have no permissions to set; the data matters more.
		_ = file.Chmod(like.Mode().Perm())
	}
	if _, err := file.Write(data); err != nil {
		return err
	}
	return file.Sync()
}
