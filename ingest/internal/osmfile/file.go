// Package osmfile reads OpenStreetMap extracts in every ordinary form, told by their content,
// into the types of paulmach/osm.
//
// That library's own scanners panic on some valid files, pass over signs that others are broken,
// and allocate for every object. So the decoding is done here, and they check it in the tests.
//
// A File can be scanned many times at little cost, which lets its reader keep only what it needs.
// To that end XML and JSON are parsed once, into a temporary PBF file.
package osmfile

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"

	"wayout/internal/fault"
)

// A File is an open extract. It is not safe for concurrent use.
type File struct {
	SHA256  string   // of the bytes as they came, in hex
	Remarks []string // what a server said that was not an error

	// Progress, if set, is told during each scan how many blocks are done.
	Progress func(done, total int64)

	size   int64       // of the bytes as they came
	data   io.ReaderAt // PBF
	blocks []block
	spool  *spool // nil if data is the caller's
}

// Open reads r to its end, telling progress (which may be nil) how many bytes it has read. If r
// can seek, it must stay open and unchanged until Close. Errors in the data are marked with
// fault.Input, here and in scans.
func Open(ctx context.Context, r io.Reader, progress func(done, total int64)) (*File, error) {
	whole := seekable(r)
	src := &source{r: r, hash: sha256.New(), interrupted: ctx.Err}
	if whole != nil {
		src.total = whole.Size()
	}
	src.progress = progress
	f := new(File)
	if err := f.load(src, whole); err != nil {
		return nil, errors.Join(blame(err), f.Close())
	}
	f.size, f.SHA256 = src.count, hex.EncodeToString(src.hash.Sum(nil))
	return f, nil
}

// Close frees the temporary file, if there is one.
func (f *File) Close() error {
	if f.spool == nil {
		return nil
	}
	return f.spool.close()
}

func (f *File) load(src *source, whole *io.SectionReader) error {
	if src.total > maxFileBytes {
		return errTooLarge
	}
	content, err := unpack(src)
	if err != nil {
		return err
	}
	defer content.close()
	if isPBF(content.Reader) && !content.compressed() && whole != nil {
		f.data = whole
		f.blocks, err = indexBlocks(content)
		return err
	}
	return f.spoolContent(content)
}

// spoolContent keeps a copy of the content as PBF.
func (f *File) spoolContent(content *content) (err error) {
	if f.spool, err = newSpool(); err != nil {
		return err
	}
	f.data = f.spool
	if isPBF(content.Reader) {
		f.blocks, err = indexBlocks(io.TeeReader(content, f.spool))
		return err
	}
	out := newEncoder(f.spool)
	parse := func(text *bufio.Reader) (err error) {
		f.Remarks, err = parseText(text, out)
		return err
	}
	if content.compressed() {
		err = concurrently(content, parse)
	} else {
		err = parse(content.Reader)
	}
	if err != nil {
		return err
	}
	f.blocks, err = out.finish()
	return err
}

// concurrently reads r here while consume works on it on another core: unpacking bzip2 takes as
// long as parsing what comes out.
func concurrently(r io.Reader, consume func(*bufio.Reader) error) error {
	const chunkBytes = 1 << 20 // more than bzip2 yields at once
	from, to := io.Pipe()
	done := make(chan error)
	go func() {
		err := consume(bufio.NewReaderSize(from, chunkBytes))
		from.CloseWithError(err)
		done <- err
	}()
	chunks := bufio.NewWriterSize(to, chunkBytes)
	_, err := chunks.ReadFrom(r)
	if err == nil {
		err = chunks.Flush()
	}
	to.CloseWithError(err)
	return <-done
}

// seekable returns what is left of r if that can be read again, else nil.
func seekable(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	end, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return nil
	}
	if _, err := file.Seek(start, io.SeekStart); err != nil || end <= start {
		return nil
	}
	return io.NewSectionReader(file, start, end-start)
}

// A systemError is a failure of the machine, such as a full disk, and says nothing of the data.
type systemError struct{ error }

func (e systemError) Unwrap() error { return e.error }

// blame marks err as the input's fault unless it is the machine's.
func blame(err error) error {
	if system, ok := errors.AsType[systemError](err); ok {
		return system.error
	}
	return fault.Input(err)
}
