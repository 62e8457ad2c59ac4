package search

import "wayout/planner/internal/tuning"

// A Stage is a part of the search, or a set of parts, that a benchmark can switch off.
type Stage uint8

// The stages, in the order in which they run.
const (
	Coarsen        Stage = 1 << iota // dead ends and chains are folded into their junctions
	Cover                            // first exits within everyone's reach
	Balance                          // exits and trunk routes by a static flow, for the starts and as a perturbation
	Anneal                           // of the starts, and of the last plans
	Neighbourhoods                   // the large-neighbourhood search
	Relief                           // its move of an exit behind the longest queue
	Escape                           // from its local optima
)

func (p *Problem) skips(s Stage) bool { return p.Without&s != 0 }

func (p *Problem) rebalanceShare() float64 {
	switch {
	case p.skips(Balance):
		return 0
	case p.Graph.HasTurns():
		return tuning.RebalanceShareWithTurns
	}
	return tuning.RebalanceShare
}

// shares are of a search's work. The large-neighbourhood search gets the rest.
type shares struct{ coverShare, balanceShare, annealShare, finishShare float64 }

// divideWork gives the shares of the stages that are off to the others.
func (p *Problem) divideWork() shares {
	of := func(s Stage, share float64) float64 {
		if p.skips(s) {
			return 0
		}
		return share
	}
	s := shares{of(Cover, tuning.CoverShare), of(Balance, tuning.BalanceShare), of(Anneal, tuning.AnnealShare), of(Anneal, tuning.FinishShare)}
	if all := s.coverShare + s.balanceShare + s.annealShare + s.finishShare; p.skips(Neighbourhoods) && all > 0 {
		s = shares{s.coverShare / all, s.balanceShare / all, s.annealShare / all, s.finishShare / all}
	}
	return s
}
