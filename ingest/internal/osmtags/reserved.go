package osmtags

import (
	"cmp"
	"slices"
	"strings"

	"wayout/road"
)

// laneOwners are the vehicles for which a lane that counts in "lanes" may be reserved.
var laneOwners = []string{"psv", "bus", "taxi", "share_taxi", "minibus", "tram", "hov", "hgv"}

// withoutReserved takes the reserved lanes that tags count, or put on a side, from the numbers of
// lanes. A direction with lanes keeps one, since its cars must be somewhere.
func (r *reading) withoutReserved(total, forward, backward float32, along, against bool) (t, f, b float32) {
	if !slices.ContainsFunc(r.tags, mayReserveLanes) {
		return total, forward, backward
	}
	ahead, back := r.reservedLanes(":forward"), r.reservedLanes(":backward")
	switch { // what runs against a one-way road is not for cars
	case !against:
		back, backward = max(back, backward), 0
	case !along:
		ahead, forward = max(ahead, forward), 0
	}
	twoWay := along && against
	all := max(r.reservedLanes(""), r.busLanesBySide(twoWay), ahead+back)
	for left := all - ahead - back; left > 0; left-- {
		if forward-ahead >= backward-back && along || !against {
			ahead++
		} else {
			back++
		}
	}
	less := func(lanes, reserved, least float32) float32 { return max(lanes-reserved, min(lanes, least)) }
	forward, backward = less(forward, ahead, 1), less(backward, back, 1)
	if twoWay {
		return less(total, all, max(forward, 1)+max(backward, 1)), forward, backward
	}
	return less(total, all, 1), forward, backward
}

// reservedLanes reads lanes:psv and its like. A lane that is reserved at times counts as reserved.
func (r *reading) reservedLanes(direction string) (most float32) {
	for _, owner := range laneOwners {
		key := "lanes:" + owner + direction
		for _, value := range append(conditionalValues(r.word(key+":conditional")), r.word(key)) {
			if lanes, rest := quantity(value); rest == "" && lanes <= mostLanes {
				most = max(most, float32(int(lanes)))
			}
		}
	}
	return most
}

var busLanes = set("lane opposite_lane share_busway opposite_share_busway")

func (r *reading) busLanesBySide(twoWay bool) (lanes float32) {
	has := func(side string) bool {
		return busLanes[r.word("busway"+side)] || strings.HasSuffix(r.word("cycleway"+side), "share_busway")
	}
	switch left, right := has(":left"), has(":right"); {
	case has(":both"), left && right, has("") && twoWay && !left && !right:
		return 2
	case left, right, has(""):
		return 1
	}
	return 0
}

var withoutBrackets = strings.NewReplacer(" ", "", "(", "", ")", "")

// readLaneLists reads the tags that describe one direction lane by lane, such as turn:lanes and
// bus:lanes. They list cycle lanes too, which "lanes" does not count.
func (r *reading) readLaneLists(direction string, oneWay bool, counted float32) (lanes float32, turns road.TurnLanes) {
	if !slices.ContainsFunc(r.tags, listsLanes) {
		return counted, turns
	}
	list := func(key, suffix string) []string {
		value := r.word(key + direction + suffix)
		if oneWay {
			value = cmp.Or(value, r.word(key+suffix))
		}
		if value, _, _ = strings.Cut(value, "@"); value == "" || strings.Count(value, "|") > 2*mostLanes {
			return nil
		}
		return strings.Split(withoutBrackets.Replace(value), "|")
	}
	closed, arrows := closedLanes(list), list("turn:lanes", "")
	if len(arrows) == len(closed) {
		var open []string
		for i, arrow := range arrows {
			if !closed[i] {
				open = append(open, arrow)
			}
		}
		arrows = open
	}
	if lanes = counted; slices.Contains(closed, true) {
		open := float32(min(max(len(slices.DeleteFunc(closed, func(c bool) bool { return c })), 1), mostLanes))
		lanes = min(cmp.Or(counted, open), open)
	}
	if all := list("turn", ""); arrows == nil && len(all) == 1 {
		arrows = slices.Repeat(all, max(int(lanes), 1))
	}
	return lanes, countTurns(arrows)
}

// closedLanes returns for each lane whether cars are kept out of it.
func closedLanes(list func(key, suffix string) []string) (closed []bool) {
	each := func(key, suffix string, visit func(lane int, value string)) {
		for i, value := range list(key+":lanes", suffix) {
			if i == len(closed) {
				closed = append(closed, false)
			}
			visit(i, value)
		}
	}
	for _, suffix := range [...]string{"", ":conditional"} {
		for _, owner := range slices.Concat(laneOwners, []string{"bicycle", "cycleway"}) {
			each(owner, suffix, func(i int, value string) {
				closed[i] = closed[i] || owner != "hgv" && (value == "designated" || value == "only" || value == "lane")
			})
		}
		for _, mode := range [...]string{"access", "vehicle", "motor_vehicle", "motorcar"} {
			each(mode, suffix, func(i int, value string) {
				if p := permissions[value]; p > unsaid && (suffix == "" || p < visitors) {
					closed[i] = p < visitors
				}
			})
		}
	}
	return closed
}

// countTurns counts the arrows of the lanes, which come from left to right. A lane without an arrow
// goes through, and at the edge also makes the turn for which no lane has one.
func countTurns(lanes []string) (turns road.TurnLanes) {
	var slight uint8
	plain := func(lane string) bool { return lane == "" || lane == "none" }
	for _, lane := range lanes {
		has := func(arrows ...string) uint8 {
			if slices.ContainsFunc(items(lane), func(arrow string) bool { return slices.Contains(arrows, arrow) }) {
				return 1
			}
			return 0
		}
		turns.Left += has("left", "slight_left", "sharp_left")
		turns.Right += has("right", "slight_right", "sharp_right")
		turns.Reverse += has("reverse")
		turns.Through += has("through", "none", "merge_to_left", "merge_to_right")
		if slight += has("slight_left", "slight_right"); lane == "" {
			turns.Through++
		}
	}
	if turns == (road.TurnLanes{}) {
		return turns
	}
	if turns.Left == 0 && plain(lanes[0]) {
		turns.Left = 1
	}
	if turns.Right == 0 && plain(lanes[len(lanes)-1]) {
		turns.Right = 1
	}
	turns.Through = cmp.Or(turns.Through, slight) // at a fork, both branches look straight
	return turns
}
