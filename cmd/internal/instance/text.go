package instance

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Limits that keep memory bounded whatever the file holds.
const (
	maxText  = 2 << 30 // bytes, unpacked
	maxToken = 4 << 20 // bytes in one value or one run of spaces
	maxItems = 20_000_000
)

var (
	errTooLong      = errors.New("the instance is longer than the limit of 2 GiB")
	errTokenTooLong = errors.New("a value or a gap is longer than the limit of 4 MiB")
	errTooMany      = errors.New("more than the limit of 20 million entries")
)

// openText returns the content of r as UTF-8 without a byte order mark.
func openText(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 1<<16)
	if head, _ := buffered.Peek(2); string(head) == "\x1f\x8b" {
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return nil, fmt.Errorf("broken gzip file: %w", err)
		}
		buffered = bufio.NewReaderSize(unpacked, 1<<16)
	}
	head, err := buffered.Peek(1)
	switch {
	case errors.Is(err, io.EOF):
		return nil, errors.New("the instance is empty")
	case err != nil:
		return nil, err
	case head[0] >= 0xef:
		return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop)), nil
	}
	return buffered, nil
}

// A meter counts the bytes and lines that pass it, and enforces the limits on length.
type meter struct {
	text         io.Reader
	parsed       func() int64 // how many of the bytes are dealt with
	bytes, lines int64
}

func (m *meter) Read(p []byte) (int, error) {
	switch {
	case m.bytes > maxText:
		return 0, errTooLong
	case m.bytes-m.parsed() > maxToken:
		return 0, errTokenTooLong
	}
	n, err := m.text.Read(p)
	m.bytes, m.lines = m.bytes+int64(n), m.lines+countLines(p[:n])
	return n, err
}

func countLines(text []byte) int64 { return int64(bytes.Count(text, []byte("\n"))) }
