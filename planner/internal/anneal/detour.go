package anneal

import (
	"math/rand/v2"

	"wayout/planner/internal/signs"
	"wayout/planner/internal/tuning"
)

// detour tries new ways out for the people behind the longest queues, and keeps those that lower the soft maximum.
// Without turns, single signs find such ways as soon.
func (m *Model) detour(doublings float64, random *rand.Rand) {
	if !m.g.HasTurns() {
		return
	}
	if m.detours == nil {
		m.detours = signs.NewDetours(m.exact)
	}
	sharpness := doublings / float64(max(m.outcome.Time, 1))
	for left := tuning.DetourTries; left > 0 && m.outcome.CanChange(); left-- {
		old, before := m.Outcome(), m.exact.Work
		changed := m.detours.Draw(old.SlowBranch(sharpness, random), m.routing.Next, random)
		if m.Work += m.exact.Work - before; !changed {
			continue
		}
		if m.measure(); m.outcome.Time != signs.NotAllowed && m.outcome.SoftMax(sharpness) < old.SoftMax(sharpness) {
			left++
		} else {
			m.Load(old.Routing)
		}
	}
}
