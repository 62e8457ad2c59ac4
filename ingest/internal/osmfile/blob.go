package osmfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/klauspost/compress/zlib"
	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
)

// A block is where a blob of data lies in a PBF file.
type block struct {
	offset int64
	size   int
	holds  kinds // all kinds, until a scan has seen it
}

// indexBlocks reads a PBF file to its end, checking its frame and its headers.
func indexBlocks(r io.Reader) ([]block, error) {
	var blocks []block
	frames := frameReader{r: r}
	for first := true; ; first = false {
		kind, blob, err := frames.next()
		switch {
		case errors.Is(err, io.EOF):
			return blocks, nil
		case err != nil:
			return nil, err
		case kind == "OSMHeader":
			if err := checkHeader(blob); err != nil {
				return nil, err
			}
		case first:
			return nil, errors.New("the PBF file lacks its header; download it again")
		case kind == "OSMData":
			blocks = append(blocks, block{offset: frames.offset - int64(len(blob)), size: len(blob), holds: allKinds})
		default: // skipping a block whose name was garbled would lose its roads
			return nil, fmt.Errorf("the PBF file has a block of the unknown type %s; download it again", quote(kind))
		}
	}
}

type frameReader struct {
	r      io.Reader
	offset int64
	buffer []byte
}

// next returns io.EOF only between blobs. The blob is valid until the next call.
func (f *frameReader) next() (kind string, blob []byte, err error) {
	start := f.offset
	prefix, err := f.read(4)
	if err != nil {
		if f.offset == start && errors.Is(err, errCutShort) {
			err = io.EOF
		}
		return "", nil, err
	}
	length := binary.BigEndian.Uint32(prefix)
	if length > maxHeaderBytes {
		return "", nil, errDamaged
	}
	message, err := f.read(int(length))
	if err != nil {
		return "", nil, err
	}
	var w wire
	header := w.record(message)
	kind, size := string(header[headerType]), w.integer(header[headerSize])
	if w.err != nil {
		return "", nil, w.err
	}
	if size < 0 || size > maxBlockBytes {
		return "", nil, errBlockSize
	}
	blob, err = f.read(int(size))
	return kind, blob, err
}

func (f *frameReader) read(size int) ([]byte, error) {
	f.buffer = slices.Grow(f.buffer[:0], size)[:size]
	n, err := io.ReadFull(f.r, f.buffer)
	f.offset += int64(n)
	if !errors.As(err, new(systemError)) && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)) {
		err = errCutShort
	}
	return f.buffer, err
}

var errBlockSize = fmt.Errorf("a PBF block is larger than the format's limit of %d MiB; download the file again", maxBlockBytes>>20)

func checkHeader(blob []byte) error {
	const most = 1 << 20
	header, err := new(inflater).inflate(blob, most)
	if err != nil {
		return err
	}
	var w wire
	for f := range w.fields(header) {
		if f.number != requiredFeature {
			continue
		}
		switch feature := string(f.bytes); feature {
		case "OsmSchema-V0.6", "DenseNodes", "LocationsOnWays", "Sort.Type_then_ID", "Has_Metadata":
		case "HistoricalInformation":
			return errors.New("the file is a history file, not an extract; " + KeepLatest)
		default:
			return fmt.Errorf("the PBF file needs the unknown feature %s; %s", quote(feature), convertFirst)
		}
	}
	return w.err
}

// An inflater unpacks blobs, reusing its memory.
type inflater struct {
	out  bytes.Buffer
	zlib io.ReadCloser
	zstd *zstd.Decoder
}

// inflate returns the content of a blob, which is valid until the next call.
func (z *inflater) inflate(blob []byte, limit int64) ([]byte, error) {
	var w wire
	fields := w.record(blob)
	size := int64(-1)
	if fields[blobRawSize] != nil {
		size = w.integer(fields[blobRawSize])
	}
	switch {
	case w.err != nil:
		return nil, w.err
	case fields[blobRaw] != nil:
		return fields[blobRaw], nil
	case size > limit:
		return nil, errBlockSize
	}
	z.out.Reset()
	z.out.Grow(int(max(size, 0)) + bytes.MinRead)
	if size >= 0 {
		limit = size
	}
	data, err := z.decompress(&fields, limit)
	switch {
	case errors.Is(err, errors.ErrUnsupported):
		return nil, errors.New("the PBF file is compressed with none of zlib, lz4 and zstd; write it again with zlib")
	case err != nil, int64(len(data)) > limit, int64(len(data)) < size:
		return nil, errDamaged
	}
	return data, nil
}

// decompress stops soon after limit bytes.
func (z *inflater) decompress(blob *record, limit int64) ([]byte, error) {
	var r io.Reader
	var err error
	switch {
	case blob[blobZlib] != nil:
		r, err = z.openZlib(bytes.NewReader(blob[blobZlib]))
	case blob[blobZstd] != nil:
		r, err = z.openZstd(bytes.NewReader(blob[blobZstd]))
	case blob[blobLZ4] != nil:
		z.out.Grow(int(limit))
		data := z.out.AvailableBuffer()[:limit]
		n, err := lz4.UncompressBlock(blob[blobLZ4], data)
		return data[:max(n, 0)], err
	default:
		err = errors.ErrUnsupported
	}
	if err != nil {
		return nil, err
	}
	_, err = z.out.ReadFrom(io.LimitReader(r, limit+1))
	return z.out.Bytes(), err
}

func (z *inflater) openZlib(r io.Reader) (_ io.Reader, err error) {
	if used, ok := z.zlib.(zlib.Resetter); ok {
		return z.zlib, used.Reset(r, nil)
	}
	z.zlib, err = zlib.NewReader(r)
	return z.zlib, err
}

func (z *inflater) openZstd(r io.Reader) (_ io.Reader, err error) {
	if z.zstd != nil {
		return z.zstd, z.zstd.Reset(r)
	}
	// With a concurrency of 1 the decoder starts no goroutine, and needs no closing.
	z.zstd, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxBlockBytes))
	return z.zstd, err
}
