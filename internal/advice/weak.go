package advice

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/flow"
	"wayout/internal/mapping"
	"wayout/planner"
	"wayout/road"
)

// So many of the busiest ways and bridges are replayed with a detour, and the worst of those planned again.
const (
	waysScreened    = 60
	bridgesScreened = 12
	mostCutting     = 3 // roads that cut a neighbourhood off; they would else crowd out the others
	mostSlowing     = 5
)

// A loss is a plan without one road.
type loss struct {
	road.WeakRoad
	*trial // nil if nobody gets out
	arc    flow.ArcID
}

// weakRoads returns the roads whose loss costs a plan most, with its exits and measures kept. Each street comes once.
func (a *adviser) weakRoads(ctx context.Context, now *trial, egress []road.SingleEgress) (weak []road.WeakRoad, err error) {
	a.report("looking for weak roads", -1)
	var losses []loss
	for _, arc := range now.busiest(egress[:min(mostCutting, len(egress))]) {
		losses = append(losses, loss{arc: arc})
	}
	if err := each(ctx, losses, func(l *loss) error { return l.screen(now) }); err != nil {
		return nil, err
	}
	losses = a.worstOf(now, losses)
	if err := each(ctx, losses, func(l *loss) error { return a.planWithout(ctx, now, l) }); err != nil {
		return nil, err
	}
	slices.SortStableFunc(losses, a.worse)
	for _, l := range losses {
		if a.cutsOff(l) || now.beats(l.score) {
			weak = append(weak, l.WeakRoad)
		}
	}
	return weak, nil
}

// worstOf keeps the worst losses, one for each street.
func (a *adviser) worstOf(now *trial, losses []loss) (worst []loss) {
	slices.SortStableFunc(losses, a.worse)
	seen, left := map[string]bool{}, map[bool]int{true: mostCutting, false: mostSlowing}
	for _, l := range losses {
		way := wayOf(now.Model, l.arc)
		if street := cmp.Or(way.Name, fmt.Sprint(way.ID)); !seen[street] && left[a.cutsOff(l)] > 0 {
			seen[street], worst = true, append(worst, l)
			left[a.cutsOff(l)]--
		}
	}
	return worst
}

// cutsOff reports whether a loss strands more than the few who live along the road itself.
func (a *adviser) cutsOff(l loss) bool {
	return l.trial == nil || l.PeopleCutOff >= max(a.settings.MinIslandPeople, 1)
}

// screen shuts the arc, and sends those who took it by the quickest way that is left.
func (l *loss) screen(now *trial) (err error) {
	t, without := *now, *now.Model.Network
	without.Arcs = slices.Clone(without.Arcs)
	without.Arcs[l.arc].Capacity = 0
	t.network = &without
	next := slices.Clone(now.routing.Next)
	next[without.Arcs[l.arc].From] = flow.NoArc
	if l.trial, err = t.repaired(now.routing.Exits, next); err == nil {
		l.leftOut = l.cutOff() // a search may yet find room for all
		l.measureAgainst(now)
		l.trial = &trial{score: l.score} // so many networks would not fit in memory
	}
	return err
}

// planWithout closes the road in the middle of the arc, as --closed does with a point, and plans again.
func (a *adviser) planWithout(ctx context.Context, now *trial, l *loss) (err error) {
	s, way := segmentOf(now.Model, l.arc), wayOf(now.Model, l.arc)
	l.WeakRoad = road.WeakRoad{Way: way.ID, Name: roadName(now.Model.Roads, s), Bridge: way.Bridge, Shape: mapping.Unwrap(s.Shape.Clone())}
	from, to := l.Shape[len(l.Shape)/2-1], l.Shape[len(l.Shape)/2]
	settings := now.settings
	settings.Closed = append(slices.Clip(settings.Closed), road.Place{Shape: geojson.NewGeometry(orb.MultiPoint{from, to}.Bound().Center())})
	if l.trial, err = a.replayWith(settings, now.measures, now.signs()); impossible(err) { // no exit is left
		l.PeopleCutOff = mapping.AnyPeople(now.network.Total())
		return nil
	} else if err != nil {
		return err
	}
	share := weakShare
	if a.cutsOff(*l) { // the others keep their routes
		share = trialShare
	}
	if l.trial, err = a.improve(ctx, l.trial, share); err == nil && l.leftOut > l.cutOff() {
		l.trial, err = a.findRoom(ctx, l.trial)
	}
	if err == nil {
		l.measureAgainst(now)
	}
	return err
}

// findRoom searches longer for a plan that overfills no exit. If there is none, it returns a plan
// for exits that hold everybody, which counts those who lack room as left out.
func (a *adviser) findRoom(ctx context.Context, t *trial) (*trial, error) {
	answer, err := planner.Solve(ctx, t.network, planner.Question{Exits: t.routing.Exits}, a.method(roomShare))
	if err == nil {
		return t.following(answer.Routing)
	}
	short, ok := errors.AsType[*planner.RoomError](err)
	if !ok && errors.Is(err, planner.ErrNoPlan) {
		return t, nil
	} else if !ok {
		return nil, err
	}
	roomy, network := *t, *t.network
	roomy.network, network.Limits = &network, slices.Clone(network.Limits)
	for v := range network.Limits {
		network.Limits[v].Room = 0
	}
	if t, err = roomy.following(t.routing); err == nil {
		t, err = a.improve(ctx, t, weakShare)
	}
	if err == nil {
		t.leftOut += mapping.AnyPeople(short.Lacking)
	}
	return t, err
}

func (l *loss) measureAgainst(now *trial) {
	l.EvacuationS, l.PeopleCutOff = int64(l.time), max(l.leftOut-now.leftOut, 0)
	l.PeopleOvertaken, _ = l.race()
}

// worse puts first the loss that cuts off the larger neighbourhood, and then that with the worse plan.
func (a *adviser) worse(l, m loss) int {
	rank := func(l loss) (s score) {
		if l.trial != nil {
			s = l.score
		}
		if s.leftOut = l.PeopleCutOff; !a.cutsOff(l) {
			s.leftOut = 0
		}
		return s
	}
	return rank(m).compare(rank(l))
}

// busiest returns the arcs that most people take, one for each way, and those of some single ways out.
func (t *trial) busiest(egress []road.SingleEgress) (arcs []flow.ArcID) {
	seen, left := map[*road.Way]bool{}, map[bool]int{false: waysScreened, true: bridgesScreened}
	for _, v := range t.byLoad() {
		arc := t.routing.Next[v]
		way := wayOf(t.Model, arc)
		isEgress := slices.ContainsFunc(egress, func(s road.SingleEgress) bool {
			return s.Way == way.ID && s.Shape.Equal(mapping.Unwrap(segmentOf(t.Model, arc).Shape.Clone()))
		})
		if isEgress || !seen[way] && left[way.Bridge] > 0 {
			seen[way], arcs = true, append(arcs, arc)
			left[way.Bridge]--
		}
	}
	return arcs
}
