package spanning

import "wayout/road"

// directions says which ways a segment can be travelled.
type directions uint8

const (
	withWay directions = 1 << iota
	againstWay
)

// A streetGraph says who can get where on the roads of one mode. Its nodes are those of the map.
type streetGraph struct {
	roads   *road.Network
	open    []directions // by segment
	out, in neighbours
}

// neighbours lists those of node v at nodes[first[v]:first[v+1]].
type neighbours struct{ first, nodes []int32 }

func (n neighbours) of(v int32) []int32 { return n.nodes[n.first[v]:n.first[v+1]] }

func newStreetGraph(roads *road.Network, open []directions) *streetGraph {
	g := &streetGraph{roads: roads, open: open}
	g.out, g.in = g.neighbours(false), g.neighbours(true)
	return g
}

// eachArc visits the open directions of all segments in order.
func (g *streetGraph) eachArc(visit func(segment, from, to int32, reversed bool)) {
	for i, open := range g.open {
		s := &g.roads.Segments[i]
		if open&withWay != 0 {
			visit(int32(i), s.From, s.To, false)
		}
		if open&againstWay != 0 {
			visit(int32(i), s.To, s.From, true)
		}
	}
}

func (g *streetGraph) neighbours(inward bool) neighbours {
	each := func(visit func(v, neighbour int32)) {
		g.eachArc(func(_, from, to int32, _ bool) {
			if inward {
				from, to = to, from
			}
			visit(from, to)
		})
	}
	first := make([]int32, len(g.roads.Nodes)+1)
	each(func(v, _ int32) { first[v]++ })
	for v := 1; v < len(first); v++ {
		first[v] += first[v-1]
	}
	nodes := make([]int32, first[len(first)-1])
	each(func(v, neighbour int32) {
		first[v]--
		nodes[first[v]] = neighbour
	})
	return neighbours{first, nodes}
}

func (g *streetGraph) len() int { return len(g.roads.Nodes) }

func (g *streetGraph) isolated(v int32) bool { return len(g.out.of(v))+len(g.in.of(v)) == 0 }

// reachable marks the starts and all nodes that the given lists lead to from them.
func (g *streetGraph) reachable(starts []int32, lists ...neighbours) []bool {
	marked := make([]bool, g.len())
	var queue []int32
	for _, v := range starts {
		queue = flood(v, marked, queue, lists...)
	}
	return marked
}

// flood marks the unmarked nodes that the lists lead to from start, and returns them in the given buffer.
func flood(start int32, marked []bool, buffer []int32, lists ...neighbours) []int32 {
	if marked[start] {
		return buffer[:0]
	}
	marked[start] = true
	found := append(buffer[:0], start)
	for i := 0; i < len(found); i++ {
		for _, list := range lists {
			for _, v := range list.of(found[i]) {
				if !marked[v] {
					marked[v], found = true, append(found, v)
				}
			}
		}
	}
	return found
}

// strongComponents returns each node's component and one node of each, by Kosaraju's method.
// A component comes before those that lead to it. Isolated nodes belong to component -1.
func (g *streetGraph) strongComponents() (component, members []int32) {
	component = make([]int32, g.len())
	for v := range component {
		component[v] = -1
	}
	marked, order := make([]bool, g.len()), g.finishingOrder()
	var found []int32
	for i := range order {
		start := order[len(order)-1-i]
		if found = flood(start, marked, found, g.out); len(found) > 0 {
			for _, v := range found {
				component[v] = int32(len(members))
			}
			members = append(members, start)
		}
	}
	return component, members
}

// finishingOrder lists the nodes that have a road as a depth-first search against the traffic leaves them.
func (g *streetGraph) finishingOrder() []int32 {
	type frame struct{ node, next int32 }
	var stack []frame
	order, seen := make([]int32, 0, g.len()), make([]bool, g.len())
	for root := range int32(g.len()) {
		if seen[root] || g.isolated(root) {
			continue
		}
		seen[root] = true
		for stack = append(stack, frame{root, g.in.first[root]}); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if top.next == g.in.first[top.node+1] {
				order, stack = append(order, top.node), stack[:len(stack)-1]
				continue
			}
			v := g.in.nodes[top.next]
			top.next++
			if !seen[v] {
				seen[v], stack = true, append(stack, frame{v, g.in.first[v]})
			}
		}
	}
	return order
}
