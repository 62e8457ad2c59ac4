package pipeline

import (
	"strings"
	"testing"
	"testing/fstest"

	"wayout/road"
)

func TestAMapThatCannotFitInMemoryIsRefused(t *testing.T) {
	const machine = "MemTotal:        3906250 kB\nMemFree:          100000 kB\nSwapTotal:        976563 kB\n"
	for _, c := range []struct {
		name, meminfo, limit string
		segments             int
		hazard               []road.Place
		want                 string
	}{
		{"within memory and swap", machine, "max\n", 3_800_000, nil, ""},
		{"beyond them", machine, "max\n", 5_000_000, nil, "at least 6.5 GB of memory to plan, and there are 5.0 GB"},
		{"with a hazard area", machine, "max\n", 5_000_000, []road.Place{{}}, ""},
		{"in a container", machine, "1000000000\n", 3_800_000, nil, "and there are 2.0 GB"},
		{"on another system", "", "", 1 << 30, nil, ""},
	} {
		system := fstest.MapFS{"proc/meminfo": {Data: []byte(c.meminfo)}, "sys/fs/cgroup/memory.max": {Data: []byte(c.limit)}}
		err := checkMemory(c.segments, road.Scenario{Hazard: c.hazard}, system)
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: error %v, want %q", c.name, err, c.want)
		}
	}
}
