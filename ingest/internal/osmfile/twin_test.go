package osmfile

import (
	"bytes"
	"compress/bzip2"
	"crypto/sha256"
	"fmt"
	"hash/maphash"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/osm"
	"github.com/paulmach/osm/osmpbf"
	"github.com/paulmach/osm/osmxml"

	"wayout/internal/fault"
	"wayout/internal/testkit/sample"
)

// describe appends all that a scan promises of an object, but for its visibility.
func describe(line []byte, object osm.Object) []byte {
	number := func(prefix string, n int64) { line = strconv.AppendInt(append(line, prefix...), n, 10) }
	var tags osm.Tags
	switch o := object.(type) {
	case *osm.Node:
		number("n", int64(o.ID))
		number(" v", int64(o.Version))
		number(" x", int64(math.Round(o.Lon*1e7)))
		number(" y", int64(math.Round(o.Lat*1e7)))
		tags = o.Tags
	case *osm.Way:
		number("w", int64(o.ID))
		number(" v", int64(o.Version))
		for _, n := range o.Nodes {
			number(" n", int64(n.ID))
		}
		tags = o.Tags
	case *osm.Relation:
		number("r", int64(o.ID))
		number(" v", int64(o.Version))
		for _, m := range o.Members {
			number(" "+m.Role+"@"+string(m.Type), m.Ref)
		}
		tags = o.Tags
	default:
		return line
	}
	for _, tag := range tags {
		line = append(append(append(append(line, ' '), tag.Key...), '='), tag.Value...)
	}
	return append(line, '\n')
}

// dump writes a line for each node, then each way, then each relation.
func dump(tb testing.TB, r io.Reader, w io.Writer) (*File, error) {
	tb.Helper()
	f, err := Open(tb.Context(), r, nil)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	var line []byte
	write := func(o osm.Object) {
		line = describe(line[:0], o)
		if _, err := w.Write(line); err != nil {
			tb.Fatal(err)
		}
	}
	if err := f.Nodes(tb.Context(), func(n *osm.Node) { write(n) }); err != nil {
		return nil, err
	}
	if err := f.Ways(tb.Context(), func(w *osm.Way) { write(w) }); err != nil {
		return nil, err
	}
	return f, f.Relations(tb.Context(), func(r *osm.Relation) { write(r) })
}

func wantObjects(t *testing.T, data []byte, want string) {
	t.Helper()
	var got strings.Builder
	if _, err := dump(t, bytes.NewReader(data), &got); err != nil || got.String() != want {
		t.Errorf("error %v, objects:\n%swant:\n%s", err, &got, want)
	}
}

func wantRefusal(t *testing.T, data []byte, want string) {
	t.Helper()
	_, err := dump(t, bytes.NewReader(data), io.Discard)
	if !fault.IsInput(err) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
		t.Errorf("error = %v, want one line about the input with %q", err, want)
	}
}

func TestRealExtractsReadAsTheLibraryReadsThem(t *testing.T) {
	for path, twin := range map[string]func(io.Reader) osm.Scanner{
		sample.Delaware(t): func(r io.Reader) osm.Scanner { return osmpbf.New(t.Context(), r, 1) },
		sample.Andorra(t):  func(r io.Reader) osm.Scanner { return osmxml.New(t.Context(), bzip2.NewReader(r)) },
	} {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var got, want maphash.Hash
		want.SetSeed(got.Seed())
		f, err := dump(t, bytes.NewReader(data), &got)
		if err != nil {
			t.Fatal(err)
		}
		scanner, objects := twin(bytes.NewReader(data)), 0
		for ; scanner.Scan(); objects++ {
			_, _ = want.Write(describe(nil, scanner.Object()))
		}
		if err := scanner.Err(); err != nil || objects < 100_000 || got.Sum64() != want.Sum64() {
			t.Errorf("%s differs from the library's %d objects (its error: %v)", path, objects, err)
		}
		if f.SHA256 != fmt.Sprintf("%x", sha256.Sum256(data)) {
			t.Errorf("%s: wrong checksum %s", path, f.SHA256)
		}
	}
}

// fuzz wants any data read, or refused in one line.
func fuzz(f *testing.F, wrap func([]byte) []byte, seeds ...[]byte) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, err := dump(t, bytes.NewReader(wrap(data)), io.Discard)
		if err != nil && (!fault.IsInput(err) || strings.Contains(err.Error(), "\n")) {
			t.Errorf("error = %q, want one line about the input", err)
		}
	})
}

func FuzzFile(f *testing.F) {
	seeds := [][]byte{gzipped([]byte(smallXML)), zstdPacked([]byte(smallJSON))}
	for _, blob := range blobKinds {
		seeds = append(seeds, pbfFile(blob(smallBlock())))
	}
	fuzz(f, bytes.Clone, seeds...)
}

func FuzzPBFBlock(f *testing.F) {
	fuzz(f, func(block []byte) []byte { return pbfFile(rawBlob(block)) }, smallBlock())
}

func FuzzXML(f *testing.F) { fuzz(f, bytes.Clone, []byte(smallXML), []byte(geometryXML)) }

func FuzzJSON(f *testing.F) { fuzz(f, bytes.Clone, []byte(smallJSON), []byte(geometryJSON)) }
