package spanning

import (
	"math"

	"wayout/flow"
	"wayout/road"
)

// A passage is what one direction of a way offers to one mode.
type passage struct {
	speed    float64 // metres a second
	capacity float64 // people an hour
	tagged   bool
}

func (p passage) link(metres float64) flow.Link {
	return flow.Link{
		Time:     flow.Steps(max(1, math.Round(metres/p.speed))),
		Capacity: flow.Units(max(1, math.Round(p.capacity))),
	}
}

func admits(d road.Direction, mode road.Mode) bool {
	return mode == road.Drive && d.Cars || mode == road.Walk && d.Walkers
}

func stops(n *road.Node, mode road.Mode) bool {
	return mode == road.Drive && n.StopsCars || mode == road.Walk && n.StopsWalkers
}

func isMotorway(w *road.Way) bool {
	return w.Highway == "motorway" || w.Highway == "motorway_link" || w.Expressway
}

func isUnderground(w *road.Way) bool { return w.Tunnel || w.Level < 0 }

// isOrdinary reports whether a way can be joined anywhere, and not only at its ends.
func isOrdinary(w *road.Way) bool { return !w.Tunnel && !w.Bridge && w.Level == 0 && !isMotorway(w) }

func isSealedInTheOpen(w *road.Way) bool { return (w.Bridge || isMotorway(w)) && !isUnderground(w) }

// tagsOf returns the tags of one direction of a segment, or those of the other if the mode may go only that way.
func (b *builder) tagsOf(segment int32, reversed bool) road.Direction {
	way := b.wayOf(segment)
	if reversed && admits(way.Backward, b.Mode) || !admits(way.Forward, b.Mode) {
		return way.Backward
	}
	return way.Forward
}

func (b *builder) passageOn(segment int32, reversed bool) passage {
	if b.Mode == road.Walk {
		return walkingPassage(b.wayOf(segment), &b.Profile.Walk)
	}
	class, _ := b.classOn(segment, reversed)
	return passage{class.SpeedKMH / 3.6, class.Lanes * class.CarsPerLaneHour * b.Profile.Drive.PeoplePerCar, b.tagsOf(segment, reversed).Lanes > 0}
}

// through narrows a passage for walkers to what the turnstile or the gate at its start lets through.
func (b *builder) through(n *road.Node, p passage) passage {
	if b.Mode != road.Walk || listed(b.rules.openNodes, n.ID) {
		return p
	}
	if n.Limits.Walkers&road.Turnstile != 0 {
		p.capacity = min(p.capacity, b.Profile.Access.TurnstilePeopleHour)
	}
	if n.Limits.WidthM > 0 && !n.StopsCars { // bollards have several gaps of that width
		p.capacity = min(p.capacity, float64(n.Limits.WidthM)*b.Profile.Walk.Level.PeoplePerMS*3600)
	}
	return p
}

func walkingPassage(w *road.Way, p *road.Walking) passage {
	pace := p.Level
	if w.Highway == "steps" {
		pace = p.Steps
	}
	width, tagged := walkingWidth(w, p)
	return passage{pace.SpeedMS, width * pace.PeoplePerMS * 3600, tagged}
}

// walkingWidth ignores the width tag of a road with pavements: it measures the carriageway.
func walkingWidth(w *road.Way, p *road.Walking) (metres float64, tagged bool) {
	pavement, isRoad := p.PavementWidthM[w.Highway]
	switch {
	case !isRoad && w.Width > 0:
		return float64(w.Width), true
	case !isRoad:
		return ofClass(p.PathWidthM, w.Highway), false
	case w.Pavements == road.PavementsUntagged:
		return max(p.UntaggedPavements*pavement, p.RoadsideWidthM), false
	case w.Pavements == road.PavementsBoth:
		return 2 * pavement, true
	case w.Pavements == road.PavementsOne:
		return pavement, true
	}
	return p.RoadsideWidthM, true
}

func ofClass[T any](classes map[string]T, highway string) T {
	if value, ok := classes[highway]; ok {
		return value
	}
	return classes[road.OtherClass]
}
