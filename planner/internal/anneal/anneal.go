// Package anneal improves the routes to fixed exits by simulated annealing on a smooth surrogate
// of the evacuation time, which it keeps calibrated against the exact one.
package anneal

import (
	"context"
	"iter"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// Run anneals a complete routing by a schedule with about so much work, and returns the quickest
// that it met. If ctx ends, it returns early.
func Run(ctx context.Context, g *graph.Graph, r flow.Routing, s tuning.Schedule, work int64, random *rand.Rand) (best *signs.Outcome) {
	for o := range Stages(ctx, g, r, s, work, random) {
		if best == nil || o.Cost() <= best.Cost() {
			best = o
		}
	}
	return best
}

// Stages is Run for a caller with a choice of its own: it yields r, and the routing after each stage.
func Stages(ctx context.Context, g *graph.Graph, r flow.Routing, s tuning.Schedule, work int64, random *rand.Rand) iter.Seq[*signs.Outcome] {
	return func(yield func(*signs.Outcome) bool) {
		m := NewModel(g)
		m.Load(r)
		for yield(m.Outcome()) && m.Work < work && m.outcome.CanChange() && ctx.Err() == nil {
			m.Relax(settingAt(s, float64(m.Work)/float64(work)), tuning.SweepsPerCalibration, random)
		}
	}
}

// settingAt returns the setting at a share of a schedule, which moves by equal factors.
func settingAt(s tuning.Schedule, share float64) tuning.Setting {
	between := func(a, b float64) float64 { return a * math.Pow(b/a, share) }
	return tuning.Setting{
		Sharpness:   between(s.First.Sharpness, s.Last.Sharpness),
		Temperature: between(s.First.Temperature, s.Last.Temperature),
		TripWeight:  between(s.First.TripWeight, s.Last.TripWeight),
	}
}

// Load starts from a copy of a complete routing.
func (m *Model) Load(r flow.Routing) {
	m.routing = r.Clone()
	m.measure()
}

// Outcome returns a copy of the present routing. Signs that nobody follows may lead through a ban.
func (m *Model) Outcome() *signs.Outcome {
	return &signs.Outcome{Routing: m.routing.Clone(), Time: m.outcome.Time, Overfill: m.outcome.Overfill, Branches: slices.Clone(m.outcome.Branches)}
}

// Relax tries some detours, calibrates the model, and proposes each arc so many times.
func (m *Model) Relax(s tuning.Setting, sweeps int, random *rand.Rand) {
	if m.detour(s.Sharpness, random); !m.outcome.CanChange() {
		return
	}
	m.calibrate(s.Sharpness)
	for range sweeps {
		m.refresh()
		m.sweep(s, random)
	}
	m.measure()
}

// sweep proposes each arc once. The energy is the soft maximum of the scores plus the weighted mean trip.
func (m *Model) sweep(s tuning.Setting, random *rand.Rand) {
	root := &m.nodes[m.root()]
	perEnergy := float64(len(m.order)) / s.Temperature / float64(m.outcome.Time+1)
	perCost, perTravel := perEnergy/(m.sharpness*math.Ln2), perEnergy*s.TripWeight/float64(root.load)
	perLoad := tuning.TemperaturePerNode * float64(len(m.order)) / float64(root.load)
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
			chainTravel := m.propose(&mv, v, hop.Arc, hop.Node, min(bits.TrailingZeros64(draw), tuning.LongestChain))
			allowed := exponential(draw)*(1+perLoad*float64(mv.chain[0].load)) - chainTravel*perTravel
			perRootCost := perCost / root.below
			if cost, travel := m.estimate(&mv); cost*perRootCost+travel*perTravel > allowed {
				continue
			}
			if cost, travel, ok := m.assess(&mv); ok && cost*perRootCost+travel*perTravel <= allowed && !m.breaksBan(&mv) {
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
