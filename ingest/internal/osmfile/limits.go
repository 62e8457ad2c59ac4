package osmfile

import (
	"errors"
	"fmt"
	"io"
)

// The limits, each far above what a real extract needs. docs/inputs.md lists them for users.
const (
	maxFileBytes = 256 << 30
	maxLayers    = 2 // of compression around a file

	// Unpacked bytes may number freeBytes, and maxExpansion more for each byte of input.
	freeBytes    = 32 << 20
	maxExpansion = 200

	// The objects, tags, way nodes and members of one scan may number freeItems, and maxDensity
	// more for each byte of input.
	freeItems  = 4_000_000
	maxDensity = 4

	maxHeaderBytes = 64 << 10 // these two are the PBF format's own
	maxBlockBytes  = 32 << 20
	maxStrings     = 2_000_000 // in a block

	maxXMLTokenBytes = 1 << 20
	maxElementBytes  = 16 << 20 // of an object in XML or JSON
	maxXMLDepth      = 32

	maxParts     = 200_000 // tags, nodes or members of one object
	maxTextBytes = 1024    // of a key, value or role; the rest is dropped
)

var (
	errTooLarge = fmt.Errorf("the file is larger than the limit of %d GiB; cut out a region with osmium extract",
		maxFileBytes>>30)
	errBomb    = errors.New("the file unpacks to far more than any real extract of its size; if it is genuine, store it uncompressed")
	errParts   = fmt.Errorf("an object has more than the limit of %d tags, nodes or members; leave it out", maxParts)
	errStrings = fmt.Errorf("a PBF block has more than the limit of %d strings; %s", maxStrings, convertFirst)
)

func expandsTooFar(unpacked, input int64) bool {
	return unpacked > freeBytes+maxExpansion*input
}

// A ration is a reader that fails when its allowance runs out. Parsers renew it for each piece
// of their input, so that no piece can fill the memory.
type ration struct {
	r           io.Reader
	limit, left int
}

func (r *ration) renew() { r.left = r.limit }

func (r *ration) Read(p []byte) (int, error) {
	if r.left == 0 {
		return 0, fmt.Errorf("one element is longer than the limit of %d MiB; leave it out", r.limit>>20)
	}
	n, err := r.r.Read(p[:min(len(p), r.left)])
	r.left -= n
	return n, err
}
