package junction

import (
	"slices"

	"wayout/flow"
	"wayout/road"
)

// FindBans returns the runs of arcs that the restrictions forbid.
func (m *Map) FindBans(restrictions []road.Restriction) (bans []flow.Ban) {
	arcsOf := map[int64][]flow.ArcID{}
	for _, r := range restrictions {
		arcsOf[r.From] = nil
	}
	for a, s := range m.Streets {
		if arcs, wanted := arcsOf[s.Way.ID]; wanted {
			arcsOf[s.Way.ID] = append(arcs, flow.ArcID(a))
		}
	}
	for _, r := range restrictions {
		for _, a := range arcsOf[r.From] {
			if len(r.ViaWays) > 0 {
				bans = append(bans, m.bansByWays(r, a)...)
			} else if m.Nodes[m.Arcs[a].To].ID == r.ViaNode {
				bans = append(bans, m.bansAfter([]flow.ArcID{a}, r)...)
			}
		}
	}
	slices.SortFunc(bans, slices.Compare)
	return slices.CompactFunc(bans, slices.Equal)
}

// bansAfter bans the last turn of a restriction, after the arcs that lead to it.
func (m *Map) bansAfter(arcs []flow.ArcID, r road.Restriction) []flow.Ban {
	return m.bansInto(arcs, func(b flow.ArcID) bool {
		// To forbid a way after itself is to forbid turning round, which no route does.
		way := m.Streets[b].Way.ID
		return slices.Contains(r.To, way) != r.Only && (r.Only || way != m.Streets[arcs[len(arcs)-1]].Way.ID)
	})
}

func (m *Map) bansInto(arcs []flow.ArcID, forbidden func(flow.ArcID) bool) (bans []flow.Ban) {
	for _, b := range m.after(arcs[len(arcs)-1]) {
		if forbidden(b) {
			bans = append(bans, append(slices.Clone(arcs), b))
		}
	}
	return bans
}

func (m *Map) after(a flow.ArcID) []flow.ArcID { return m.onward(m.Out.Of(m.Arcs[a].To), a) }

// bansByWays follows a restriction's ways from one arc. If it is the only way allowed, every turn off it is banned.
func (m *Map) bansByWays(r road.Restriction, first flow.ArcID) (bans []flow.Ban) {
	arcs := m.trace([]flow.ArcID{first}, r.ViaWays, r.To, false)
	if arcs == nil {
		return nil
	}
	for i := 1; i < len(arcs) && r.Only; i++ {
		bans = append(bans, m.bansInto(arcs[:i], func(b flow.ArcID) bool { return b != arcs[i] })...)
	}
	return append(bans, m.bansAfter(arcs, r)...)
}

// trace extends the arcs along the ways, in order, to where one of the last ways begins. It returns
// nil if they do not lead there. begun says that the last arc lies on the first of the ways.
func (m *Map) trace(arcs []flow.ArcID, ways, last []int64, begun bool) []flow.ArcID {
	next := m.after(arcs[len(arcs)-1])
	if begun && len(ways) == 1 && slices.ContainsFunc(next, func(b flow.ArcID) bool { return slices.Contains(last, m.Streets[b].Way.ID) }) {
		return arcs
	}
	for _, b := range next {
		rest := ways
		if begun && len(ways) > 1 && m.Streets[b].Way.ID == ways[1] {
			rest = ways[1:]
		}
		if m.Streets[b].Way.ID != rest[0] || slices.Contains(arcs, b) || len(arcs) > longestBan {
			continue
		}
		if whole := m.trace(append(slices.Clip(arcs), b), rest, last, true); whole != nil {
			return whole
		}
	}
	return nil
}

// longestBan, in arcs, ends the trace of a restriction whose ways are tangled.
const longestBan = 64
