package spanning

import (
	"cmp"
	"math"
	"slices"

	"wayout/road"
	"wayout/spanning/internal/cutting"
	"wayout/spanning/internal/front"
	"wayout/spanning/internal/nearby"
)

// Each node slows the search, so one is added only where it changes a time noticeably.
const (
	pieceM        = 200 // a road of over twice this length is cut evenly, so that exits can open along it
	farthestM     = 150 // nobody starts farther from their doorstep
	siteSlackM    = 25  // nor does a site lie farther from its node, along the road or off it
	edgeSlackM    = 10  // nor a road's first safe node from the edge of the hazard
	closingSlackS = 20  // nor does a road close so much sooner than its traffic must be past the hazard
	slightS       = 20  // a shorter way is never worth a node
	meanChangeS   = 0.3 // a longer one is, if it changes the mean trip of all people by this much
)

// matters reports whether a way that some people take is worth a node.
func (b *builder) matters(people int64, seconds float64) bool {
	return seconds >= slightS && float64(people)*seconds >= meanChangeS*float64(b.people)
}

// cutAtEdges cuts the roads where they leave the hazard or enter the grounds of a site, where they are long, and
// where the hazard reaches one part much sooner than another.
func (b *builder) cutAtEdges() {
	var outlines []road.Place
	for _, place := range slices.Concat(b.Exits, b.Candidates) {
		if len(nearby.Split(place.Shape.Geometry()).Polygons) > 0 {
			outlines = append(outlines, place)
		}
	}
	grounds, places := nearby.NewShapes(nearby.Split(b.frame.shapes(outlines)).Polygons), cutting.Places{}
	for i := range b.roads.Segments {
		s := &b.roads.Segments[i]
		way := &b.roads.Ways[s.Way]
		if !b.rules.admitsWay(way) {
			continue
		}
		var shares []float64
		switch {
		case b.hazard != nil && way.Bridge: // nobody is out in the middle of one
			shares = b.edgeCuts(s, b.hazard, false, s.Length)
		case b.hazard != nil:
			shares = b.edgeCuts(s, b.hazard, false, edgeSlackM)
		}
		if b.front != nil {
			shares = append(shares, b.front.Cuts(b.frame.line(s.Shape), s.Length, b.passageOn(int32(i), false).speed, closingSlackS)...)
		}
		if len(outlines) > 0 && isOrdinary(way) {
			shares = append(shares, b.edgeCuts(s, grounds, true, siteSlackM)...)
		}
		if pieces := math.Ceil(s.Length / pieceM); pieces > 2 && b.exitsMayOpenAnywhere() && !isUnderground(way) {
			for piece := 1.0; piece < pieces; piece++ {
				shares = append(shares, piece/pieces)
			}
		}
		if shares != nil {
			places[int32(i)] = shares
		}
	}
	if len(places) > 0 {
		b.roads = cutting.Cut(b.roads, places)
	}
}

// edgeCuts returns the shares at which a segment needs a node just past the edge of the shapes: inside
// them or outside. A stretch on the other side gets a node in its middle if it has none.
func (b *builder) edgeCuts(s *road.Segment, shapes *nearby.Shapes, inside bool, slackM float64) (shares []float64) {
	line := b.frame.line(s.Shape)
	ends := shapes.Crossings(line)
	if len(ends) == 0 {
		return nil
	}
	ends = append(ends, 0, 1)
	slices.Sort(ends)
	ends = slices.Compact(ends)
	isPast := func(i int) bool { return shapes.Contains(nearby.At(line, (ends[i]+ends[i+1])/2)) == inside }
	for first, next := 0, 0; first < len(ends)-1; first = next {
		past := isPast(first)
		for next++; next < len(ends)-1 && isPast(next) == past; {
			next++
		}
		from, to := ends[first], ends[next]
		step, short := 1/s.Length, (to-from)*s.Length <= slackM
		switch {
		case past && !inside && (to-from)*s.Length < front.SliverM:
		case from > 0 && to < 1 && (!past || short):
			shares = append(shares, (from+to)/2)
		case !past || short:
		default:
			shares = append(shares, from+step, to-step)
			shares = slices.DeleteFunc(shares, func(share float64) bool { return share == step || share == 1-step })
		}
	}
	return shares
}

// doorstepCuts returns where people and sites lie too far along their road from the node that they count at.
func (b *builder) doorstepCuts() cutting.Places {
	places := cutting.Places{}
	offBy := func(d doorstep) float64 {
		v, _ := b.nodeAfterClosures(d)
		gap := math.Abs(d.along - b.shareOfEnd(d, v))
		for _, share := range places[d.segment] {
			if stretch, closed := b.closed[d.segment]; !closed || (share < stretch.from) == (d.along < stretch.from) {
				gap = min(gap, math.Abs(d.along-share))
			}
		}
		return gap * b.roads.Segments[d.segment].Length
	}
	for _, d := range b.siteDoorsteps {
		if offBy(d) > siteSlackM {
			places[d.segment] = append(places[d.segment], d.along)
		}
	}
	needsCut := func(h *household) bool {
		metres := offBy(h.doorstep)
		return metres > farthestM || b.matters(h.people, metres/b.passageOn(h.segment, false).speed)
	}
	var misplaced []*household
	for i := range b.households {
		if h := &b.households[i]; h.found() && needsCut(h) {
			misplaced = append(misplaced, h)
		}
	}
	slices.SortStableFunc(misplaced, func(x, y *household) int { return cmp.Compare(y.people, x.people) })
	for _, h := range misplaced {
		if needsCut(h) {
			places[h.segment] = append(places[h.segment], h.along)
		}
	}
	return places
}
