package ingest_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm/osmpbf"

	"wayout/ingest"
	"wayout/internal/testkit/meter"
	"wayout/internal/testkit/sample"
)

func costOfReading(b *testing.B, path string, o ingest.Options) meter.Cost {
	return meter.Least(5, func() { readFile(b, path, o) })
}

// BenchmarkReadDelaware sets all of ingest beside the mere decoding by paulmach/osm's scanner.
func BenchmarkReadDelaware(b *testing.B) {
	path := sample.Delaware(b)
	for b.Loop() {
		ours := costOfReading(b, path, ingest.Options{})
		scanner := meter.Least(5, func() { scanWithLibrary(b, path) })
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(ours.Seconds, "s")
		b.ReportMetric(ours.HeapMB, "heap-MB")
		b.ReportMetric(scanner.Seconds, "library-scan-s")
	}
}

func scanWithLibrary(b *testing.B, path string) {
	file, err := os.Open(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	scanner := osmpbf.New(b.Context(), file, runtime.GOMAXPROCS(0))
	defer scanner.Close()
	objects := 0
	for scanner.Scan() {
		objects++
	}
	if err := scanner.Err(); err != nil || objects == 0 {
		b.Fatal(objects, err)
	}
}

func BenchmarkReadAndorraFromBzip2(b *testing.B) {
	path := sample.Andorra(b)
	for b.Loop() {
		readFile(b, path, ingest.Options{})
	}
}

// BenchmarkReadTenTimesTheInput wants at most 12 times the time and memory for the whole file, and
// about the same memory for one town in it.
func BenchmarkReadTenTimesTheInput(b *testing.B) {
	north := cutOut(b, orb.Bound{Min: orb.Point{-75.8, 39.4}, Max: orb.Point{-75.4, 39.85}})
	one, ten := copies(b, north, 1), copies(b, north, 10)
	town := ingest.Options{Box: &campus}
	for b.Loop() {
		small, large := costOfReading(b, one, ingest.Options{}), costOfReading(b, ten, ingest.Options{})
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(large.Seconds/small.Seconds, "x-time")
		b.ReportMetric(large.HeapMB/small.HeapMB, "x-memory")
		b.ReportMetric(costOfReading(b, one, town).HeapMB, "town-of-one-MB")
		b.ReportMetric(costOfReading(b, ten, town).HeapMB, "town-of-ten-MB")
	}
}

// copies writes a PBF file with n copies of a part of Delaware, a degree apart.
func copies(b *testing.B, part string, n int) string {
	dir := b.TempDir()
	all := filepath.Join(dir, "all.osm.pbf")
	merge := []string{"merge", "-o", all}
	for i := range n {
		text := osmium(b, "renumber", "--start-id", strconv.Itoa(1+i*10_000_000), part, "-f", "opl")
		path := filepath.Join(dir, fmt.Sprintf("%d.opl", i))
		if err := os.WriteFile(path, bytes.ReplaceAll(text, []byte(" x-75."), fmt.Appendf(nil, " x-%d.", 75+i)), 0o600); err != nil {
			b.Fatal(err)
		}
		merge = append(merge, path)
	}
	osmium(b, merge...)
	return all
}
