package static

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"wayout/flow"
)

// mostDetours ends a search that keeps finding ever smaller trickles.
const mostDetours = 24

// Merge holds each node whose flow splits to one arc, the largest splits first, and finds other
// ways for what is displaced among so many vertices around. If the flow was confluent but for
// trickles at the last Commit, it is so again afterward.
func (p *Preflow) Merge(reach int, random *rand.Rand) {
	p.reach = reach
	type split struct {
		node   flow.Node
		amount float64
	}
	var splits []split
	for since := 0; ; {
		splits = splits[:0]
		for _, step := range p.pushes[since:] {
			for _, vertex := range []int32{p.edges[step.edge].from, p.edges[p.edges[step.edge].twin].from} {
				if v := p.node[vertex]; !p.seen[v] {
					p.seen[v], splits = true, append(splits, split{v, p.splitOff(v)})
				}
			}
		}
		for _, s := range splits {
			p.seen[s.node] = false
		}
		p.Work += int64(len(splits))
		if splits = slices.DeleteFunc(splits, func(s split) bool { return s.amount <= p.trickle }); len(splits) == 0 {
			return
		}
		since = len(p.pushes)
		slices.SortFunc(splits, func(a, b split) int { return cmp.Or(cmp.Compare(b.amount, a.amount), cmp.Compare(a.node, b.node)) })
		for _, s := range splits {
			if p.splitOff(s.node) > p.trickle {
				p.holdBest(p.outlet[s.node], random)
			}
		}
	}
}

// splitOff returns what v sends over other arcs than its busiest.
func (p *Preflow) splitOff(v flow.Node) float64 {
	if p.isSink[v] {
		return 0
	}
	var total, most float64
	u := p.outlet[v]
	for back := p.first[u]; back < p.first[u+1]; back++ {
		if sent := p.sent(p.edges[back].twin); sent > 0 {
			total += sent
			if sent > most {
				most = sent
			}
		}
	}
	return total - most
}

// holdBest holds u to the edge, among those that it uses, that leaves the least excess.
func (p *Preflow) holdBest(u int32, random *rand.Rand) {
	var used []int32
	for back := p.first[u]; back < p.first[u+1]; back++ {
		if e := p.edges[back].twin; p.sent(e) > p.epsilon {
			used = append(used, e)
		}
	}
	slices.SortStableFunc(used, func(e, f int32) int { return cmp.Compare(p.sent(f), p.sent(e)) })
	if random.Float64()*p.sent(used[0]) < p.sent(used[1])/2 {
		used[0], used[1] = used[1], used[0]
	}
	mark, before, best, least := p.Moves(), p.loose, used[0], math.Inf(1)
	for i, e := range used {
		p.hold(u, e)
		if p.loose <= before+p.epsilon || i == len(used)-1 && p.loose < least {
			return
		}
		if p.loose < least {
			best, least = e, p.loose
		}
		p.Undo(mark)
	}
	p.hold(u, best)
}

// hold closes all edges out of u but one.
func (p *Preflow) hold(u, kept int32) {
	for back := p.first[u]; back < p.first[u+1]; back++ {
		e := p.edges[back].twin
		if e == kept || p.limit[e] == 0 {
			continue
		}
		if sent := p.sent(e); sent > 0 {
			p.do(push{edge: back, amount: sent})
			p.withdraw(p.edges[back].from)
		}
		p.do(push{edge: e, amount: -p.limit[e], resize: true})
	}
	for range mostDetours {
		if p.excess[u] <= p.epsilon {
			return
		}
		end := p.searchAhead(u, false)
		if end < 0 {
			return
		}
		amount := p.excess[u]
		for v := end; v != u; v = p.edges[p.via[v]].from {
			amount = min(amount, p.room[p.via[v]])
		}
		for v := end; v != u; v = p.edges[p.via[v]].from {
			p.do(push{edge: p.via[v], amount: amount})
		}
	}
}

// withdraw takes back the flow that leaves u but no longer enters it.
func (p *Preflow) withdraw(u int32) {
	for p.excess[u] < -p.epsilon/100 {
		end := p.searchAhead(u, true)
		if end < 0 {
			return
		}
		amount := min(-p.excess[u], p.excess[end])
		for v := end; v != u; v = p.edges[p.via[v]].from {
			amount = min(amount, p.sent(p.via[v]))
		}
		for v := end; v != u; v = p.edges[p.via[v]].from {
			p.do(push{edge: p.edges[p.via[v]].twin, amount: amount})
		}
	}
}

// searchAhead returns the nearest sink that u has room to send to, or, along the flow, the nearest
// vertex at which flow from u ends. It returns -1 if there is none, and leaves the way in via.
func (p *Preflow) searchAhead(u int32, alongFlow bool) (end int32) {
	queue := append(p.restart(), u)
	level, base, tiny := p.level, p.base, p.epsilon/1000
	level[u], end = base, -1
search:
	for i := 0; i < len(queue) && (alongFlow || i < p.reach); i++ {
		for back := p.first[queue[i]]; back < p.first[queue[i]+1]; back++ {
			e, to := p.edges[back].twin, p.edges[back].from
			if level[to] >= base || alongFlow && p.sent(e) <= tiny || !alongFlow && p.room[e] <= p.epsilon {
				continue
			}
			level[to], p.via[to], queue = base, e, append(queue, to)
			if alongFlow && p.excess[to] > tiny || !alongFlow && p.isSink[to] {
				end = to
				break search
			}
		}
	}
	p.queue = queue
	p.Work += int64(len(queue))
	return end
}

// Release lets so many vertices around v use all their arcs again.
func (p *Preflow) Release(v flow.Node, size int) {
	queue := append(p.restart(), int32(v))
	p.level[v] = p.base
	for i := 0; i < size && i < len(queue); i++ {
		for back := p.first[queue[i]]; back < p.first[queue[i]+1]; back++ {
			e, to := p.edges[back].twin, p.edges[back].from
			if p.limit[e] < p.capacity[e] {
				p.do(push{edge: e, amount: p.capacity[e], resize: true})
			}
			if p.level[to] < p.base {
				p.level[to], queue = p.base, append(queue, to)
			}
		}
	}
	p.queue = queue
	p.Work += int64(len(queue))
}
