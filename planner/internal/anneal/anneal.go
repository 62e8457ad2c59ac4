// Package anneal improves the routes to fixed exits by simulated annealing on a smooth stand-in
// for the evacuation time, which it keeps calibrated against the exact one.
package anneal

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"wayout/flow"
)

const (
	// sweepsPerStage lie between two calibrations of a Cool.
	sweepsPerStage = 8
	// A move of many people changes the energy by more, so for each mean node's people it is judged so much warmer.
	warmthPerNode = 0.3
)

// A Climate is a stage of the annealing.
type Climate struct {
	Doublings   float64 // of the heat over the whole evacuation time: how much only the worst counts
	Temperature float64 // in evacuation times, divided by the number of nodes
	TripWeight  float64 // of the mean trip beside the evacuation time
}

// toward returns the climate at a share of the way to another, by equal factors.
func (c Climate) toward(end Climate, share float64) Climate {
	between := func(a, b float64) float64 { return a * math.Pow(b/a, share) }
	return Climate{between(c.Doublings, end.Doublings), between(c.Temperature, end.Temperature), between(c.TripWeight, end.TripWeight)}
}

// Load starts from a copy of r, in which every node that can reach an exit has a sign.
// expected is roughly its time, or 0 if that is unknown.
func (m *Model) Load(r flow.Routing, expected flow.Steps) {
	m.routing, m.time = r.Clone(), expected
	m.measure()
}

// Outcome returns a copy of the present routing.
func (m *Model) Outcome() *Outcome {
	return &Outcome{m.routing.Clone(), m.time, slices.Clone(m.branches)}
}

// Relax calibrates the model and proposes each arc so many times.
func (m *Model) Relax(c Climate, sweeps int, random *rand.Rand) {
	if m.time == 0 {
		return
	}
	m.calibrate(c.Doublings)
	for range sweeps {
		m.refresh()
		m.sweep(c, random)
	}
	m.measure()
}

// Cool relaxes from one climate to another with about so much work, and returns the quickest
// routing that it met. If ctx ends, it returns early.
func (m *Model) Cool(ctx context.Context, from, to Climate, work int64, random *rand.Rand) *Outcome {
	best, start := m.Outcome(), m.Work
	for m.Work-start < work && m.time > 0 && ctx.Err() == nil {
		m.Relax(from.toward(to, float64(m.Work-start)/float64(work)), sweepsPerStage, random)
		if m.time <= best.Time {
			best = m.Outcome()
		}
	}
	return best
}

// sweep proposes each arc once. The energy is the soft maximum of the scores plus the weighted mean trip.
func (m *Model) sweep(c Climate, random *rand.Rand) {
	root := &m.nodes[m.root()]
	perEnergy := float64(len(m.order)) / c.Temperature / float64(m.time)
	perHeat, perTravel := perEnergy/(m.sharpness*math.Ln2), perEnergy*c.TripWeight/float64(root.load)
	warmth := warmthPerNode * float64(len(m.order)) / float64(root.load)
	var mv move
	for _, v := range m.order {
		at := &m.nodes[v]
		if at.sign == flow.NoArc {
			continue
		}
		for _, hop := range m.g.Out.Of(v) {
			if next := m.nodes[hop.Node].parent; hop.Arc == at.sign || next == flow.NoNode || next == v {
				continue
			}
			draw := random.Uint64()
			chainTravel := m.propose(&mv, v, hop.Arc, hop.Node, min(bits.TrailingZeros64(draw), longestTurn))
			allowed := exponential(draw)*(1+warmth*float64(mv.chain[0].load)) - chainTravel*perTravel
			perRootHeat := perHeat / root.below
			m.Work += 4
			if heat, travel := m.estimate(&mv); heat*perRootHeat+travel*perTravel > allowed {
				continue
			}
			if heat, travel, ok := m.assess(&mv); ok && heat*perRootHeat+travel*perTravel <= allowed {
				m.apply(&mv)
			}
		}
	}
	m.Work += int64(len(m.order))
}

// exponential turns the high bits of a draw into a number that is roughly exponentially distributed.
func exponential(draw uint64) float64 {
	log2 := float64(math.Float64bits(float64(draw>>32+1)))/(1<<52) - 1023
	return (32 - log2) * math.Ln2
}
