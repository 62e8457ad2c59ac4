package spanning

import (
	"fmt"
	"slices"
	"strings"

	"wayout/road"
)

// blameHindrances corrects the reason of those who would have a way out but for a hindrance that the
// profile closes, such as a locked gate. It returns a sentence that names what is in their way, or "".
func (b *builder) blameHindrances(o *outlook) string {
	stuck := func(h household) bool { return h.reason == reasonNoExit || h.reason == reasonIsland }
	if !slices.ContainsFunc(b.households, stuck) {
		return ""
	}
	lenient := *b.rules
	lenient.closed = 0
	open := lenient.openDirections(b.roads)
	for segment := range b.closed {
		open[segment] = 0
	}
	g := newStreetGraph(b.roads, open)
	var free, starts []int32
	for v := range int32(g.Len()) {
		if o.reason(v) == "" {
			free = append(free, v)
		}
	}
	couldLeave := g.reachable(free, &g.In)
	for i, h := range b.households {
		if stuck(h) && couldLeave[h.start] {
			b.households[i].reason, starts = reasonHindered, append(starts, h.start)
		}
	}
	var names []string
	behind := o.reachable(starts, &o.Out)
	g.eachArc(func(segment, from, to int32, _ bool) {
		if o.open[segment] == 0 && behind[from] && couldLeave[to] {
			names = append(names, b.blockerOn(segment))
		}
	})
	if len(names) == 0 {
		return ""
	}
	const most = 10
	slices.Sort(names)
	names = slices.Compact(names)
	return "people are cut off at " + strings.Join(names[:min(most, len(names))], ", ") +
		"; if one can be used, give its id under access.open_ways or access.open_nodes in a --profile"
}

func (b *builder) blockerOn(segment int32) string {
	s := &b.roads.Segments[segment]
	for _, n := range [...]*road.Node{&b.roads.Nodes[s.From], &b.roads.Nodes[s.To]} {
		if h := b.rules.ofNode(n) & b.rules.closed; h != 0 {
			return fmt.Sprintf("node %d (%s)", n.ID, h)
		}
	}
	way := &b.roads.Ways[s.Way]
	return fmt.Sprintf("way %d (%s)", way.ID, b.rules.ofWay(way)&b.rules.closed)
}
