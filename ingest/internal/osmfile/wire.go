package osmfile

import (
	"errors"
	"iter"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

// The numbers of the fields in the PBF format's messages.
const (
	headerType, headerSize = 1, 3 // BlobHeader

	blobRaw, blobRawSize, blobZlib, blobLZ4, blobZstd = 1, 2, 3, 6, 7 // Blob

	requiredFeature = 4 // HeaderBlock

	blockStrings, blockGroup                         = 1, 2 // PrimitiveBlock
	blockGranularity, blockLatOffset, blockLonOffset = 17, 19, 20
	tableString                                      = 1 // StringTable

	groupNode, groupDense, groupWay, groupRelation = 1, 2, 3, 4 // PrimitiveGroup

	objectID, objectKeys, objectValues, objectInfo = 1, 2, 3, 4 // Node, Way and Relation
	infoVersion, infoVisible                       = 1, 6       // Info and DenseInfo

	nodeLat, nodeLon                          = 8, 9  // Node and DenseNodes
	denseInfo, denseTags                      = 5, 10 // DenseNodes
	wayRefs, wayLats, wayLons                 = 8, 9, 10
	relationRoles, relationIDs, relationTypes = 8, 9, 10
)

var errDamaged = errors.New("the PBF data is damaged; download the file again")

// A field is one field of a protocol buffer. The bytes of a varint are its own encoding, so it
// can be read as a packed list of one.
type field struct {
	number protowire.Number
	bytes  []byte
}

// A wire reads protocol buffers and keeps its first error. After that it yields no more fields.
type wire struct{ err error }

func (w *wire) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *wire) fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for len(message) > 0 && w.err == nil {
			f, n := firstField(message)
			if n < 0 {
				w.fail(errDamaged)
				return
			}
			if message = message[n:]; !yield(f) {
				return
			}
		}
	}
}

// firstField also returns the field's length, which is negative if it is malformed.
func firstField(message []byte) (field, int) {
	number, kind, start := protowire.ConsumeTag(message)
	if start < 0 || kind == protowire.StartGroupType {
		return field{}, -1
	}
	if kind == protowire.BytesType {
		value, n := protowire.ConsumeBytes(message[start:])
		if n < 0 {
			return field{}, -1
		}
		return field{number, slices.Clip(value)}, start + n
	}
	n := protowire.ConsumeFieldValue(number, kind, message[start:])
	if n < 0 {
		return field{}, -1
	}
	return field{number, message[start : start+n : start+n]}, start + n
}

// A record holds the low-numbered fields of a message. The pieces of a repeated field are joined.
type record [11][]byte

func (w *wire) record(message []byte) (r record) {
	for f := range w.fields(message) {
		switch {
		case int(f.number) >= len(r):
		case r[f.number] == nil:
			r[f.number] = f.bytes
		default:
			r[f.number] = append(r[f.number], f.bytes...)
		}
	}
	return r
}

// next takes the first varint off a packed list.
func (w *wire) next(list *[]byte) uint64 {
	if b := *list; len(b) > 0 && b[0] < 0x80 {
		*list = b[1:]
		return uint64(b[0])
	}
	value, n := protowire.ConsumeVarint(*list)
	if n < 0 {
		w.fail(errDamaged)
		*list = nil
		return 0
	}
	*list = (*list)[n:]
	return value
}

func (w *wire) nextSigned(list *[]byte) int64 { return protowire.DecodeZigZag(w.next(list)) }

// integer reads a field of type int32 or int64.
func (w *wire) integer(value []byte) int64 { return int64(w.next(&value)) }

// finish fails unless the lists, which run side by side, have all been used up.
func (w *wire) finish(lists ...[]byte) {
	for _, list := range lists {
		if len(list) > 0 {
			w.fail(errDamaged)
		}
	}
}
