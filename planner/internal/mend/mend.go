// Package mend improves a plan by its whole score: it finds room for people at exits that are too full, and
// gets them ahead of a hazard that moves. Neither has a smooth surrogate, so each move is replayed.
package mend

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// A Mender works on one network, in one goroutine.
type Mender struct {
	Graph  *graph.Graph
	Latest flow.Steps // no plan that takes longer is of use
	Random *rand.Rand
}

// Better reports whether one score beats another, with the plans that take too long last.
func (m *Mender) Better(s, than signs.Score) bool {
	if late := s.Time > m.Latest; late != (than.Time > m.Latest) {
		return !late
	}
	return s.Compare(than) < 0
}

// An annealing is the state of one Reroute.
type annealing struct {
	*Mender
	*signs.Ledger
	score signs.Score

	home       float64    // the people at a mean populated node
	span       float64    // of the plan: from the last departure to the end
	safeMargin flow.Steps // more than any that a closing time leaves
	stage      tuning.MendStage
	troubled   []flow.Node // where the moves of this stage begin
	onWay      []int64     // by node: the last move whose new way passed it
	moves      int64
	chain      []sign
}

// Reroute anneals the routes to the exits of a complete routing with about so much work, and returns the best that it met.
func (m *Mender) Reroute(ctx context.Context, r flow.Routing, work int64) flow.Routing {
	a := m.newAnnealing(r)
	best, bestScore := r.Clone(), a.score
	for work /= tuning.ExactVisit; a.Work < work && ctx.Err() == nil; {
		a.stage = tuning.MendStageAt(float64(a.Work) / float64(work))
		a.findTrouble()
		energy := a.energy(a.score)
		a.Work += tuning.MovesPerStage * tuning.ProposalVisits
		for _, v := range a.troubled {
			if !a.propose(v) {
				continue
			}
			score := a.Score()
			if m.Better(score, bestScore) && score.Time != signs.NotAllowed {
				bestScore = score
				copy(best.Next, a.Next)
			}
			if after := a.energy(score); after-energy < a.Random.ExpFloat64() {
				a.Keep()
				a.score, energy = score, after
			} else {
				a.Undo()
			}
		}
	}
	return best
}

func (m *Mender) newAnnealing(r flow.Routing) *annealing {
	g := m.Graph
	a := &annealing{Mender: m, Ledger: signs.NewLedger(signs.NewForest(g, r)), onWay: make([]int64, g.Len())}
	a.score = a.Score()
	a.span = float64(max(a.score.Time-g.Departures.Last(), 1))
	for _, w := range g.Supply {
		a.home += float64(min(w, 1))
	}
	a.home = float64(max(g.Total(), 1)) / max(a.home, 1)
	for _, closes := range g.Closes {
		if closes != flow.Never {
			a.safeMargin = max(a.safeMargin, closes+1)
		}
	}
	return a
}

// energy is the present score, smoothed, in units of the temperature.
func (a *annealing) energy(s signs.Score) float64 {
	if s.Time == signs.NotAllowed {
		return math.Inf(1)
	}
	margin, time, trip := a.Smooth(s, a.stage.Halving*a.span)
	steps := float64(s.Time) + time + tuning.MendTripWeight*trip
	if a.Graph.Closes != nil {
		steps = tuning.TimeBesideMargin*steps + margin - float64(min(s.Margin, a.safeMargin))
	}
	steps += tuning.LatenessWeight * float64(max(s.Time-a.Latest, 0))
	people := tuning.ExcessWeight*float64(s.Excess) + float64(s.Overtaken)
	return people/(a.stage.People*a.home) + steps/(a.stage.Steps*a.span)
}

// findTrouble draws the nodes at which moves are to begin: mostly in the branches that spoil the score.
func (a *annealing) findTrouble() {
	var tops []flow.Node
	var upTo []float64
	var total float64
	a.Score()
	a.Trouble(func(top flow.Node, s signs.Score) {
		urgency := math.Exp2(float64(s.Time-a.score.Time) / (a.stage.Halving * a.span))
		if a.score.Margin != flow.Never {
			urgency = tuning.TimeBesideMargin*urgency + math.Exp2(float64(a.score.Margin-s.Margin)/(a.stage.Halving*a.span))
		}
		share := float64(a.Load(top)) / float64(a.Graph.Total())
		urgency += tuning.TroubleWeight * (float64(s.Overtaken)/float64(a.score.Overtaken+1) + float64(s.Excess)/float64(a.score.Excess+1))
		total += urgency + share
		tops, upTo = append(tops, top), append(upTo, total)
	})
	a.troubled = a.troubled[:0]
	for range min(len(tops), 1) * tuning.BranchesPerStage {
		i, _ := slices.BinarySearch(upTo, a.Random.Float64()*total)
		nodes := a.Subtree(tops[i])
		for range tuning.MovesPerStage / tuning.BranchesPerStage {
			a.troubled = append(a.troubled, nodes[a.Random.IntN(len(nodes))])
		}
	}
}
