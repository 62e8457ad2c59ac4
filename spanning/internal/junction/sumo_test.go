package junction_test

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"wayout/internal/sumo"
)

// roundabout joins the arms of a crossroads by a ring of 18 m, through the nodes 6 (west) to 9 (north).
func roundabout() *sketch {
	s := new(sketch)
	var ring []int64
	for i, end := range []int64{west, south, east, north} {
		y, x := math.Sincos(math.Pi + float64(i)*math.Pi/2)
		bendY, bendX := math.Sincos(math.Pi + (float64(i)+0.5)*math.Pi/2)
		s.node(end, 500*x, 500*y, "")
		s.node(int64(6+i), 18*x, 18*y, "")
		s.node(int64(10+i), 18*bendX, 18*bendY, "")
		s.way(10*end, primary+" lanes=2 maxspeed=50", end, int64(6+i))
		ring = append(ring, int64(6+i), int64(10+i))
	}
	s.way(1, primary+" junction=roundabout lanes=1 maxspeed=50", append(ring, 6)...)
	return s
}

// The default profile must not promise much more than SUMO's cars do, nor far less.
func TestSingleJunctionsTakeAboutAsLongInSUMO(t *testing.T) {
	const main, wide, side = primary + " lanes=2 maxspeed=50", primary + " lanes=4 maxspeed=50", residential + " maxspeed=50"
	const cars, tooShort, tooLong = 120, 0.87, 1.2
	// A lone signal is nearly always green for the one queue. The profile is for those of towns, with more phases.
	const loneSignal = 1.6
	plain := func(mainTags string) *sketch { return crossroads("", mainTags, side) }
	for name, c := range map[string]struct {
		*sketch
		ways    [][]int64 // nodes
		longest float64
	}{
		"50 km/h":             {plain(main), [][]int64{{west, middle, east}}, tooLong},
		"30 km/h":             {crossroads("", primary+" lanes=2 maxspeed=30", "highway=service"), [][]int64{{west, middle, east}}, tooLong},
		"20 km/h":             {crossroads("", primary+" lanes=2 maxspeed=20", "highway=service"), [][]int64{{west, middle, east}}, tooLong},
		"near turn":           {plain(main), [][]int64{{west, middle, south}}, tooLong},
		"far turn":            {plain(main), [][]int64{{west, middle, north}}, tooLong},
		"turn from two lanes": {crossroads("", wide, "highway=secondary lanes=4 maxspeed=50"), [][]int64{{west, middle, south}}, tooLong},
		"give way":            {plain(main), [][]int64{{south, middle, north}}, tooLong},
		"merge":               {plain(main), [][]int64{{west, middle, east}, {south, middle, east}}, tooLong},
		"merge of three":      {plain(main), [][]int64{{west, middle, east}, {south, middle, east}, {north, middle, east}}, tooLong},
		"merge in two lanes":  {plain(wide), [][]int64{{west, middle, east}, {south, middle, east}}, tooLong},
		"roundabout":          {roundabout(), [][]int64{{west, 6, 7, 8, east}}, tooLong},
		"signals":             {crossroads(signals, main, side), [][]int64{{west, middle, east}}, loneSignal},
		"merge at signals":    {crossroads(signals, main, side), [][]int64{{west, middle, east}, {south, middle, east}}, loneSignal},
	} {
		people := map[int64]float64{}
		for _, way := range c.ways {
			people[way[0]] = 2 * cars
		}
		planned := c.plan(t, "", people, c.ways[0][len(c.ways[0])-1]).Summary.EvacuationS
		driven := c.drive(t, c.ways, cars)
		t.Logf("%s: planned %d s, driven %d s", name, planned, driven)
		if ratio := float64(planned) / float64(driven); ratio < tooShort || ratio > c.longest {
			t.Errorf("%s: the plan takes %.2f of the driven time", name, ratio)
		}
	}
}

// drive sends so many cars along each way, from a queue at its start, and returns when the last arrives.
func (s *sketch) drive(t *testing.T, ways [][]int64, each int) (seconds int64) {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "map.osm"), []byte(s.xml()), 0o666); err != nil {
		t.Fatal(err)
	}
	n, err := sumo.Import(t.Context(), dir, filepath.Join(dir, "map.osm"), sumo.ImportOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var cars []sumo.Car
	for _, way := range ways {
		var route []*sumo.Edge
		for i := 1; i < len(way); i++ {
			route = append(route, n.Between(way[i-1], way[i]))
		}
		for i := range each {
			cars = append(cars, sumo.Car{Route: route, FromM: float64(10 + i%4*30)})
		}
	}
	run, err := n.Drive(t.Context(), cars, sumo.DriveOptions{Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	for _, trip := range run.Trips {
		if seconds = max(seconds, trip.ArrivalS); !trip.Arrived {
			t.Fatal("a car did not arrive")
		}
	}
	return seconds
}
