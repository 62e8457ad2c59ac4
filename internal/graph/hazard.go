package graph

import "wayout/flow"

// horizon lies after every closing time, and leaves room to add all travel times to its distance from any.
const horizon = flow.Steps(flow.Limit) + flow.Limit/2

// Safest holds each node's way to an exit on which one can start last and, on empty roads, get there ahead of the hazard.
type Safest struct{ *Paths }

// SafestWays finds them in paths, which it resets. Where no hazard is in the way they are the quickest ways.
func (g *Graph) SafestWays(paths *Paths, exits []flow.Node) Safest {
	paths.Reset()
	for _, v := range exits {
		paths.Offer(v, 0, flow.NoArc)
	}
	for v, lead := range paths.Settle() {
		for _, hop := range g.In.Of(v) {
			if !g.Banned(paths.Arc, hop.Arc) {
				paths.Offer(hop.Node, max(lead, horizon-g.closes(hop.Arc))+hop.Time+g.Turn(hop.Arc, paths.Arc[v]).Time, hop.Arc)
			}
		}
	}
	return Safest{paths}
}

func (g *Graph) closes(arc flow.ArcID) flow.Steps {
	if g.Closes == nil {
		return flow.Never
	}
	return g.Closes[arc]
}

// LastStart returns the last step at which one can start from v. It lies after every closing time if none is in the way.
func (s Safest) LastStart(v flow.Node) flow.Steps { return horizon - s.Distance[v] }
