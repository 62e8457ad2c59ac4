package advice

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// mostGates are suggested.
const mostGates = 3

// suggestGates plans with every private road and gate open. If that helps, it returns the stretches
// of such roads that most people then take.
func (a *adviser) suggestGates(ctx context.Context, now *trial) (gates []measure, err error) {
	keptOut := a.keptOut()
	if len(keptOut) == 0 {
		return nil, nil
	}
	settings := now.settings
	settings.Open.All = true
	t, err := a.replayWith(settings, now.measures, now.signs())
	if impossible(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	if t, err = a.improve(ctx, t, exitShare); err != nil || !t.beats(now.score) {
		return nil, err
	}
	f, wasOpen := newForest(t), now.openRoads()
	needsOrder := func(v flow.Node) bool {
		arc := t.routing.Next[v]
		return arc != flow.NoArc && keptOut[wayOf(t.Model, arc).ID]
	}
	seen := make([]bool, t.network.Len())
	for _, v := range t.byLoad() {
		if seen[v] || !needsOrder(v) || wasOpen[t.directed(t.routing.Next[v])] || len(gates) == mostGates {
			continue
		}
		for len(f.feeders[v]) > 0 && needsOrder(f.feeders[v][0]) {
			v = f.feeders[v][0]
		}
		var ways []int64
		for ; needsOrder(v); v = t.next(v) {
			ways, seen[v] = append(ways, wayOf(t.Model, t.routing.Next[v]).ID), true
		}
		if m, ok := newMeasure(now.settings, road.OpenRoad, ways...); ok {
			gates = append(gates, m)
		}
	}
	return gates, nil
}

// keptOut returns the ways that are private or have a gate.
func (a *adviser) keptOut() map[int64]bool {
	of := func(l road.Limits) road.Hindrances {
		if a.settings.Mode == road.Walk {
			return l.Walkers
		}
		return l.Cars
	}
	ways := map[int64]bool{}
	for _, s := range a.roads.Segments {
		way := &a.roads.Ways[s.Way]
		if (of(way.Limits)|of(a.roads.Nodes[s.From].Limits)|of(a.roads.Nodes[s.To].Limits))&road.KeptOut != 0 {
			ways[way.ID] = true
		}
	}
	return ways
}

// A directedRoad is an arc by the ids of its ends and of its way.
type directedRoad struct{ from, to, way int64 }

func (t *trial) directed(arc flow.ArcID) directedRoad {
	ends := t.network.Arcs[arc]
	return directedRoad{nodeOf(t.Model, ends.From).ID, nodeOf(t.Model, ends.To).ID, wayOf(t.Model, arc).ID}
}

func (t *trial) openRoads() map[directedRoad]bool {
	open := make(map[directedRoad]bool, len(t.network.Arcs))
	for arc := range flow.ArcID(len(t.network.Arcs)) {
		open[t.directed(arc)] = true
	}
	return open
}

// byLoad returns the nodes from which people take a road, the most people first.
func (t *trial) byLoad() (nodes []flow.Node) {
	for v, arc := range t.routing.Next {
		if arc != flow.NoArc && t.passages[v].Flow > 0 && wayOf(t.Model, arc).ID != 0 {
			nodes = append(nodes, flow.Node(v))
		}
	}
	slices.SortStableFunc(nodes, func(u, v flow.Node) int { return cmp.Compare(t.passages[v].Flow, t.passages[u].Flow) })
	return nodes
}
