package osmtags

import (
	"math"

	"wayout/road"
)

const (
	mostLanes  = 16
	sharedLane = 0.5
)

// countLanes fills in the lanes that cars may use, in the directions in which they may go.
func (r *reading) countLanes(way *road.Way) {
	total, forward, backward := r.lanes("lanes"), r.lanes("lanes:forward"), r.lanes("lanes:backward")
	if total > 0 && forward+backward > total {
		r.markOdd("lanes")
		forward, backward = 0, 0
	}
	switch both := r.lanes("lanes:both_ways"); {
	case both == 0 || total == 0 || both == 1 && total == 1:
	case both+max(forward, 1)+max(backward, 1) > total:
		r.markOdd("lanes:both_ways")
	default:
		total -= both // a turning lane in the middle carries nobody along
	}
	along, against := r.oneway(way.Highway)
	switch total, forward, backward = r.withoutReserved(total, forward, backward, along, against); {
	case !against:
		forward = firstPositive(forward, total-backward)
	case !along:
		backward = firstPositive(backward, total-forward)
	case r.word("oneway") == "alternating":
		forward, backward = sharedLane, sharedLane
	case r.word("oneway") == "reversible":
		forward, backward = total, total
	default:
		forward, backward = r.splitLanes(total, forward, backward)
	}
	if way.Forward.Cars {
		way.Forward.Lanes, way.Forward.Turns = r.readLaneLists(":forward", !against, forward)
	}
	if way.Backward.Cars {
		way.Backward.Lanes, way.Backward.Turns = r.readLaneLists(":backward", !along, backward)
	}
}

// splitLanes divides the lanes of a two-way road.
func (r *reading) splitLanes(total, forward, backward float32) (float32, float32) {
	switch {
	case total == 0 || forward > 0 && backward > 0:
		return forward, backward
	case total == 1:
		return sharedLane, sharedLane
	case forward == total || backward == total:
		r.markOdd("lanes")
	case forward > 0:
		return forward, total - forward
	case backward > 0:
		return total - backward, backward
	}
	half := float32(int(total) / 2) // nobody can count on an odd lane
	return half, half
}

// lanes returns a whole number of lanes, or 0. Of a fraction or a list it takes the safe end.
func (r *reading) lanes(key string) float32 {
	value := r.get(key)
	if value == "" || value == "0" && key != "lanes" {
		return 0
	}
	list := items(value)
	fewest := math.Inf(1)
	for _, item := range list {
		n, unit := quantity(item)
		if unit != "" {
			n = 0
		}
		fewest = min(fewest, n)
	}
	if fewest < 1 || fewest > mostLanes {
		r.markOdd(key)
		return 0
	}
	if len(list) > 1 || fewest != math.Floor(fewest) {
		r.markOdd(key)
	}
	return float32(math.Floor(fewest))
}

func firstPositive(a, b float32) float32 {
	if a > 0 {
		return a
	}
	return max(b, 0)
}
