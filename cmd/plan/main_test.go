//go:build linux

package main_test

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"wayout/internal/testkit/sample"
)

func build(tb testing.TB) string {
	tb.Helper()
	program := filepath.Join(tb.TempDir(), "plan")
	if out, err := exec.CommandContext(tb.Context(), "go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		tb.Fatalf("%v: %s", err, out)
	}
	return program
}

func TestSignalStopsARunAndLeavesNothing(t *testing.T) {
	program := build(t)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		dir := t.TempDir()
		var stderr strings.Builder
		run := exec.CommandContext(t.Context(), program, "run", "--osm", "-", "-k", "1", "--out", filepath.Join(dir, "out"))
		run.Stderr, run.Env = &stderr, []string{"TMPDIR=" + dir}
		stdin, err := run.StdinPipe()
		if err != nil {
			t.Fatal(err)
		}
		if err := run.Start(); err != nil {
			t.Fatal(err)
		}
		// More than a pipe holds: once it is written, the program is at work, and waits for the rest.
		if _, err := stdin.Write(append([]byte(`<osm version="0.6">`), bytes.Repeat([]byte("\n"), 1<<20)...)); err != nil {
			t.Fatal(err, stderr.String())
		}
		if err := run.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		err = run.Wait()
		left, _ := filepath.Glob(filepath.Join(dir, "*"))
		if run.ProcessState.ExitCode() != 1 || !strings.Contains(stderr.String(), "stopped by a signal") || len(left) > 0 {
			t.Errorf("%v: %v, %q, and %v left behind", signal, err, stderr.String(), left)
		}
	}
}

// A cost is what one process took.
type cost struct{ seconds, cpuSeconds, peakMB float64 }

func costOfRun(b *testing.B, program, extract string, flags ...string) cost {
	began := time.Now()
	run := exec.CommandContext(b.Context(), program, append([]string{"run", "--osm", extract, "--out", filepath.Join(b.TempDir(), "out")}, flags...)...)
	if out, err := run.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	state := run.ProcessState
	return cost{time.Since(began).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), float64(state.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6}
}

// BenchmarkDelaware takes a whole state from PBF to folder, as one process.
func BenchmarkDelaware(b *testing.B) {
	const targetMB = 500
	program, extract := build(b), sample.Delaware(b)
	for name, flags := range map[string]string{
		"drive":  "-k 30 --tree shortest",
		"walk":   "-k 30 --tree shortest --mode walk",
		"search": "-k 40 --people 990000",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				c := costOfRun(b, program, extract, strings.Fields(flags)...)
				b.ReportMetric(c.seconds, "s")
				b.ReportMetric(c.cpuSeconds, "cpu-s")
				if b.ReportMetric(c.peakMB, "peak-MB"); c.peakMB > targetMB {
					b.Errorf("%.0f MB, but the target is %d MB", c.peakMB, targetMB)
				}
			}
		})
	}
}

// BenchmarkTenTimesACity sets the state beside a part with a tenth of its roads, in a file of its own.
func BenchmarkTenTimesACity(b *testing.B) {
	const target = 12
	program, state, city := build(b), sample.Delaware(b), filepath.Join(b.TempDir(), "city.osm.pbf")
	if out, err := exec.CommandContext(b.Context(), "osmium", "extract", "--bbox=-75.63,39.70,-75.50,39.79", state, "-o", city).CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	for b.Loop() {
		small, large := costOfRun(b, program, city, "-k", "4", "--people", "99000"), costOfRun(b, program, state, "-k", "40", "--people", "990000")
		time, memory := large.cpuSeconds/small.cpuSeconds, large.peakMB/small.peakMB
		b.ReportMetric(time, "x-time")
		if b.ReportMetric(memory, "x-memory"); max(time, memory) > target {
			b.Errorf("%.1f times the time and %.1f times the memory, but the target is %d", time, memory, target)
		}
	}
}
