package osmfile

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"slices"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	"google.golang.org/protobuf/encoding/protowire"
)

// The fixtures spell out the format's field numbers, so that they check the decoder's.

func message(number protowire.Number, parts ...[]byte) []byte {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), slices.Concat(parts...))
}

func varint(number protowire.Number, value int64) []byte {
	return protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), uint64(value))
}

func signed(number protowire.Number, values ...int64) []byte {
	var list []byte
	for _, v := range values {
		list = protowire.AppendVarint(list, protowire.EncodeZigZag(v))
	}
	return message(number, list)
}

func stringTable(texts ...string) []byte {
	var table []byte
	for _, text := range texts {
		table = append(table, message(1, []byte(text))...)
	}
	return message(1, table)
}

func frame(kind string, blob []byte) []byte {
	header := slices.Concat(message(1, []byte(kind)), varint(3, int64(len(blob))))
	return slices.Concat(binary.BigEndian.AppendUint32(nil, uint32(len(header))), header, blob)
}

func header(feature string) []byte { return frame("OSMHeader", rawBlob(message(4, []byte(feature)))) }

func pbfFile(blobs ...[]byte) []byte {
	file := header("OsmSchema-V0.6")
	for _, blob := range blobs {
		file = append(file, frame("OSMData", blob)...)
	}
	return file
}

func rawBlob(data []byte) []byte { return message(1, data) }

func packed(data []byte, open func(io.Writer) io.WriteCloser) []byte {
	var out bytes.Buffer
	w := open(&out)
	if _, err := w.Write(data); err != nil || w.Close() != nil {
		panic("cannot compress in memory")
	}
	return out.Bytes()
}

func zlibPacked(data []byte) []byte {
	return packed(data, func(w io.Writer) io.WriteCloser { return zlib.NewWriter(w) })
}

func zstdPacked(data []byte) []byte { return zstd.EncodeTo(nil, data) }

func sized(data, field []byte) []byte { return append(varint(2, int64(len(data))), field...) }

func zlibBlob(data []byte) []byte { return sized(data, message(3, zlibPacked(data))) }

var blobKinds = map[string]func([]byte) []byte{
	"raw":             rawBlob,
	"zlib":            zlibBlob,
	"zlib of no size": func(data []byte) []byte { return message(3, zlibPacked(data)) },
	"zstd":            func(data []byte) []byte { return sized(data, message(7, zstdPacked(data))) },
	"lz4": func(data []byte) []byte {
		out := make([]byte, lz4.CompressBlockBound(len(data)))
		n, _ := lz4.CompressBlock(data, out, nil)
		return sized(data, message(6, out[:n]))
	},
}

// smallBlock holds smallObjects, on a coarse and shifted grid.
func smallBlock() []byte {
	dense := message(2, signed(1, -1, 1<<35+1), message(5, message(1, []byte{0, 3})),
		signed(8, 0, 1), signed(9, 0, 2), message(10, []byte{0, 1, 2, 0}))
	plain := message(1, varint(1, 14), varint(8, 1), varint(9, 0), message(4, varint(1, -1)))
	unpackedRefs := slices.Concat(varint(8, 1), varint(8, 16))
	way := message(3, varint(1, -5), message(2, []byte{3}), message(3, []byte{4}), message(4, varint(1, 2)), unpackedRefs)
	relation := message(4, varint(1, 9), message(8, []byte{5, 0}), signed(9, -5, 12), message(10, []byte{1, 0}))
	return slices.Concat(stringTable("", "barrier", "gate", "name", "Rue d'Été & Co", "outer"),
		message(2, dense), message(2, plain), message(2, way), message(2, relation),
		varint(17, 1000), varint(19, 48e9), varint(20, -3e9))
}

const smallObjects = `n-1 v0 x-30000000 y480000000
n34359738368 v3 x-29999980 y480000010 barrier=gate
n7 v0 x-30000000 y479999990
w-5 v2 n-1 n7 name=Rue d'Été & Co
r9 v0 outer@way-5 @node7
`

func TestPBFInEveryEncoding(t *testing.T) {
	for name, blob := range blobKinds {
		t.Run(name, func(t *testing.T) { wantObjects(t, pbfFile(blob(smallBlock())), smallObjects) })
	}
	wantObjects(t, gzipped(pbfFile(zlibBlob(smallBlock()))), smallObjects)
}

func TestPBFWaysCarryTheirKnownPlaces(t *testing.T) {
	const undefined = 1<<31 - 1
	way := message(3, varint(1, 1), signed(8, 1, 1, 1), signed(9, 10, undefined-10, -undefined), signed(10, 20, undefined-20, -undefined))
	wantObjects(t, pbfFile(rawBlob(message(2, way))), "n1 v0 x20 y10\nw1 v0 n1 n2 n3\n")
}

func TestPBFCutAnywhereInABlockIsRefused(t *testing.T) {
	blob := zlibBlob(smallBlock())
	file := pbfFile(blob, blob)
	for end := len(pbfFile(blob)) + 1; end < len(file); end++ {
		wantRefusal(t, file[:end], "cut short; download it again")
	}
}

func TestBrokenPBFIsRefused(t *testing.T) {
	group := func(object []byte) []byte { return pbfFile(rawBlob(append(stringTable(""), message(2, object)...))) }
	flipped := zlibBlob(smallBlock())
	flipped[len(flipped)-1] ^= 1
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"history":          {header("HistoricalInformation"), "osmium time-filter"},
		"unknown feature":  {header("Teleports"), "unknown feature “Teleports”"},
		"no header":        {frame("OSMData", rawBlob(smallBlock())), "lacks its header"},
		"garbled type":     {append(pbfFile(), frame("OSMDota", rawBlob(smallBlock()))...), "unknown type"},
		"lzma":             {pbfFile(message(4, []byte("x"))), "none of zlib, lz4 and zstd"},
		"checksum":         {pbfFile(flipped), "damaged"},
		"wrong size":       {pbfFile(sized([]byte("x"), message(3, zlibPacked(smallBlock())))), "damaged"},
		"trailing text":    {append(pbfFile(), "<html>"...), "damaged"},
		"no such string":   {group(message(3, varint(1, 1), varint(2, 7), varint(3, 7))), "damaged"},
		"key but no value": {group(message(3, varint(1, 1), varint(2, 0))), "damaged"},
		"too few places":   {group(message(2, signed(1, 1, 1), signed(8, 1), signed(9, 1))), "damaged"},
		"too many places":  {group(message(2, signed(1, 1), signed(8, 1, 1), signed(9, 1, 1))), "damaged"},
		"member type":      {group(message(4, varint(1, 1), varint(8, 0), varint(9, 2), varint(10, 3))), "damaged"},
		"off the Earth":    {group(message(2, signed(1, 4), signed(8, 91e7), signed(9, 0))), "node 4 lies off the Earth"},
	} {
		t.Run(name, func(t *testing.T) { wantRefusal(t, c.data, c.want) })
	}
}
