package junction

import (
	"cmp"
	"math"
	"slices"

	"wayout/flow"
	"wayout/road"
)

// A Turn is a flow.Turn with what limits it, in words.
type Turn struct {
	flow.Turn
	Cause string
}

// A move is how a driver goes from one street to the next.
type move uint8

const (
	through move = iota
	left
	right
	reverse
)

// Up to the first change of heading a driver goes through, and from the second on sharply back.
const throughDegrees, reverseDegrees = 45, 125

// A survey works out the turns of a map.
type survey struct {
	*controls
	profile    *road.Driving
	side       road.Side
	start, end []float64 // by arc: the headings
}

// FindTurns returns the turns of all junctions and stop lines, in the order that a flow.Network wants.
// On an unknown side traffic keeps to the right.
func (m *Map) FindTurns(p *road.Driving, side road.Side) (turns []Turn) {
	s := &survey{controls: m.findControls(p.Junctions.SizeM), profile: p, side: side}
	s.start, s.end = make([]float64, len(m.Arcs)), make([]float64, len(m.Arcs))
	for a := range m.Streets {
		s.start[a], s.end[a] = m.Streets[a].headings()
	}
	for a := range flow.ArcID(len(m.Arcs)) {
		v := m.Arcs[a].To
		if m.offRoad(a) || !s.isJunction(v) && s.atEnd[a] == road.NoControl {
			continue
		}
		exits := m.onward(m.Out.Of(v), a)
		control := s.of(a, s.hasPriority(a, exits))
		for _, b := range exits {
			turn := s.turn(a, b, exits, control)
			if m.Policed[v] {
				turn = s.directed(turn)
			}
			turns = append(turns, turn)
		}
	}
	return turns
}

func (s *survey) move(a, b flow.ArcID) move {
	switch angle := math.Remainder(s.start[b]-s.end[a], 360); {
	case math.Abs(angle) <= throughDegrees || !s.isJunction(s.Arcs[a].To) || s.Streets[a].Way.Roundabout && s.Streets[b].Way.Roundabout:
		return through
	case math.Abs(angle) >= reverseDegrees:
		return reverse
	case angle > 0:
		return left
	}
	return right
}

// hasPriority reports whether an approach need not give way: no street that crosses it outranks it,
// and if one is its equal, that one ends here and the approach goes on.
func (s *survey) hasPriority(a flow.ArcID, exits []flow.ArcID) bool {
	own, equals := &s.Streets[a], 0
	if own.Way.Roundabout || !s.isJunction(s.Arcs[a].To) {
		return true
	}
	for _, other := range s.onward(s.In.Of(s.Arcs[a].To), a) {
		rival, oncoming := &s.Streets[other], math.Abs(math.Remainder(s.end[other]-s.end[a]-180, 360)) <= throughDegrees
		switch {
		case rival.Way.Roundabout:
			return false
		case oncoming || s.atEnd[other] != road.NoControl:
		case rival.rank() > own.rank():
			return false
		case rival.rank() == own.rank():
			equals++
		}
	}
	return equals == 0 || equals == 1 && slices.ContainsFunc(exits, func(b flow.ArcID) bool { return s.move(a, b) == through })
}

func (s *survey) turn(a, b flow.ArcID, exits []flow.ArcID, control road.Control) Turn {
	from, to, mv := &s.Streets[a], &s.Streets[b], s.move(a, b)
	gate, cause := s.gate(control, from.Way.Roundabout || to.Way.Roundabout)
	rate, delay := min(from.CarsPerLaneHour, cmp.Or(gate.CarsPerLaneHour, from.CarsPerLaneHour)), gate.DelayS
	if from.Way.Roundabout && control == road.NoControl || s.waitedAlready(a, control) {
		delay = 0
	}
	if mv != through {
		bend, name := s.bend(mv)
		if rate, delay = min(rate, bend.CarsPerLaneHour), delay+bend.DelayS; cause != "" {
			name += ", "
		}
		cause = name + cause
	}
	if control >= road.CrossingSignals {
		rate *= s.greenShare(control, s.Arms[s.Arcs[a].To])
	}
	if short := s.profile.Junctions.ShortBlock; (control != road.NoControl || mv != through) && !from.Way.Roundabout {
		if before, _ := s.behind(a, from.Segment.Length, short.LengthM); before != flow.NoNode {
			rate, cause = rate*short.Share, cause+", short block"
		}
	}
	lanes := s.lanes(a, b, exits, control)
	sharedLanes := lanes
	if control < road.CrossingSignals && !s.mergesFreely(b) {
		apart := min(from.borrowed(), to.borrowed(), lanes-1) // those who join do not cross the reversed lanes
		sharedLanes = 1 + apart + (lanes-1-apart)*s.profile.Junctions.ExtraLaneShare
	}
	if from.Way.Roundabout || to.Way.Roundabout { // those in the inner lane must find gaps in the outer one
		lanes = sharedLanes
	}
	link := flow.Link{Time: flow.Steps(math.Round(delay)), Capacity: s.people(lanes * rate)}
	return Turn{flow.Turn{From: a, To: b, Link: link, Shared: s.people(sharedLanes * rate)}, cmp.Or(cause, "fewer lanes ahead")}
}

func (s *survey) people(cars float64) flow.Units {
	return flow.Units(max(1, math.Round(cars*s.profile.PeoplePerCar)))
}

// gate returns what a control does to a lane. A rate of 0 leaves the street's own.
func (s *survey) gate(control road.Control, atRoundabout bool) (road.Movement, string) {
	switch j := &s.profile.Junctions; {
	case control == road.Signals:
		return road.Movement{DelayS: j.Signals.DelayS}, "signals"
	case control == road.CrossingSignals:
		return road.Movement{DelayS: j.CrossingSignals.DelayS}, "crossing signals"
	case control == road.AllWayStop:
		return j.AllWayStop, "all-way stop"
	case control == road.Stop:
		return j.Stop, "stop sign"
	case control == road.MiniRoundabout || atRoundabout:
		return j.Roundabout, "roundabout"
	case control == road.GiveWay:
		return j.GiveWay, "give way"
	}
	return road.Movement{}, ""
}

// greenShare is less for each arm beyond those of a crossroads, which has two phases.
func (s *survey) greenShare(control road.Control, arms int) float64 {
	if control == road.Signals {
		return s.profile.Junctions.Signals.GreenShare * 2 / float64(2+max(arms-4, 0))
	}
	return s.profile.Junctions.CrossingSignals.GreenShare
}

func (s *survey) bend(mv move) (road.Movement, string) {
	j, name := &s.profile.Junctions, "right turn"
	if mv == left {
		name = "left turn"
	}
	switch {
	case mv == reverse:
		return j.SharpTurn, "sharp turn"
	case (mv == left) == (s.side == road.SideLeft):
		return j.NearTurn, name
	}
	return j.FarTurn, name
}

// lanes returns how many lanes of the junction a turn fills at a time.
func (s *survey) lanes(a, b flow.ArcID, exits []flow.ArcID, control road.Control) float64 {
	from, to, mv := &s.Streets[a], &s.Streets[b], s.move(a, b)
	if mv == through && control <= road.GiveWay && s.mergesFreely(b) {
		return max(to.Lanes, 1)
	}
	lanes := from.OwnLanes
	if tagged := s.taggedLanes(a, mv, exits); tagged > 0 {
		lanes = min(lanes, tagged)
	} else if mv != through && slices.ContainsFunc(exits, func(c flow.ArcID) bool { return s.move(a, c) == through }) {
		lanes = min(lanes, 1)
	} else if mv != through {
		lanes = max(math.Floor(lanes/float64(len(exits))), min(lanes, 1))
	}
	return max(min(lanes+from.borrowed(), to.Lanes), 1) // reversed lanes have no arrows
}

// mergesFreely reports whether those who enter an arc from several sides need not take turns:
// it has a lane for each of theirs, or is a motorway, which they join at speed.
func (s *survey) mergesFreely(b flow.ArcID) bool {
	feeders := s.onward(s.In.Of(s.Arcs[b].From), b)
	var lanes float64
	for _, a := range feeders {
		lanes += s.Streets[a].Lanes
	}
	return len(feeders) > 1 && (lanes <= s.Streets[b].Lanes || s.Streets[b].Way.Highway == "motorway")
}

// taggedLanes returns the lanes whose arrows allow a move, or 0 if arrows do not decide. They hold at the end of their way.
func (s *survey) taggedLanes(a flow.ArcID, mv move, exits []flow.ArcID) float64 {
	from := &s.Streets[a]
	arrows := from.direction().Turns
	if arrows == (road.TurnLanes{}) || !s.isJunction(s.Arcs[a].To) ||
		mv == through && slices.ContainsFunc(exits, func(b flow.ArcID) bool { return s.Streets[b].Way == from.Way }) {
		return 0
	}
	lanes := [...]uint8{through: arrows.Through, left: arrows.Left, right: arrows.Right, reverse: arrows.Reverse}[mv]
	if mv == through && lanes == 0 { // a fork, or the near half of a divided road
		lanes = max(arrows.Left, arrows.Right)
	}
	return max(float64(lanes), 1)
}
