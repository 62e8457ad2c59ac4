package anneal

import (
	"math"

	"wayout/flow"
	"wayout/planner/internal/tuning"
)

// calibrateLimits gives each exit with a limit a cost of its own, which is that of a mean branch when it is just
// full, or its gate is just through in time. Only the limit that binds first counts.
func (m *Model) calibrateLimits(doublings, mean float64) {
	if m.prices == nil {
		m.prices = make([]float64, m.g.Len())
	}
	fill := 1 - min(tuning.RoomKeptFree/doublings, m.spareRoom()/2)
	for _, e := range m.routing.Exits {
		limit, at := m.g.Limits[e], &m.nodes[e]
		gateIdle := max(m.gateIdle[e], float64(m.decisive.At))
		throughGate := float64(limit.Intake) * (float64(m.outcome.Time+1) - gateIdle) * m.sharpness / m.perBusy
		switch room := fill * float64(limit.Room); {
		case limit.Room > 0 && (limit.Intake == 0 || room < throughGate || m.exact.Load(e) > limit.Room):
			// The price rises while the exit is too full and falls while it is not, as a Lagrange multiplier does.
			over := doublings * (float64(m.exact.Load(e))/room - 1)
			m.prices[e] = min(max(m.prices[e]+min(max(over/2, -1), 1), tuning.LeastRoomPrice), tuning.MostRoomPrice)
			at.slope, m.idle[e] = doublings/(m.perUnit*room), m.prices[e]-doublings+math.Log2(mean)
		case limit.Intake > 0:
			at.slope, m.idle[e] = m.perBusy/(m.perUnit*float64(limit.Intake)), m.sharpness*gateIdle-doublings+math.Log2(mean)
		}
		m.idle[e] = max(m.idle[e], lowestExponent)
	}
}

// spareRoom returns the share of the exits' room that is not needed.
func (m *Model) spareRoom() float64 {
	var room flow.Units
	for _, e := range m.routing.Exits {
		if m.g.Limits[e].Room == 0 {
			return 1
		}
		room += min(m.g.Limits[e].Room, flow.Limit-room)
	}
	return max(0, 1-float64(m.g.Total())/float64(room))
}
