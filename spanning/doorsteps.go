package spanning

import (
	"math"

	"github.com/paulmach/orb"

	"wayout/road"
	"wayout/spanning/internal/nearby"
)

// detourM is how much farther people walk to keep out of an enclosure or off a doubtful road.
const detourM = 100

// A doorstep is where somebody joins the roads.
type doorstep struct {
	node     int32 // the end of the segment that they count at; -1 if no road is in reach
	segment  int32
	along    float64   // share of the segment's length
	from, at orb.Point // off the road and on it
	metres   float64   // between the two

	obstacle road.ObstacleKind // an enclosure that they pass, or what keeps them from every road
}

var noDoorstep = doorstep{node: -1, metres: math.Inf(1)}

func (d doorstep) found() bool { return d.node >= 0 }

// A wish says which doorsteps will do. A test that is nil passes all.
type wish struct {
	way  func(*road.Way) bool
	node func(int32) bool
	spot func(nearby.Spot) bool
}

// and returns the wish with one more test of the spot.
func (w wish) and(test func(nearby.Spot) bool) wish {
	if first := w.spot; first != nil {
		w.spot = func(s nearby.Spot) bool { return first(s) && test(s) }
	} else {
		w.spot = test
	}
	return w
}

// nearest returns the nearest doorstep within reach as the crow flies.
func (s *snapper) nearest(p orb.Point, reach float64, w wish) doorstep {
	usable := func(v int32) bool { return w.node == nil || w.node(v) }
	spot, ok := s.index.NearestWhere(p, reach, func(line int32) bool {
		segment := &s.roads.Segments[s.segments[line]]
		return (usable(segment.From) || usable(segment.To)) && (w.way == nil || w.way(&s.roads.Ways[segment.Way]))
	}, w.spot)
	if !ok {
		return noDoorstep
	}
	segment := &s.roads.Segments[s.segments[spot.Line]]
	d := doorstep{node: segment.From, segment: s.segments[spot.Line], along: spot.Along, from: p, at: spot.At, metres: spot.Metres}
	if !usable(segment.From) || spot.Along > 0.5 && usable(segment.To) {
		d.node = segment.To
	}
	return d
}

// walkTo returns the nearest doorstep with no obstacle before it. An enclosure is taken to have a gate
// if there is no near way round it.
func (b *builder) walkTo(p orb.Point, reach float64, w wish) doorstep {
	d := b.snap.nearest(p, reach, w)
	if !d.found() {
		return d
	}
	if d.obstacle = b.land.Between(p, d.at); d.obstacle != "" && d.obstacle != road.Enclosure {
		blocked := noDoorstep
		blocked.obstacle = d.obstacle
		if d = b.snap.nearest(p, reach, w.and(func(s nearby.Spot) bool {
			obstacle := b.land.Between(p, s.At)
			return obstacle == "" || obstacle == road.Enclosure
		})); !d.found() {
			return blocked
		}
		d.obstacle = b.land.Between(p, d.at)
	}
	if d.obstacle == road.Enclosure {
		isClear := func(s nearby.Spot) bool { return b.land.Between(p, s.At) == "" }
		if round := b.snap.nearest(p, min(reach, d.metres+detourM), w.and(isClear)); round.found() {
			return round
		}
	}
	return d
}

// join returns the doorstep on an ordinary road that somebody at p would take. They prefer a spot
// that is no last resort, and with keepSafe one outside the hazard.
func (b *builder) join(p orb.Point, reach float64, usable func(int32) bool, keepSafe bool) doorstep {
	liked := func(segment int32, at orb.Point) bool {
		way := &b.roads.Ways[b.roads.Segments[segment].Way]
		return b.rules.ofWay(way)&b.rules.lastResort == 0 && (!keepSafe || b.hazard == nil || !b.hazard.Contains(at))
	}
	w := wish{way: isOrdinary, node: usable}
	d := b.walkTo(p, reach, w)
	if d.found() && !liked(d.segment, d.at) {
		w = w.and(func(s nearby.Spot) bool { return liked(b.snap.segments[s.Line], s.At) })
		if better := b.walkTo(p, min(reach, d.metres+detourM), w); better.found() {
			d = better
		}
	}
	return b.onOwnSide(d, usable)
}

// onOwnSide moves a doorstep to the other end of its segment if the nearer one is a gate, a ford or
// the like, or lies across the edge of the hazard.
func (b *builder) onOwnSide(d doorstep, usable func(int32) bool) doorstep {
	if !d.found() {
		return d
	}
	wrong := func(v int32) bool {
		return b.rules.ofNode(&b.roads.Nodes[v])&(b.rules.lastResort|road.Turnstile) != 0 ||
			b.hazard != nil && b.inHazard(v) != b.hazard.Contains(d.at)
	}
	s := &b.roads.Segments[d.segment]
	if other := s.From + s.To - d.node; wrong(d.node) && !wrong(other) && usable(other) && b.before.partOf[other] == b.before.partOf[d.node] {
		d.node = other
	}
	return d
}

// homeDoorstep is on an ordinary road, or failing that on a bridge or a motorway on which p lies.
func (b *builder) homeDoorstep(p orb.Point, usable func(int32) bool) doorstep {
	d := b.join(p, b.MaxSnapM, usable, false)
	if d.found() {
		return d
	}
	if on := b.snap.nearest(p, min(b.MaxSnapM, onRoadM), wish{way: isSealedInTheOpen, node: usable}); on.found() {
		return b.onOwnSide(on, usable)
	}
	return d
}

// siteDoorstep is on an ordinary road, unless p was put right on a motorway or a bridge, or
// beside one where there is no other.
func (b *builder) siteDoorstep(p orb.Point, usable func(int32) bool, keepSafe bool) doorstep {
	d, reach := b.join(p, b.MaxSnapM, usable, keepSafe), float64(onRoadM)
	if !d.found() {
		reach = medianM / 2
	}
	if on := b.snap.nearest(p, min(b.MaxSnapM, reach), wish{way: isSealedInTheOpen, node: usable}); on.metres < d.metres {
		return b.onOwnSide(on, usable)
	}
	return d
}

// shareOfEnd returns where on its segment a doorstep's end v is.
func (b *builder) shareOfEnd(d doorstep, v int32) float64 {
	if v == b.roads.Segments[d.segment].From {
		return 0
	}
	return 1
}
