package ingest_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strconv"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm/osmpbf"

	"wayout/ingest"
	"wayout/internal/sample"
)

// A cost is the least time and the least peak of the heap in a few runs.
type cost struct{ seconds, megabytes float64 }

func measure(work func()) cost {
	best := measureOnce(work)
	for range 4 {
		c := measureOnce(work)
		best = cost{min(best.seconds, c.seconds), min(best.megabytes, c.megabytes)}
	}
	return best
}

func measureOnce(work func()) cost {
	runtime.GC()
	done, peak := make(chan struct{}), make(chan uint64)
	go func() {
		heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		for most := uint64(0); ; {
			metrics.Read(heap)
			most = max(most, heap[0].Value.Uint64())
			select {
			case <-done:
				peak <- most
				return
			case <-time.After(time.Millisecond):
			}
		}
	}()
	start := time.Now()
	work()
	seconds := time.Since(start).Seconds()
	close(done)
	return cost{seconds, float64(<-peak) / 1e6}
}

func costOfReading(b *testing.B, path string, o ingest.Options) cost {
	return measure(func() { readFile(b, path, o) })
}

// BenchmarkReadDelaware sets all of ingest beside the mere decoding by paulmach/osm's scanner.
func BenchmarkReadDelaware(b *testing.B) {
	path := sample.Delaware(b)
	for b.Loop() {
		ours := costOfReading(b, path, ingest.Options{})
		scanner := measure(func() { scanWithLibrary(b, path) })
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(ours.seconds, "s")
		b.ReportMetric(ours.megabytes, "heap-MB")
		b.ReportMetric(scanner.seconds, "library-scan-s")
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
		b.ReportMetric(large.seconds/small.seconds, "x-time")
		b.ReportMetric(large.megabytes/small.megabytes, "x-memory")
		b.ReportMetric(costOfReading(b, one, town).megabytes, "town-of-one-MB")
		b.ReportMetric(costOfReading(b, ten, town).megabytes, "town-of-ten-MB")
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
