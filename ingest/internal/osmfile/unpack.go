package osmfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"hash"
	"io"
	"slices"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

const bufferBytes = 32 << 10

// A source is the input as it came. It counts and hashes what passes.
type source struct {
	r            io.Reader
	hash         hash.Hash
	count, total int64 // total is 0 if unknown
	interrupted  func() error
	progress     func(done, total int64)
}

func (s *source) Read(p []byte) (int, error) {
	if err := s.interrupted(); err != nil {
		return 0, systemError{err}
	}
	n, err := s.r.Read(p)
	s.hash.Write(p[:n])
	s.count += int64(n)
	if s.progress != nil && n > 0 {
		s.progress(s.count, s.total)
	}
	switch {
	case s.count > maxFileBytes:
		return n, errTooLarge
	case err != nil && !errors.Is(err, io.EOF):
		return n, systemError{err}
	}
	return n, err
}

// A content is the input with all compression taken off.
type content struct {
	*bufio.Reader
	layers []io.Closer
}

func (c *content) compressed() bool { return len(c.layers) > 0 }

func (c *content) close() {
	for _, layer := range slices.Backward(c.layers) {
		_ = layer.Close() // a decompressor only repeats what Read has reported
	}
}

func unpack(src *source) (*content, error) {
	c := &content{Reader: bufio.NewReaderSize(&latch{r: src}, bufferBytes)}
	for {
		head, err := c.Peek(4)
		if err != nil && !errors.Is(err, io.EOF) {
			c.close()
			return nil, err
		}
		layer, err := decompressor(head, c.Reader)
		if layer == nil && err == nil {
			return c, nil
		}
		if err != nil {
			c.close()
			return nil, damagedArchive(err)
		}
		c.layers = append(c.layers, layer)
		if len(c.layers) > maxLayers {
			c.close()
			return nil, fmt.Errorf("the file is compressed more than %d times over; unpack it first", maxLayers)
		}
		c.Reader = bufio.NewReaderSize(&latch{r: &expansion{r: layer, src: src}}, bufferBytes)
	}
}

// decompressor returns nil if head is the start of no compressed stream.
func decompressor(head []byte, r io.Reader) (io.ReadCloser, error) {
	switch {
	case bytes.HasPrefix(head, []byte("\x1f\x8b")):
		return gzip.NewReader(r)
	case bytes.HasPrefix(head, []byte("BZh")):
		return io.NopCloser(bzip2.NewReader(r)), nil
	case bytes.HasPrefix(head, []byte("\x28\xb5\x2f\xfd")):
		d, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(128<<20))
		if err != nil {
			return nil, err
		}
		return d.IOReadCloser(), nil
	}
	return nil, nil
}

// An expansion is a decompressor's output, which must stay in proportion to the source.
type expansion struct {
	r     io.Reader
	src   *source
	count int64
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.r.Read(p)
	e.count += int64(n)
	switch {
	case expandsTooFar(e.count, e.src.count):
		return n, errBomb
	case err != nil && !errors.Is(err, io.EOF):
		return n, damagedArchive(err)
	}
	return n, err
}

// An archiveError comes from a decompressor. It hides its cause from errors.Is, since a parser
// would take an unexpected end of the archive for one of its own.
type archiveError struct{ cause error }

func (e archiveError) Error() string {
	return fmt.Sprintf("the compressed file is damaged or cut short (%v); download it again", e.cause)
}

func damagedArchive(err error) error {
	if errors.As(err, new(systemError)) || errors.As(err, new(archiveError)) || errors.Is(err, errBomb) {
		return err
	}
	return archiveError{err}
}

// A latch repeats its reader's first error, which bufio.Reader.Peek would otherwise swallow.
type latch struct {
	r   io.Reader
	err error
}

func (l *latch) Read(p []byte) (n int, err error) {
	if l.err == nil {
		n, l.err = l.r.Read(p)
	}
	return n, l.err
}
