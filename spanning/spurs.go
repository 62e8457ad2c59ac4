package spanning

import (
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/flow"
	"wayout/road"
	"wayout/spanning/internal/cutting"
	"wayout/spanning/internal/nearby"
)

const (
	// A home this far from its road always has its way there timed.
	offRoadM = 100
	// Homes share a spur if they join at one node, and the farthest is at most so many times as far off as the nearest.
	spurSpread = 1.5
)

// spurs are the ways between the roads and the homes and sites that lie off them. They are added to
// a copy of the roads, as segments of one way with the id 0.
type spurs struct {
	*builder
	ids     cutting.IDs
	network road.Network
	open    []directions               // by segment
	inside  map[*placedSite]flow.Units // those who start at an exit
}

// addSpurs moves homes and sites that are off the roads to nodes of their own. It returns the graph
// of the open directions with the spurs, and the people who start at each of its nodes.
func (b *builder) addSpurs(open []directions) (g *streetGraph, starting []int64) {
	s := &spurs{builder: b, ids: cutting.NewIDs(b.roads.Nodes), network: *b.roads, open: open, inside: map[*placedSite]flow.Units{}}
	onFoot := road.Direction{Walkers: true, Cars: b.Mode == road.Drive}
	s.network.Ways = append(slices.Clip(b.roads.Ways), road.Way{Highway: road.OffRoad, Forward: onFoot, Backward: onFoot})
	s.network.Nodes, s.network.Segments = slices.Clip(b.roads.Nodes), slices.Clip(b.roads.Segments)
	if len(b.exitSites) > 0 {
		b.exits = append(s.addSites(b.exitSites), b.waysOut...)
	}
	if len(b.candidateSites) > 0 {
		b.candidates = s.addSites(b.candidateSites)
	}
	s.addHomes()
	if len(s.network.Nodes) > len(b.roads.Nodes) {
		b.roads = &s.network
	}
	starting = make([]int64, len(b.roads.Nodes))
	for _, h := range b.households {
		if h.planned() {
			starting[h.start] += h.people
		}
	}
	return newStreetGraph(b.roads, s.open), starting
}

// A cluster is the households that would share a spur, from the farthest of them.
type cluster struct {
	members  []*household
	farthest *household
	people   int64
}

func (s *spurs) addHomes() {
	for _, c := range s.clusters() {
		h := c.farthest
		outAtOnce := s.hazard != nil && !s.isUnsafe(h.start)
		if outAtOnce || h.metres >= offRoadM || s.matters(c.people, h.metres/s.Profile.Walk.Level.SpeedMS) {
			v := s.addNode(h.from, h.start)
			s.addSegment(v, h.doorstep, h.start, withWay)
			for _, member := range c.members {
				member.start = v
			}
		}
	}
}

// clusters leaves out those who are on their road, or at an exit already.
func (s *spurs) clusters() (all []*cluster) {
	byKey := map[[2]int32]*cluster{}
	for i := range s.households {
		h := &s.households[i]
		if !h.planned() || s.startAtExit(h) || h.metres < 1 {
			continue
		}
		key := [2]int32{h.start, int32(math.Log(max(h.metres, onRoadM)) / math.Log(spurSpread))}
		c := byKey[key]
		if c == nil {
			c = &cluster{farthest: h}
			byKey[key], all = c, append(all, c)
		}
		if c.members, c.people = append(c.members, h), c.people+h.people; h.metres > c.farthest.metres {
			c.farthest = h
		}
	}
	return all
}

func (s *spurs) addNode(p orb.Point, roadNode int32) int32 {
	at := cutting.Wrapped(cutting.OnGrid(orb.LineString{p})[0])
	s.network.Nodes = append(s.network.Nodes, road.Node{ID: s.ids.At(at, s.roads.Nodes[roadNode].ID), At: at})
	return int32(len(s.network.Nodes) - 1)
}

// addSegment leads from v to the doorstep, and along the road to its node.
func (s *spurs) addSegment(v int32, d doorstep, roadNode int32, open directions) {
	whole, end := &s.roads.Segments[d.segment], s.shareOfEnd(d, roadNode)
	along, onRoad := math.Abs(d.along-end)*whole.Length, nearby.Slice(whole.Shape, d.along, end)
	if at := s.snap.node(roadNode); roadNode != whole.From && roadNode != whole.To { // the entrance of the grounds that the road is in
		along, onRoad = nearby.Metres(d.at, at), orb.LineString{d.at, at}
	}
	seconds := d.metres/s.Profile.Walk.Level.SpeedMS + along/s.passageOn(d.segment, false).speed
	metres, at := d.metres+along, s.network.Nodes[v].At
	if within := nearby.Metres(s.frame.point(at), d.from); within > apartM/2 { // from another entrance of a site
		onRoad, metres = slices.Insert(onRoad, 0, d.from), metres+within
	}
	s.addLink(road.Segment{From: v, To: roadNode, Length: metres, Shape: slices.Insert(onRoad, 0, at)}, seconds, open)
}

func (s *spurs) addLink(segment road.Segment, seconds float64, open directions) {
	segment.Way, segment.Shape = int32(len(s.roads.Ways)), cutting.OnGrid(segment.Shape)
	s.spurLinks[int32(len(s.network.Segments))] = flow.Link{
		Time:     flow.Steps(max(1, math.Round(seconds))),
		Capacity: flow.Units(max(1, math.Round(s.Profile.Access.OffRoadWidthM*s.Profile.Walk.Level.PeoplePerMS*3600))),
	}
	s.network.Segments, s.open = append(s.network.Segments, segment), append(s.open, open)
}
