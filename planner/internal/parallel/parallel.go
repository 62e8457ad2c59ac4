// Package parallel spreads numbered tasks over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For runs the tasks 0 to n-1 and waits for them. If each task writes only its own results,
// the outcome does not depend on the number of cores.
func For(n int, task func(i int)) {
	With(n, func() struct{} { return struct{}{} }, func(_ struct{}, i int) { task(i) })
}

// With is For with scratch memory, of which each core gets its own. A task's result must not
// depend on what earlier tasks left in it.
func With[Scratch any](n int, newScratch func() Scratch, task func(scratch Scratch, i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			scratch := newScratch()
			for i := int(next.Add(1) - 1); i < n; i = int(next.Add(1) - 1) {
				task(scratch, i)
			}
		})
	}
	workers.Wait()
}
