// Package meter measures time and memory for benchmarks that compare several things in one run.
package meter

import (
	"runtime"
	"runtime/metrics"
	"time"
)

// A Cost is the time of some work, and the peak of the heap during it.
type Cost struct{ Seconds, HeapMB float64 }

// Least returns the least time and the least peak in so many runs.
func Least(runs int, work func()) Cost {
	least := Once(work)
	for range runs - 1 {
		c := Once(work)
		least = Cost{min(least.Seconds, c.Seconds), min(least.HeapMB, c.HeapMB)}
	}
	return least
}

// Once measures one run. The peak includes garbage, and all that was on the heap before.
func Once(work func()) Cost {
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
	return Cost{seconds, float64(<-peak) / 1e6}
}
