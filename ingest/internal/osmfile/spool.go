package osmfile

import (
	"errors"
	"fmt"
	"os"
)

// A spool is a temporary file.
type spool struct {
	file     *os.File
	unlinked bool
}

func newSpool() (*spool, error) {
	file, err := os.CreateTemp("", "wayout-*.pbf")
	if err != nil {
		return nil, spoolError(err)
	}
	// Where the system lets an open file lose its name, even a killed process leaves nothing behind.
	return &spool{file: file, unlinked: os.Remove(file.Name()) == nil}, nil
}

func (s *spool) Write(p []byte) (int, error) {
	n, err := s.file.Write(p)
	if err != nil {
		return n, spoolError(err)
	}
	return n, nil
}

func (s *spool) ReadAt(p []byte, offset int64) (int, error) { return s.file.ReadAt(p, offset) }

func (s *spool) close() error {
	err := s.file.Close()
	if s.unlinked {
		return err
	}
	return errors.Join(err, os.Remove(s.file.Name()))
}

func spoolError(err error) error {
	return systemError{fmt.Errorf("cannot write a temporary file (%w); set TMPDIR to a folder with room", err)}
}
