package advice

import (
	"slices"

	"wayout/flow"
	"wayout/road"
)

// The options against a bottleneck. Of two that do the same, the earlier is the less trouble.
const (
	policeAhead  = iota // at its end, where people wait for a signal, a gap or a turn
	policeBehind        // at its start, where they merge
	corridor
	optionKinds
)

// mostStreets make up a corridor; a longer chain is not one order.
const mostStreets = 3

// optionsFor returns what may relieve the bottleneck of a branch. An option that does not apply has no ids.
func (a *adviser) optionsFor(f *forest, b branch) (options [optionKinds]measure) {
	v, found := f.bottleneck(b)
	if !found {
		return options
	}
	offer := func(option int, kind road.MeasureKind, ids ...int64) {
		if m, ok := newMeasure(f.settings, kind, ids...); ok {
			options[option] = m
		}
	}
	if f.turnsAtEnd(v) {
		offer(policeAhead, road.Police, nodeOf(f.Model, f.next(v)).ID)
	}
	if len(f.feeders[v]) > 1 && slices.ContainsFunc(f.feeders[v], f.turnsAtEnd) {
		offer(policeBehind, road.Police, nodeOf(f.Model, v).ID)
	}
	offer(corridor, road.Contraflow, f.corridorThrough(v, 1+a.settings.Profile.Drive.Measures.ContraflowShare)...)
	return options
}

// turnsAtEnd reports whether the way out of v ends at a junction or a control that nobody directs yet.
func (f *forest) turnsAtEnd(v flow.Node) bool {
	arc := f.routing.Next[v]
	_, turns := slices.BinarySearchFunc(f.network.Turns, flow.Turn{From: arc, To: f.routing.Next[f.next(v)]}, flow.Turn.Compare)
	return turns && !f.Model.Arcs[arc].Police
}

// corridorThrough returns the ways, in order, that must be widened by a factor for v's way out to pass that
// much more: those on to the exit, and those back to where the load fits the road as it is. It begins at a junction.
func (f *forest) corridorThrough(v flow.Node, factor float64) (ways []int64) {
	var streets []string
	joins := func(u flow.Node) bool {
		way := wayOf(f.Model, f.routing.Next[u])
		if way.Name != "" && !slices.Contains(streets, way.Name) {
			streets = append(streets, way.Name)
		}
		return len(streets) <= mostStreets && way.ID != 0
	}
	seconds := func(u flow.Node) float64 { return float64(f.passages[u].Flow) / float64(f.links[u].Capacity) }
	wouldBind := func(u flow.Node) bool { return factor*seconds(u) > seconds(v) }
	var nodes []flow.Node
	needed := 0
	for u := v; f.next(u) != flow.NoNode && joins(u); u = f.next(u) {
		if nodes = append(nodes, u); wouldBind(u) {
			needed = len(nodes)
		}
	}
	// A turn has no more lanes than the road that it enters, so that one is widened too.
	for needed > 0 && needed < len(nodes) && (!f.isJunction(nodes[needed]) || f.isNarrow(nodes[needed], nodes[needed-1], factor)) {
		needed++
	}
	if nodes = nodes[:needed]; needed == 0 {
		return nil
	}
	streets = nil
	for _, u := range nodes {
		joins(u)
	}
	for u := v; len(f.feeders[u]) > 0; {
		feeder := f.feeders[u][0]
		if f.isJunction(u) && !wouldBind(feeder) || !joins(feeder) {
			break
		}
		nodes, u = slices.Insert(nodes, 0, feeder), feeder
	}
	for _, u := range nodes {
		if arc := f.routing.Next[u]; !f.Model.Arcs[arc].Contraflow {
			ways = append(ways, wayOf(f.Model, arc).ID)
		}
	}
	return ways
}

// isNarrow reports whether the road out of v passes less than a factor times what comes from its feeder.
func (f *forest) isNarrow(v, feeder flow.Node, factor float64) bool {
	return float64(f.network.Arcs[f.routing.Next[v]].Capacity) < factor*float64(f.network.Arcs[f.routing.Next[feeder]].Capacity)
}

func (f *forest) isJunction(v flow.Node) bool { return f.arms[f.Model.Nodes[v]] > 2 }

// effective leaves the ways out of a corridor that had no lanes to gain, such as one-way streets.
func (f *forest) effective(m measure) measure {
	if m.kind != road.Contraflow {
		return m
	}
	widened := map[int64]bool{}
	for arc, origin := range f.Model.Arcs {
		if origin.Contraflow {
			widened[wayOf(f.Model, flow.ArcID(arc)).ID] = true
		}
	}
	return measure{m.kind, slices.DeleteFunc(slices.Clone(m.ids), func(id int64) bool { return !widened[id] })}
}
