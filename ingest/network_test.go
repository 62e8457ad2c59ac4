package ingest_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"wayout/ingest"
	"wayout/road"
)

func TestWaysAreSplit(t *testing.T) {
	for name, c := range map[string]struct{ objects, want string }{
		"at junctions":              {row(5, 1) + node(6, 2, 1) + street(1, 1, 2, 3, 4, 5) + street(2, 3, 6), "1:1-3 1:3-5 2:3-6"},
		"not where a fence crosses": {row(3, 1) + node(6, 1, 1) + street(1, 1, 2, 3) + way(2, "barrier=fence", 2, 6), "1:1-3"},
		"into even pieces if long":  {row(7, 8) + street(1, 1, 2, 3, 4, 5, 6, 7), "1:1-3 1:3-5 1:5-7"},
		"only at shape points":      {row(2, 100) + street(1, 1, 2), "1:1-2"},
		"halfway round a loop":      {corners(1, 0, 0, 1) + street(1, 1, 2, 3, 4, 1), "1:1-3 1:3-1"},
		"where they meet themselves": {
			node(9, -1, 0) + corners(1, 0, 0, 1) + street(1, 9, 1, 2, 3, 4, 1), "1:9-1 1:1-3 1:3-1",
		},
		"keeping parallel roads":      {row(2, 1) + street(1, 1, 2) + street(2, 1, 2), "1:1-2 2:1-2"},
		"not at a node given twice":   {row(3, 1) + street(1, 1, 2, 2, 3), "1:1-3"},
		"joining nodes at one place":  {row(3, 1) + node(4, 1, 0) + street(1, 1, 2) + street(2, 2, 4) + street(3, 4, 3), "1:1-2 3:2-3"},
		"where nodes are missing":     {row(5, 1) + street(1, 90, 1, 2, 91, 3, 92, 4, 5), "1:1-2 1:4-5"},
		"leaving out what is no road": {row(3, 1) + street(1, 1, 2, 3) + way(2, "highway=construction", 2, 3), "1:1-3"},
		"keeping islands":             {row(4, 1) + street(1, 1, 2) + street(2, 3, 4), "1:1-2 2:3-4"},
		"with any ids":                {node(-7, 0, 0) + node(1<<40, 1, 0) + street(-3, -7, 1<<40), "-3:-7-1099511627776"},
	} {
		t.Run(name, func(t *testing.T) { wantSegments(t, read(t, ingest.Options{}, c.objects), c.want) })
	}
}

func TestBarriersBecomeNodes(t *testing.T) {
	n := read(t, ingest.Options{}, row(4, 1), nodeAt(2, at(1, 0), "barrier=bollard"), nodeAt(3, at(2, 0), "barrier=kerb"), street(1, 1, 2, 3, 4))
	wantSegments(t, n, "1:1-2 1:2-4")
	if want := (road.Node{ID: 2, At: at(1, 0), StopsCars: true}); n.Nodes[1] != want {
		t.Errorf("node = %+v, want %+v", n.Nodes[1], want)
	}
}

func TestRoadsCrossLongitude180(t *testing.T) {
	ends := nodeAt(1, orb.Point{179.9999, 0}, "") + nodeAt(4, orb.Point{-179.9999, 0}, "")
	seam := nodeAt(2, orb.Point{180, 0}, "") + nodeAt(3, orb.Point{-180, 0}, "")
	across := &orb.Bound{Min: orb.Point{179, -1}, Max: orb.Point{-179, 1}}
	for want, n := range map[string]*road.Network{
		"1:1-4":       read(t, ingest.Options{Box: across}, ends, street(1, 1, 4), node(8, 0, 0), node(9, 1, 0), street(9, 8, 9)),
		"1:1-2 2:2-4": read(t, ingest.Options{}, ends, seam, street(1, 1, 2), street(2, 3, 4)),
	} {
		wantSegments(t, n, want)
		var length float64
		for _, s := range n.Segments {
			if length += s.Length; s.Shape.Bound().Right()-s.Shape.Bound().Left() > 1 {
				t.Errorf("%v goes around the world", s.Shape)
			}
		}
		if !near(length, 2*stepM) {
			t.Errorf("length = %v, want %v", length, 2*stepM)
		}
	}
}

func TestPedestrianSquaresAreWalkable(t *testing.T) {
	n := read(t, ingest.Options{People: 1},
		square(10, "highway=pedestrian area=yes", 0, 0, 1),
		square(20, "", 5, 0, 1), multipolygon(1, "highway=pedestrian", []int64{20}),
		way(1, "highway=footway", 11, 20))
	wantSegments(t, n, "1:11-20 10:10-11 10:11-10 20:20-22 20:22-20")
	for _, w := range n.Ways {
		if walk := (road.Direction{Walkers: true}); w.Forward != walk || w.Backward != walk {
			t.Errorf("way %+v is not for walkers alone", w)
		}
	}
}

func TestOddTagsGiveOneWarning(t *testing.T) {
	twice := way(7, "highway=residential lanes=r", 1, 2)
	n := read(t, ingest.Options{}, row(2, 1), way(8, "highway=residential lanes=99 width=Narrow", 1, 2), twice, twice)
	want := `odd tag values were replaced by a safe value or the default: ` +
		`2 × lanes (such as "r" on way 7), 1 × width (such as "Narrow" on way 8)`
	if !slices.Equal(n.Warnings, []string{want}) {
		t.Errorf("warnings = %q, want %q", n.Warnings, want)
	}
}

func TestMissingNodesGiveAWarning(t *testing.T) {
	n := read(t, ingest.Options{}, row(2, 1), street(5, 1, 2, 3))
	if len(n.Warnings) != 1 || !strings.HasSuffix(n.Warnings[0], "lacks their nodes: 1 (such as way 5)") {
		t.Errorf("warnings = %q", n.Warnings)
	}
}

// arc measures a great circle by its chord, unlike the product.
func arc(a, b orb.Point) float64 {
	inSpace := func(p orb.Point) (x, y, z float64) {
		lon, lat := p[0]*math.Pi/180, p[1]*math.Pi/180
		return math.Cos(lat) * math.Cos(lon), math.Cos(lat) * math.Sin(lon), math.Sin(lat)
	}
	ax, ay, az := inSpace(a)
	bx, by, bz := inSpace(b)
	return 2 * 6371008.8 * math.Asin(math.Hypot(math.Hypot(ax-bx, ay-by), az-bz)/2)
}

// A step leads along a way from one point of its shape to the next.
type step struct {
	way      int64
	from, to orb.Point
}

// steps checks what road.Network promises, and returns all steps in order.
func steps(t rapid.TB, n *road.Network) (all []step) {
	ends := map[int32]bool{}
	for _, s := range n.Segments {
		var length float64
		for i, p := range s.Shape[1:] {
			all = append(all, step{n.Ways[s.Way].ID, s.Shape[i], p})
			length += arc(s.Shape[i], p)
		}
		ends[s.From], ends[s.To] = true, true
		if s.From == s.To || s.Length <= 0 || !near(s.Length, length) ||
			s.Shape[0] != n.Nodes[s.From].At || s.Shape[len(s.Shape)-1] != n.Nodes[s.To].At {
			t.Fatalf("segment %+v, which measures %v m", s, length)
		}
	}
	for i := 1; i < len(n.Nodes); i++ {
		if n.Nodes[i-1].ID >= n.Nodes[i].ID {
			t.Fatalf("nodes out of order: %v", n.Nodes[i-1:i+1])
		}
	}
	if len(ends) != len(n.Nodes) {
		t.Fatalf("%d of %d nodes have a segment", len(ends), len(n.Nodes))
	}
	return all
}

// A tangle is a random map with loops, repeats, missing nodes and nodes that share a place.
type tangle struct {
	places  map[int64]orb.Point
	ways    [][]int64 // by id
	objects []string
}

func drawTangle(t *rapid.T) tangle {
	const nodes = 14
	m := tangle{places: map[int64]orb.Point{}}
	for id := int64(-2); id < nodes; id++ {
		cell := rapid.IntRange(0, 35).Draw(t, "cell")
		m.places[id] = at(float64(cell%6)*5, float64(cell/6)*5+6e5) // at 60° north
		m.objects = append(m.objects, nodeAt(id, m.places[id], ""))
	}
	m.ways = rapid.SliceOfN(rapid.SliceOfN(rapid.Int64Range(-2, nodes), 0, 9), 1, 5).Draw(t, "ways")
	for id, refs := range m.ways {
		m.objects = append(m.objects, street(int64(id), refs...))
	}
	return m
}

func TestNetworkHoldsEveryStepOnceInAnyOrderOfTheFile(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		m, o := drawTangle(t), ingest.Options{People: 100}
		if rapid.Bool().Draw(t, "clip") {
			o.Box = box(2, 6e5-1, 22, 6e5+22)
		}
		var want []step
		stepsAt := map[int64]int{}
		for id, refs := range m.ways {
			for i := 1; i < len(refs); i++ {
				from, hasFrom := m.places[refs[i-1]]
				to, hasTo := m.places[refs[i]]
				if hasFrom && hasTo && from != to {
					want = append(want, step{int64(id), from, to})
					stepsAt[refs[i-1]]++
					stepsAt[refs[i]]++
				}
			}
		}
		n, err := ingest.Read(ctx, extract(m.objects...), o)
		inBox := func(s step) bool { return o.Box == nil || o.Box.Contains(s.from) && o.Box.Contains(s.to) }
		if !slices.ContainsFunc(want, inBox) && strings.Contains(fmt.Sprint(err), "; ") {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := steps(t, n); !slices.Equal(got, want) {
			t.Fatalf("steps = %v, want %v", got, want)
		}
		for id, count := range stepsAt {
			if count > 2 && !slices.ContainsFunc(n.Nodes, func(v road.Node) bool { return v.At == m.places[id] }) {
				t.Fatalf("the junction at node %d is lost", id)
			}
		}
		shuffled := rapid.Permutation(append(m.objects, m.objects[len(m.objects)/2:]...)).Draw(t, "order")
		if again, err := ingest.Read(ctx, extract(shuffled...), o); err != nil || !sameMap(again, n) {
			t.Fatalf("in another order, with repeats: %+v, error %v; want %+v", again, err, n)
		}
	})
}
