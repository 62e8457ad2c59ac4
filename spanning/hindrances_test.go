package spanning_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

func hindered(w road.Way, h road.Hindrances) road.Way {
	w.Limits = road.Limits{Cars: h, Walkers: h}
	return w
}

// isUsable reports whether anybody can get onto a way.
func isUsable(m *spanning.Model, way int64) bool {
	can := reaches(m.Network)
	for a, arc := range m.Network.Arcs {
		for v, units := range m.Network.Supply {
			if units > 0 && can[v][arc.From] && wayOf(m, a).ID == way {
				return true
			}
		}
	}
	return false
}

func TestWhatAHindranceIsUsedFor(t *testing.T) {
	for name, c := range map[string]struct {
		limits                       road.Limits
		profile                      string
		asShortcut, asOnlyWay, named bool
	}{
		"private":            {limits: road.Limits{Cars: road.Private}, asOnlyWay: true},
		"ford":               {limits: road.Limits{Cars: road.Ford}, asOnlyWay: true, named: true},
		"locked":             {limits: road.Limits{Cars: road.Locked}},
		"low":                {limits: road.Limits{HeightM: 1.8}},
		"high enough":        {limits: road.Limits{HeightM: 2, WidthM: 1.9}, asShortcut: true, asOnlyWay: true},
		"for walkers":        {limits: road.Limits{Walkers: road.Lift}, asShortcut: true, asOnlyWay: true},
		"unlocked by kind":   {limits: road.Limits{Cars: road.Locked}, profile: "access: {use: {locked: open}}", asShortcut: true, asOnlyWay: true},
		"unlocked by its id": {limits: road.Limits{Cars: road.Locked}, profile: "access: {open_ways: 1, open_nodes: [2]}", asShortcut: true, asOnlyWay: true},
	} {
		for _, onNode := range []bool{false, true} {
			var town town
			way := town.way(street, xy{0, 0}, xy{100, 0}, xy{200, 0})
			if town.home(xy{0, 0}, 100); onNode {
				town.Nodes[1].Limits = c.limits
			} else {
				town.Ways[0].Limits = c.limits
			}
			town.Obstacles = []road.Obstacle{{Kind: road.River, Lines: orb.MultiLineString{line(xy{100, -900}, xy{100, 900})}}}
			town.way(street, xy{0, 0}, xy{0, 100})
			town.way(street, xy{200, 0}, xy{200, 100})
			profile, err := road.ParseProfile([]byte(c.profile))
			if err != nil {
				t.Fatal(err)
			}
			s := toExit(road.Drive, xy{200, 0})
			s.Profile = profile
			m, err := spanning.Build(&town.Network, s)
			named := err == nil && slices.ContainsFunc(m.Arcs, func(o spanning.Origin) bool { return o.Doubts == road.Ford })
			if c.asOnlyWay != (err == nil) || !c.asOnlyWay && !errors.Is(err, spanning.ErrNoWayOut) || named != c.named {
				t.Errorf("%s, on a node %v, as the only way: error %v, named %v", name, onNode, err, named)
			}
			town.way(street, xy{0, 100}, xy{200, 100})
			if got := isUsable(town.build(t, s), way); got != c.asShortcut {
				t.Errorf("%s, on a node %v: usable as a shortcut is %v", name, onNode, got)
			}
		}
	}
}

func TestAPrivateRoadServesItsHomesAndSitesButIsNoShortcut(t *testing.T) {
	town := highStreet()
	town.way(hindered(street, road.Private), xy{1000, 0}, xy{1000, 100}, xy{1100, 100}, xy{1200, 100}, xy{1200, 0})
	town.home(xy{0, 0}, 100)
	town.home(xy{1100, 100}, 5)
	m := town.build(t, road.DefaultScenario(road.Drive))
	at := func(place string) int {
		return slices.IndexFunc(m.Nodes, func(v int32) bool { return placeOf(m, flow.Node(slices.Index(m.Nodes, v))) == place })
	}
	if can := reaches(m.Network); can[at("0,0")][at("1100,100")] || !can[at("1100,100")][at("1000,100")] || !can[at("1100,100")][at("1200,100")] {
		t.Error("want residents to leave by either gate, and nobody else to come in")
	}
	m = town.build(t, givenExits(xy{1000, 100}.point(), xy{3000, 0}.point()))
	if can := reaches(m.Network); !can[at("0,0")][at("1200,100")] || !can[at("1200,100")][at("1000,100")] || can[at("1000,100")][at("1200,0")] {
		t.Error("want the exit on the private road to be reached by either gate, and no way through")
	}
}

func TestNobodyIsMovedOverAFallenBridge(t *testing.T) {
	town, fallen := highStreet(), hindered(street, road.Impassable)
	fallen.Bridge = true
	town.way(fallen, xy{0, 0}, xy{0, 50})
	town.way(street, xy{0, 50}, xy{0, 150})
	town.home(xy{0, 150}, 80)
	town.home(xy{200, 0}, 10)
	m := town.build(t, toExit(road.Drive, xy{}))
	wantPeople(t, m, map[string]int64{"200,0": 10, "cut off by a road or gate that cannot be used": 80})
	wantWarning(t, m, "cut off at way 16 (impassable)")
}

func TestATurnstilePassesFewPeople(t *testing.T) {
	var town town
	town.way(footway, xy{0, 0}, xy{20, 0}, xy{200, 0})
	town.Nodes[1].Limits.Walkers = road.Turnstile
	town.home(xy{15, 0}, 100)
	m := town.build(t, toExit(road.Walk, xy{200, 0}))
	wantPeople(t, m, map[string]int64{"0,0": 100})
	if onward := m.Network.Arcs[2]; onward.From != 1 || onward.Capacity != 660 {
		t.Errorf("the arc from the turnstile is %+v, want 660 people an hour", onward)
	}
}

func TestTheMarginIsUsedOnlyWhereItIsNeeded(t *testing.T) {
	town := highStreet()
	town.way(street, xy{3200, 0}, xy{3400, 0})
	bend := town.way(street, xy{3000, 0}, xy{3100, 50}, xy{3200, 0})
	detour := town.way(street, xy{200, 0}, xy{300, 300}, xy{400, 0})
	for _, p := range []xy{{3100, 50}, {300, 300}} {
		town.Nodes[town.node(p)].Extent = road.AtEdge
	}
	town.home(xy{0, 0}, 100)
	m := town.build(t, road.DefaultScenario(road.Drive))
	if !isUsable(m, bend) || isUsable(m, detour) || len(m.Candidates) != len(m.Nodes)-1 {
		t.Errorf("bend %v, detour %v, %d candidates of %d nodes", isUsable(m, bend), isUsable(m, detour), len(m.Candidates), len(m.Nodes))
	}
	if !isUsable(town.build(t, toExit(road.Drive, xy{300, 300})), detour) {
		t.Error("an exit in the margin cannot be reached")
	}
	wantWarning(t, town.build(t, outOf(box(xy{-50, -50}, xy{500, 400}))), "give a larger --bbox")
}

func hinderAtRandom(t *rapid.T, town *town) {
	for i := range town.Ways {
		town.Ways[i].Limits.Cars = rapid.SampledFrom([]road.Hindrances{0, 0, road.Private, road.Ford}).Draw(t, "hindrance")
	}
	for i := range town.Nodes[1:] {
		town.Nodes[i+1].Extent = rapid.SampledFrom([]road.Extent{road.InArea, road.InArea, road.InMargin}).Draw(t, "extent")
	}
}

// Whatever the hindrances, they strand nobody, and a last resort is open only if somebody needs one.
func TestRationingStrandsNobodyAndSparesLastResorts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		town, spot := randomTown(t)
		hinderAtRandom(t, town)
		s := road.DefaultScenario(road.Drive)
		if rapid.Bool().Draw(t, "given exit") {
			at := spot()
			s = toExit(road.Drive, xy{at.x, at.y - 40})
		}
		m, err := spanning.Build(&town.Network, s)
		if err != nil {
			t.Skip(err)
		}
		if !s.NoNewExits {
			if !oneExitIsEnough(m.Network) {
				t.Fatal("one exit is not enough")
			}
			return
		}
		without := &flow.Network{Supply: m.Network.Supply}
		for a, arc := range m.Network.Arcs {
			if m.Arcs[a].Doubts == 0 {
				without.Arcs = append(without.Arcs, arc)
			}
		}
		if !allReach(m.Network, reaches(m.Network), m.Exits) {
			t.Fatal("somebody is stranded")
		}
		if len(without.Arcs) < len(m.Arcs) && allReach(without, reaches(without), m.Exits) {
			t.Fatal("a last resort is open that nobody needs")
		}
	})
}
