package flowtest

import (
	"pgregory.net/rapid"

	"wayout/flow"
)

// DrawConditions gives n departures, limits at exits and closing times, each or not.
func DrawConditions(t *rapid.T, n *flow.Network) {
	if oneIn(t, 2) {
		n.Departures = DrawDepartures(t, 6)
	}
	if oneIn(t, 2) {
		n.Limits = make([]flow.ExitLimit, n.Len())
		for v := range n.Limits {
			if oneIn(t, 2) {
				n.Limits[v].Room = flow.Units(rapid.Int64Range(1, int64(n.Total())+1).Draw(t, "room"))
			}
			if oneIn(t, 2) {
				n.Limits[v].Intake = flow.Units(rapid.IntRange(1, 7).Draw(t, "intake"))
			}
		}
	}
	if oneIn(t, 2) {
		n.Closes = make([]flow.Steps, len(n.Arcs))
		for a := range n.Closes {
			if n.Closes[a] = flow.Never; !oneIn(t, 3) {
				n.Closes[a] = flow.Steps(rapid.Uint32().Draw(t, "closes") * 2654435761 >> 8 % 50)
			}
		}
	}
}

// DrawDepartures draws a delay, and then up to four pieces of up to so many steps, pauses among them.
func DrawDepartures(t *rapid.T, longest int) flow.Profile {
	var p flow.Profile
	at := flow.Steps(rapid.IntRange(0, 5).Draw(t, "delay"))
	for range rapid.IntRange(1, 4).Draw(t, "pieces") {
		end := at + flow.Steps(rapid.IntRange(1, longest).Draw(t, "steps"))
		p = flow.Sum(nil, p, flow.Profile{{At: at, Rate: flow.Units(rapid.IntRange(1, 4).Draw(t, "rate"))}, {At: end}})
		at = end + flow.Steps(rapid.IntRange(0, 2).Draw(t, "pause"))
	}
	return p
}
