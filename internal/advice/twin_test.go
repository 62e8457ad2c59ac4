package advice_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"wayout/flow"
	"wayout/internal/testkit/brute"
	"wayout/road"
	"wayout/spanning"
)

// drawTown joins so many junctions on a crooked ring by a tree, and by some more streets. The first junction is an exit.
func drawTown(t *rapid.T, junctions, more int, oneWays bool) *town {
	at := []xy{{0, 0}, {9, 1}, {17, 6}, {19, 15}, {13, 23}, {3, 25}, {-6, 20}, {-9, 11}, {-7, 4}}[:junctions]
	town := newTown(road.Drive, at[0])
	add := func(from, to int) {
		name, lanes := fmt.Sprint("Road ", len(town.Ways)+1), float32(rapid.IntRange(1, 2).Draw(t, "lanes"))
		if oneWays && rapid.IntRange(0, 3).Draw(t, "one-way") == 0 {
			town.oneWay(name, lanes, at[from], at[to])
		} else {
			town.street(name, lanes, at[from], at[to])
		}
	}
	for v := 1; v < junctions; v++ {
		add(v, rapid.IntRange(0, v-1).Draw(t, "parent"))
		town.home(at[v], float64(100*rapid.IntRange(1, 9).Draw(t, "people")))
	}
	for range rapid.IntRange(0, more).Draw(t, "more") {
		from := rapid.IntRange(0, junctions-1).Draw(t, "from")
		add(from, (from+rapid.IntRange(1, junctions-1).Draw(t, "to"))%junctions)
	}
	if signals := rapid.IntRange(0, junctions-1).Draw(t, "signals"); signals > 0 {
		town.Nodes[town.node(at[signals])].Control = road.Signals
	}
	return town
}

// leastTime tries every routing under some measures.
func (t *town) leastTime(tb testing.TB, measures ...road.Measure) int64 {
	s := t.Settings
	for _, m := range measures {
		if m.Kind == road.Police {
			s.Police.IDs = append(s.Police.IDs, m.IDs...)
		} else {
			s.Contraflow.IDs = append(s.Contraflow.IDs, m.IDs...)
		}
	}
	m := t.prepare(tb, s).Model
	return int64(brute.Times(m.Network, m.Exits, []flow.Node{})[0])
}

// The advice is a heuristic, so each saving must be true, and their sum near the best of all pairs.
func TestAdviceAgainstEveryPairOfMeasures(t *testing.T) {
	const towns = 25
	var advised, possible float64
	for seed := range towns {
		town := rapid.Custom(func(t *rapid.T) *town { return drawTown(t, 5, 1, true) }).Example(seed)
		plan, before := town.advise(t, 2), town.leastTime(t)
		if plan.Advice.BeforeS != before {
			t.Errorf("town %d takes %d s, not %d s", seed, before, plan.Advice.BeforeS)
		}
		for i, m := range plan.Advice.Measures {
			if least := town.leastTime(t, plan.Advice.Measures[:i+1]...); m.EvacuationS < least || float64(m.EvacuationS) > 1.02*float64(least) {
				t.Errorf("town %d takes %d s with %q, not %d s", seed, least, listed(plan)[:i+1], m.EvacuationS)
			}
		}
		var all []road.Measure
		for _, way := range town.Ways {
			all = append(all, road.Measure{Kind: road.Contraflow, IDs: []int64{way.ID}})
		}
		for _, node := range town.Nodes {
			all = append(all, road.Measure{Kind: road.Police, IDs: []int64{node.ID}})
		}
		best := before
		for i := range all {
			for _, other := range all[:i] {
				best = min(best, town.leastTime(t, all[i], other))
			}
		}
		after := max(plan.Summary.EvacuationS, best) // a corridor of several ways may do better still
		advised, possible = advised+1-float64(after)/float64(before), possible+1-float64(best)/float64(before)
	}
	if possible < 0.1*towns || advised < 0.9*possible {
		t.Errorf("the advice saves %.1f%% on average, and the best pairs %.1f%%", 100*advised/towns, 100*possible/towns)
	}
}

// cutOffWithout returns the nodes that reach no exit without a way.
func cutOffWithout(m *spanning.Model, way int64) map[flow.Node]bool {
	cut := map[flow.Node]bool{}
	for v := range flow.Node(m.Network.Len()) {
		cut[v] = !slices.Contains(m.Exits, v)
	}
	for range m.Network.Len() {
		for i, arc := range m.Network.Arcs {
			if m.Roads.Ways[m.Roads.Segments[m.Arcs[i].Segment].Way].ID != way && !cut[arc.To] {
				cut[arc.From] = false
			}
		}
	}
	maps.DeleteFunc(cut, func(_ flow.Node, isCut bool) bool { return !isCut })
	return cut
}

func TestSingleEgressAgainstClosingEachRoad(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		town := drawTown(rt, rapid.IntRange(2, 9).Draw(rt, "junctions"), 4, rapid.Bool().Draw(rt, "one-ways"))
		if second := rapid.IntRange(0, len(town.Nodes)-1).Draw(rt, "exit"); second > 1 {
			town.Exits = append(town.Exits, xy{town.Nodes[second].At[0] * unitsPerDegree, town.Nodes[second].At[1] * unitsPerDegree}.place())
		}
		town.Tree, town.MinIslandPeople = "shortest", 250
		m := town.prepare(t, town.Settings).Model
		behind := map[int64]map[flow.Node]bool{}
		for _, way := range town.Ways {
			behind[way.ID] = cutOffWithout(m, way.ID)
		}
		want, got := map[int64]int64{}, map[int64]int64{}
		for way, nodes := range behind {
			var people int64
			outermost := true
			for v := range nodes {
				people += int64(m.Network.Supply[v] / spanning.UnitsPerPerson)
				for _, others := range behind {
					outermost = outermost && (!others[v] || len(others) <= len(nodes))
				}
			}
			if outermost && people >= town.MinIslandPeople && isNeighbourhood(m, nodes) {
				want[way] = people
			}
		}
		for _, s := range town.advise(t, 0).Advice.SingleEgress {
			got[s.Way] += s.People
		}
		if !maps.Equal(got, want) {
			rt.Fatalf("people by way: %v, want %v", got, want)
		}
	})
}

// isNeighbourhood is false for one-way streets that are entered from elsewhere.
func isNeighbourhood(m *spanning.Model, nodes map[flow.Node]bool) bool {
	entered := false
	for i, arc := range m.Network.Arcs {
		if nodes[arc.To] && m.Roads.Ways[m.Roads.Segments[m.Arcs[i].Segment].Way].Backward.Cars {
			return true
		}
		entered = entered || nodes[arc.To] && !nodes[arc.From]
	}
	return !entered
}
