//go:build linux

package main_test

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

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

// BenchmarkDelaware takes a whole state from PBF to GeoJSON, as one process.
func BenchmarkDelaware(b *testing.B) {
	const targetSeconds, targetMB = 5, 500
	program, extract := build(b), sample.Delaware(b)
	for _, mode := range []string{"drive", "walk"} {
		b.Run(mode, func(b *testing.B) {
			var peakMB float64
			for b.Loop() {
				run := exec.CommandContext(b.Context(), program, "run", "--osm", extract, "--mode", mode,
					"-k", "30", "--tree", "shortest", "--out", filepath.Join(b.TempDir(), "out"))
				if out, err := run.CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
				peakMB = max(peakMB, float64(run.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
			}
			seconds := b.Elapsed().Seconds() / float64(b.N)
			b.ReportMetric(seconds, "s")
			b.ReportMetric(peakMB, "peak-MB")
			if seconds > targetSeconds || peakMB > targetMB {
				b.Errorf("%.1f s and %.0f MB, but the target is %d s and %d MB", seconds, peakMB, targetSeconds, targetMB)
			}
		})
	}
}
