package siting

import (
	"slices"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// Swap closes an exit and opens the best site in its place. It keeps the change and reports so,
// unless more excess is left or somebody is farther from an exit than the radius.
func (b *Balancer) Swap(radius flow.Steps) bool {
	out := b.pickExit()
	if b.work += int64(b.g.Len()); out < 0 {
		return false
	}
	old, allowed := b.Exits[out], b.flow.Excess()*(1+tuning.SwapTolerance)
	b.close(old)
	if in := b.bestSite(old, radius); in != flow.NoNode {
		if b.open(in); b.confluent && b.flow.Excess() <= allowed*tuning.SettleWithin {
			b.settle()
		}
		b.paths.Add(&b.g.In, in)
		if _, farthest := b.g.Farthest(b.paths); farthest <= radius && b.flow.Excess() <= allowed {
			b.flow.Commit()
			return true
		}
		b.Exits = b.Exits[:len(b.Exits)-1]
		b.flow.SetSink(in, false)
	}
	b.flow.Undo(0)
	b.reopen(old)
	return false
}

// close shuts an exit, and sends as many of its people as it can to the others.
func (b *Balancer) close(exit flow.Node) {
	b.Exits = slices.DeleteFunc(b.Exits, func(v flow.Node) bool { return v == exit })
	b.flow.SetSink(exit, false)
	b.release(exit, 2)
	b.flow.Drain(b.Exits...)
}

// open makes a site the last of the exits, and draws excess to it.
func (b *Balancer) open(site flow.Node) {
	b.reopen(site)
	b.release(site, 2)
	b.flow.Drain(site)
}

// reopen is open for an exit whose flow is in place.
func (b *Balancer) reopen(exit flow.Node) {
	b.Exits = append(b.Exits, exit)
	b.flow.SetSink(exit, true)
}

// pickExit returns the index of an exit that may move, or -1. It prefers those that take in little.
func (b *Balancer) pickExit() int {
	var movable []int
	for i, v := range b.Exits {
		if !b.fixed[v] {
			movable = append(movable, i)
		}
	}
	if len(movable) == 0 {
		return -1
	}
	i := movable[b.random.IntN(len(movable))]
	for range b.random.IntN(4) {
		if j := movable[b.random.IntN(len(movable))]; b.flow.Intake(b.Exits[j]) < b.flow.Intake(b.Exits[i]) {
			i = j
		}
	}
	return i
}

// radius returns how far the farthest person is from an exit, and leaves all distances in b.paths.
func (b *Balancer) radius() flow.Steps {
	b.paths.Reset()
	b.paths.Add(&b.g.In, b.Exits...)
	b.work += tuning.PathVisits * int64(b.g.Len())
	_, farthest := b.g.Farthest(b.paths)
	return farthest
}

// bestSite tries the most promising sites other than any just closed, and returns the one that takes most.
func (b *Balancer) bestSite(closed flow.Node, radius flow.Steps) flow.Node {
	b.rankSites(radius)
	if closed != flow.NoNode {
		b.score[closed] = 0
	}
	best, most := flow.NoNode, 0.0
	for range tuning.SiteTrials {
		v := flow.Node(slices.Index(b.score, slices.Max(b.score)))
		if b.score[v] <= most || most > (1-tuning.ExcessNoise/10)*b.stuck[v] {
			break
		}
		mark, before := b.flow.Moves(), b.flow.Excess()
		b.flow.SetSink(v, true)
		b.release(v, 1)
		b.flow.Drain(v)
		taken := before - b.flow.Excess()
		b.flow.Undo(mark)
		b.flow.SetSink(v, false)
		if b.score[v] = 0; taken < (1-tuning.ExcessNoise)*b.stuck[v] {
			b.expected[v] = taken
		}
		if taken > most {
			best, most = v, taken
		}
	}
	return best
}

// rankSites guesses what each site would take. If somebody is now beyond the radius, only the sites near them count.
func (b *Balancer) rankSites(radius flow.Steps) {
	b.flow.Stuck(b.stuck)
	clear(b.score)
	rank := func(v flow.Node) {
		if b.rates[v] > 0 && b.stuck[v] > 0 {
			b.expected[v] += (b.rates[v] - b.expected[v]) * tuning.SiteForgetting
			expected := b.expected[v] * (1 + tuning.SiteNoise*b.random.Float64())
			b.score[v] = min(expected, b.stuck[v]+tuning.SpareRateWeight*(expected-b.stuck[v]))
		}
	}
	if b.radius() <= radius {
		for v := range flow.Node(b.g.Len()) {
			rank(v)
		}
		return
	}
	farthest, _ := b.g.Farthest(b.paths)
	for v, distance := range b.near.From(&b.g.Out, farthest) {
		if distance > radius {
			break
		}
		rank(v)
	}
}
