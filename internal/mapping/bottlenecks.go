package mapping

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning"
)

// bottlenecks returns the routes with the most waiting in front of them. If all start at once,
// nearly every home has a short queue; those far behind the worst are left out.
func (o outcome) bottlenecks() []road.Bottleneck {
	const most, leastShare = 100, 0.01
	passages := o.evacuation.Nodes
	var queued []flow.Node
	for v := range passages {
		if passages[v].Queue.Longest >= spanning.UnitsPerPerson && o.routing.Next[v] != flow.NoArc {
			queued = append(queued, flow.Node(v))
		}
	}
	slices.SortFunc(queued, func(u, v flow.Node) int {
		return cmp.Or(cmp.Compare(passages[v].Queue.Delay, passages[u].Queue.Delay), cmp.Compare(u, v))
	})
	var worst []road.Bottleneck
	var junctions []flow.Node
	for _, v := range queued[:min(most, len(queued))] {
		queue := passages[v].Queue
		if queue.Delay < leastShare*passages[queued[0]].Queue.Delay {
			break
		}
		cause, junction := o.cause(v)
		b := road.Bottleneck{
			Route:          o.route(v),
			MaxQueue:       AnyPeople(queue.Longest),
			DelayPersonS:   int64(math.Round(queue.Delay / float64(spanning.UnitsPerPerson))),
			CapacitySource: "assumed",
			Cause:          cause,
		}
		if o.model.Arcs[o.routing.Next[v]].Tagged {
			b.CapacitySource = "tagged"
		}
		worst, junctions = append(worst, b), append(junctions, junction)
	}
	ways := o.waysAt(junctions)
	for i, v := range junctions {
		if worst[i].Cause != causeRoad {
			worst[i].Junction = cmp.Or(junctionName(ways[o.model.Nodes[v]]), fmt.Sprintf("node %d", node(o.model, v).ID))
		}
	}
	return worst
}

const causeRoad, causeMerge = "road", "merge"

// cause says what sets the capacity of v's way out, and at which of its ends.
func (o outcome) cause(v flow.Node) (string, flow.Node) {
	n, capacity := o.model.Network, o.links[v].Capacity
	arc := n.Arcs[o.routing.Next[v]]
	if capacity == arc.Capacity {
		return causeRoad, v
	}
	i, found := slices.BinarySearchFunc(n.Turns, flow.Turn{From: o.routing.Next[v], To: o.routing.Next[arc.To]}, flow.Turn.Compare)
	if found && n.Turns[i].Capacity == capacity {
		return o.model.TurnCauses[i], arc.To
	}
	return causeMerge, v
}
