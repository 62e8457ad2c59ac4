package text

import (
	"bytes"
	"errors"
	"fmt"

	"wayout/internal/fault"
)

type lineError struct {
	line int
	err  error
}

func (e *lineError) Error() string { return fmt.Sprintf("line %d: %v", e.line, e.err) }
func (e *lineError) Unwrap() error { return e.err }

// AtLine marks err as bad input on a line.
func AtLine(line int, err error) error { return fault.Input(&lineError{line, err}) }

// InFile marks err as bad input in a file, as in "a.csv, line 3: ...". It keeps nil.
func InFile(path string, err error) error {
	if err == nil {
		return nil
	}
	if _, ok := errors.AsType[*lineError](err); ok {
		return fault.Input(fmt.Errorf("%s, %w", path, err))
	}
	return fault.Input(fmt.Errorf("%s: %w", path, err))
}

// Line returns the number, from 1, of the line of decoded text that holds the offset.
func Line(data []byte, offset int) int {
	return 1 + bytes.Count(data[:min(offset, len(data))], []byte("\n"))
}

// around returns a little of the line on both sides of an offset.
func around(data []byte, at int) []byte {
	const reach = 12
	start := max(bytes.LastIndexByte(data[:at], '\n')+1, at-reach)
	line, _, _ := bytes.Cut(data[start:min(at+reach, len(data))], []byte("\n"))
	return line
}
