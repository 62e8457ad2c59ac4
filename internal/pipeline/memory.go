package pipeline

import (
	"bytes"
	"fmt"
	"io/fs"
	"math"

	"wayout/internal/fault"
	"wayout/road"
)

// The least memory that planning takes for each road segment. Delaware takes 3,000 bytes, but roads that the mode
// cannot use, or that lie outside a hazard area, are only indexed.
const (
	bytesPerSegment        = 1300
	bytesPerIndexedSegment = 700
)

// checkMemory refuses a map that is sure to take more memory than there is, since the system would end the run without a word.
func checkMemory(segments int, s road.Scenario, system fs.FS) error {
	needed := float64(segments) * bytesPerSegment
	if len(s.Hazard) > 0 {
		needed = float64(segments) * bytesPerIndexedSegment
	}
	if have := memoryOf(system); needed > have {
		return fault.Input(fmt.Errorf("the map has %d road segments, which take at least %.1f GB of memory to plan, and there are %.1f GB; "+
			"choose a smaller area with --bbox or --boundary, or a larger machine", segments, needed/1e9, have/1e9))
	}
	return nil
}

// memoryOf returns the bytes that a Linux machine, or the container on it, has with its swap. They are infinite where it cannot tell.
func memoryOf(system fs.FS) float64 {
	number := func(file, label string, unit, otherwise float64) float64 {
		text, _ := fs.ReadFile(system, file)
		var n float64
		if _, rest, found := bytes.Cut(text, []byte(label)); found {
			if _, err := fmt.Sscan(string(rest), &n); err == nil {
				return n * unit
			}
		}
		return otherwise
	}
	machine, container := number("proc/meminfo", "MemTotal:", 1024, math.Inf(1)), number("sys/fs/cgroup/memory.max", "", 1, math.Inf(1))
	return min(machine, container) + number("proc/meminfo", "SwapTotal:", 1024, 0)
}
