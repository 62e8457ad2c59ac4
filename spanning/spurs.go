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
	open    []directions // by segment
}

// addSpurs moves homes and sites that are off the roads to nodes of their own. It returns the graph
// of the open directions with the spurs, and the people who start at each of its nodes.
func (b *builder) addSpurs(open []directions) (g *streetGraph, starting []int64) {
	s := &spurs{builder: b, ids: cutting.NewIDs(b.roads.Nodes), network: *b.roads, open: open}
	onFoot := road.Direction{Walkers: true, Cars: b.Mode == road.Drive}
	s.network.Ways = append(slices.Clip(b.roads.Ways), road.Way{Highway: road.OffRoad, Forward: onFoot, Backward: onFoot})
	s.network.Nodes, s.network.Segments = slices.Clip(b.roads.Nodes), slices.Clip(b.roads.Segments)
	if len(b.exitSites) > 0 {
		b.exits = s.addSites(b.exitSites)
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

// addSites returns the nodes of the sites, and records their names. A node keeps the first name it gets.
func (s *spurs) addSites(sites []placedSite) (nodes []int32) {
	for i := range sites {
		site := &sites[i]
		if site.offRoad {
			v := s.addNode(site.doors[0], site.entrances[0])
			for j, door := range site.doors {
				s.addSegment(v, door, site.entrances[j], againstWay)
			}
			site.entrances = []int32{v}
		}
		for _, v := range site.entrances {
			if nodes = append(nodes, v); s.names[v] == "" {
				s.names[v] = site.name
			}
		}
	}
	return nodes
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
			v := s.addNode(h.doorstep, h.start)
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

// startAtExit moves a household to a given exit if it lives there.
func (s *spurs) startAtExit(h *household) bool {
	for _, site := range s.exitSites {
		onGrounds := site.grounds != nil && site.grounds.Contains(h.from)
		if s.hazard == nil && (onGrounds || site.offRoad && nearby.Metres(h.from, site.doors[0].from) <= siteSlackM) {
			h.start = s.nearestOf(site.entrances, h.from, s.network.Nodes)
			return true
		}
	}
	return false
}

func (s *spurs) addNode(d doorstep, roadNode int32) int32 {
	at := cutting.Wrapped(cutting.OnGrid(orb.LineString{d.from})[0])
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
	shape := cutting.OnGrid(slices.Insert(onRoad, 0, s.network.Nodes[v].At))
	pace := s.Profile.Walk.Level
	seconds := d.metres/pace.SpeedMS + along/s.passageOn(d.segment, false).speed
	s.spurLinks[int32(len(s.network.Segments))] = flow.Link{
		Time:     flow.Steps(max(1, math.Round(seconds))),
		Capacity: flow.Units(max(1, math.Round(s.Profile.Access.OffRoadWidthM*pace.PeoplePerMS*3600))),
	}
	segment := road.Segment{Way: int32(len(s.roads.Ways)), From: v, To: roadNode, Length: d.metres + along, Shape: shape}
	s.network.Segments, s.open = append(s.network.Segments, segment), append(s.open, open)
}
