package spanning_test

import (
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning"
)

func peopledStreet() *town {
	t := highStreet()
	t.home(xy{400, 0}, 100)
	return t
}

func toTheEastEnd() road.Scenario {
	s := road.DefaultScenario(road.Walk)
	s.Exits, s.NoNewExits = places("East", xy{3000, 0}.point()), true
	return s
}

func TestDeparturesFollowTheirCurve(t *testing.T) {
	s, street := toTheEastEnd(), peopledStreet()
	s.Departures = road.Departures{{TimeS: 900}, {TimeS: 900, Share: 1}}
	if got := street.build(t, s).Network.Departures; !slices.Equal(got, flow.Profile{{At: 900, Rate: 1}, {At: 901}}) {
		t.Errorf("a plain delay is %v", got)
	}
	rapid.Check(t, func(r *rapid.T) {
		times := rapid.SliceOfN(rapid.SampledFrom([]int64{0, 1, 60, 61, 900, 7200, 500_000}), 1, 5).Draw(r, "times")
		shares := append(rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.001, 0.5, 0.999}), len(times)-1, len(times)-1).Draw(r, "shares"), 1)
		slices.Sort(times)
		slices.Sort(shares)
		s.Departures = nil
		for i, timeS := range times {
			s.Departures = append(s.Departures, road.Departure{TimeS: timeS, Share: shares[i]})
		}
		rates := street.build(t, s).Network.Departures
		if int64(rates.Last()) != times[len(times)-1] {
			r.Fatalf("the last sets out at %d", rates.Last())
		}
		for i, p := range s.Departures {
			var gone flow.Units
			for j := 1; j < len(rates); j++ {
				gone += rates[j-1].Rate * flow.Units(max(0, min(int64(rates[j].At), p.TimeS+1)-int64(rates[j-1].At)))
			}
			if got := float64(gone) / float64(rates.Total()); (i+1 == len(times) || times[i+1] > p.TimeS) && math.Abs(got-p.Share) > 0.0003 {
				r.Fatalf("by %d s %v have set out", p.TimeS, got)
			}
		}
	})
	s.Departures = road.Departures{{TimeS: 60, Share: 0.5}}
	if _, err := spanning.Build(&street.Network, s); !fault.IsInput(err) {
		t.Errorf("half a curve: error %v", err)
	}
}

func TestASiteWithALimitIsOneNodeThatTrafficPasses(t *testing.T) {
	for name, c := range map[string]struct {
		shape     orb.Geometry
		entrances int
	}{
		"a point on a node": {xy{1000, 0}.point(), 1},
		"grounds":           {box(xy{990, -50}, xy{1410, 50}), 2},
		"two doors":         {orb.MultiPoint{xy{1000, 9}.point(), xy{1400, 9}.point()}, 2},
	} {
		s := toTheEastEnd()
		s.Exits, s.ExitIntakePPH = append(s.Exits, places("Hall", c.shape)...), 90
		s.Exits[1].Capacity = 50
		m := peopledStreet().build(t, s)
		east, hall, entrances := m.Exits[0], m.Exits[len(m.Exits)-1], 0
		for a, arc := range m.Network.Arcs {
			if shape := m.Roads.Segments[m.Arcs[a].Segment].Shape; arc.From == hall || shape[0] == shape[len(shape)-1] {
				t.Errorf("%s: arc %v leaves the site, or has no length", name, arc)
			} else if arc.To == hall {
				entrances++
			}
		}
		got := [2]flow.ExitLimit{m.Network.LimitAt(hall), m.Network.LimitAt(east)}
		if len(m.Exits) != 2 || entrances != c.entrances || got != [2]flow.ExitLimit{{Room: 50 * 3600, Intake: 90}, {Intake: 90}} {
			t.Errorf("%s: %d exits, %d entrances, limits %v", name, len(m.Exits), entrances, got)
		}
	}
}

func TestDefaultLimitsHoldAnywhereAndTheMapsOwnComeFirst(t *testing.T) {
	street, s := peopledStreet(), road.DefaultScenario(road.Drive)
	if m := street.build(t, s); m.Network.Limits != nil || m.Network.Closes != nil || m.Network.Departures != nil {
		t.Errorf("a plain scenario has conditions: %+v", m.Network)
	}
	s.ExitCapacity = 70
	if limits := street.build(t, s).Network.Limits; !slices.Equal(slices.Compact(limits), []flow.ExitLimit{{Room: 70 * 3600}}) {
		t.Errorf("limits are %v", limits)
	}
	street.Sites, s.OSMCandidates = []road.Site{{Kind: "shelter", Shape: xy{800, 5}.point(), Capacity: 300}}, true
	if m := street.build(t, s); m.Network.LimitAt(m.Candidates[0]).Room != 300*3600 {
		t.Errorf("limits are %v", m.Network.Limits)
	}
}

func TestResidentsStartAtTheirExitOnlyWhileThereIsRoom(t *testing.T) {
	street, s := highStreet(), toTheEastEnd()
	street.home(xy{1000, 20}, 30)
	street.home(xy{1000, 10}, 40)
	s.Exits = append(s.Exits, road.Place{Shape: places("", xy{1000, 20}.point())[0].Shape, Capacity: 50})
	wantPeople(t, street.build(t, s), map[string]int64{"1000,20": 30, "1000,0": 40})
}

func TestRefugesAddToTheRoadsOutUnlessASiteOutsideIsNamed(t *testing.T) {
	s, tower := road.DefaultScenario(road.Walk), places("Tower", xy{200, 30}.point())
	s.Hazard, tower[0].Refuge = places("", box(xy{-100, -500}, xy{995, 500})), true
	s.Candidates = tower
	m := peopledStreet().build(t, s)
	wantNodes(t, m, m.Exits, "1000,0")
	wantNodes(t, m, slices.Concat(m.Candidates, m.Refuges), "200,30", "200,30")

	s.Candidates, s.Exits, s.NoNewExits = nil, tower, true
	m = peopledStreet().build(t, s)
	wantNodes(t, m, m.Exits, "1000,0", "200,30")

	s.Exits = append(s.Exits, places("School", xy{2000, 0}.point())...)
	m = peopledStreet().build(t, s)
	wantNodes(t, m, m.Exits, "2000,0", "200,30")
	wantNodes(t, m, m.Refuges, "200,30")
}

func TestTheQueueAtARefugeCanBeOvertaken(t *testing.T) {
	s := road.DefaultScenario(road.Walk)
	s.Hazard, s.Exits, s.NoNewExits = places("", box(xy{-100, -500}, xy{4000, 500})), places("Tower", xy{400, 30}.point()), true
	s.Hazard[0].ArrivesS, s.Exits[0].Refuge, s.Exits[0].IntakePPH = new(int64(624)), true, 360
	m := peopledStreet().build(t, s)
	next := slices.Repeat([]flow.ArcID{flow.NoArc}, m.Network.Len())
	spur := slices.IndexFunc(m.Network.Arcs, func(a flow.Arc) bool { return a.To == m.Exits[0] })
	next[m.Network.Arcs[spur].From] = flow.ArcID(spur)
	// After a walk of 25 s, one gets in every 10 s.
	if race, err := m.Network.Outrun(flow.Routing{Exits: m.Exits, Next: next}); err != nil || race.Overtaken != 40*3600 {
		t.Errorf("got %+v, %v", race, err)
	}
}

// The twin looks at 2,000 points of each piece.
func TestRoadsCloseWhenFirstTouchedAndLittleSoonerThanTheyMust(t *testing.T) {
	type band struct {
		from, to float64
		arrives  int64
	}
	rapid.Check(t, func(r *rapid.T) {
		var street town
		street.way(footway, xy{0, 0}, xy{1200, 0})
		street.home(xy{0, 0}, 10)
		s, bands := road.DefaultScenario(road.Walk), []band{{-50, 1003, 5000}}
		for range rapid.IntRange(1, 8).Draw(r, "bands") {
			from := 3 + 10*float64(rapid.IntRange(-1, 80).Draw(r, "from"))
			bands = append(bands, band{from, from + 10*float64(rapid.IntRange(1, 20).Draw(r, "width")), rapid.Int64Range(0, 400).Draw(r, "arrives")})
		}
		for _, b := range bands {
			s.Hazard = append(s.Hazard, road.Place{Shape: places("", box(xy{b.from, -500}, xy{b.to, 500}))[0].Shape, ArrivesS: &b.arrives})
		}
		s.NoNewExits = true
		m := street.build(t, s)
		for a, arc := range m.Network.Arcs {
			from, to := m.Roads.Nodes[m.Nodes[arc.From]].At[0]*metresPerDegree, m.Roads.Nodes[m.Nodes[arc.To]].At[0]*metresPerDegree
			first, latest := math.Inf(1), math.Inf(1)
			for step := range 2001 {
				x := from + (to-from)*float64(step)/2000
				for _, b := range bands {
					if b.from <= x && x <= b.to {
						first, latest = min(first, float64(b.arrives)), min(latest, float64(b.arrives)+math.Abs(to-x)/1.2)
					}
				}
			}
			if got := float64(m.Network.Closes[a]); got != first || latest-got > 22 {
				r.Fatalf("from %.1f to %.1f m it closes at %v; it is touched at %v, and can be ended until %.0f", from, to, got, first, latest)
			}
		}
	})
}
