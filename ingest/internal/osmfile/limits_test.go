package osmfile

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/paulmach/osm"

	"wayout/internal/fault"
)

// bomb returns a small gzip file that unpacks to the start and then a gigabyte of the filler.
func bomb(start, filler string) []byte {
	megabyte := packed([]byte(strings.Repeat(filler, 1<<20/len(filler))), func(w io.Writer) io.WriteCloser {
		tight, _ := gzip.NewWriterLevel(w, gzip.BestCompression) // what the default level achieves varies with the version of Go
		return tight
	})
	return append(gzipped([]byte(start)), bytes.Repeat(megabyte, 1000)...)
}

func TestBombsAreRefusedInBoundedMemory(t *testing.T) {
	ones := bytes.Repeat([]byte{2}, 3<<20)
	zeros := make([]byte, len(ones))
	manyNodes := zlibBlob(message(2, message(2, message(1, ones), message(8, zeros), message(9, zeros))))
	padding := zlibBlob(message(15, zeros))
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"space":            {bomb("<osm>", " "), "limit of 1 MiB"},
		"attribute":        {bomb(`<osm><node id="`, "1"), "limit of 1 MiB"},
		"comments":         {bomb("<osm>", "<!--"+strings.Repeat("x", 1000)+"-->"), "unpacks to far more"},
		"nesting":          {bomb("<osm>", "<a>"), "nested deeper"},
		"way nodes":        {bomb(`<osm><way id="1">`, `<nd ref="1"/>`), "more than the limit of 200000"},
		"long tags":        {bomb(`<osm><way id="1">`, `<tag k="`+strings.Repeat("x", 1000)+`"/>`), "limit of 16 MiB"},
		"entities":         {[]byte(`<!DOCTYPE osm [<!ENTITY a "b">]><osm>&a;</osm>`), "broken XML"},
		"JSON string":      {bomb(`{"elements": [{"type": "`, "x"), "limit of 16 MiB"},
		"JSON nesting":     {bomb(`{"a": `, "["), "max depth"},
		"JSON members":     {[]byte(`{"elements": [{"members": [` + strings.Repeat("{},", 1<<20) + `{}]}]}`), "more than the limit of 200000"},
		"layers":           {gzipped(gzipped(gzipped([]byte(smallXML)))), "unpack it first"},
		"PBF block":        {pbfFile(append(varint(2, 1<<30), message(3, zlibPacked(nil))...)), "limit of 32 MiB"},
		"PBF unsized":      {pbfFile(message(7, zstdPacked(make([]byte, 33<<20)))), "damaged"},
		"PBF nodes":        {pbfFile(manyNodes, manyNodes), "unpacks to far more"},
		"PBF padding":      {pbfFile(slices.Repeat([][]byte{padding}, 100)...), "unpacks to far more"},
		"PBF way nodes":    {pbfFile(zlibBlob(message(2, message(3, varint(1, 1), message(8, ones))))), "more than the limit of 200000"},
		"PBF string table": {pbfFile(zlibBlob(message(1, bytes.Repeat(message(1), 3<<20)))), "limit of 2000000 strings"},
	} {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			wantRefusal(t, c.data, c.want)
			runtime.ReadMemStats(&after)
			if megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20; megabytes > 256 {
				t.Errorf("allocated %d MB in all", megabytes)
			}
		})
	}
}

func TestTheMachinesFailuresAreNotTheInputs(t *testing.T) {
	for _, data := range [][]byte{[]byte(smallXML), []byte(smallJSON), gzipped([]byte(smallXML)), pbfFile(zlibBlob(smallBlock()))} {
		for _, end := range []int{0, len(data) - 9} {
			failing := io.MultiReader(bytes.NewReader(data[:end]), iotest.ErrReader(io.ErrUnexpectedEOF))
			if _, err := dump(t, failing, io.Discard); !errors.Is(err, io.ErrUnexpectedEOF) || fault.IsInput(err) {
				t.Errorf("a failed read of %.9q gave %v", data, err)
			}
		}
	}
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "missing"))
	if _, err := dump(t, strings.NewReader(smallXML), io.Discard); err == nil || fault.IsInput(err) || !strings.Contains(err.Error(), "TMPDIR") {
		t.Errorf("a missing temporary folder gave %v", err)
	}
	wantObjects(t, pbfFile(rawBlob(smallBlock())), smallObjects) // needs none
}

func TestNoTemporaryFileIsLeft(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	wantObjects(t, []byte(smallXML), smallObjects)
	wantRefusal(t, []byte(smallXML[:200]), "cut short")
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("left %v, error %v", left, err)
	}
}

func TestCancellingStopsOpenAndScans(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	f, err := Open(ctx, strings.NewReader(smallXML), nil)
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	cancel()
	_, openErr := Open(ctx, strings.NewReader(smallXML), nil)
	for _, err := range []error{openErr, f.Ways(ctx, func(*osm.Way) { t.Error("visited a way") })} {
		if !errors.Is(err, context.Canceled) || fault.IsInput(err) {
			t.Errorf("error = %v, want the context's", err)
		}
	}
}
