package advice

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"wayout/flow"
	"wayout/planner"
	"wayout/road"
)

// So many of the busiest streets and bridges are replayed with a detour, and the worst of those planned again.
const (
	streetsScreened = 8
	bridgesScreened = 4
	mostWeakRoads   = 5
)

// A loss is a plan without one road.
type loss struct {
	road.WeakRoad
	*trial // nil if nobody gets out
}

// weakRoads returns the roads whose loss costs a plan most, with its exits and measures kept.
func (a *adviser) weakRoads(ctx context.Context, now *trial) (weak []road.WeakRoad, err error) {
	a.report("looking for weak roads", 0)
	var losses []loss
	signs := now.signs()
	for _, arc := range now.busiest() {
		l, err := a.lose(now, arc, signs)
		if err = cmp.Or(ctx.Err(), err); err != nil {
			return nil, err
		}
		losses = append(losses, l)
	}
	slices.SortStableFunc(losses, a.worse)
	losses = losses[:min(mostWeakRoads, len(losses))]
	for i := range losses {
		a.report("looking for weak roads", float64(i+1)/float64(len(losses)+1))
		if l := &losses[i]; l.trial != nil {
			if l.trial, err = a.improve(ctx, l.trial, weakShare); err != nil {
				return nil, err
			}
			l.measureAgainst(now)
		}
	}
	slices.SortStableFunc(losses, a.worse)
	for _, l := range losses {
		if l.trial == nil || now.beats(l.score) || l.PeopleCutOff >= a.neighbourhood() {
			weak = append(weak, l.WeakRoad)
		}
	}
	return weak, nil
}

func (a *adviser) neighbourhood() int64 { return max(a.settings.MinIslandPeople, 1) }

// lose closes a road in the middle of an arc, as --closed does with a point.
func (a *adviser) lose(now *trial, arc flow.ArcID, signs *road.Plan) (l loss, err error) {
	s, way := segmentOf(now.Model, arc), wayOf(now.Model, arc)
	l.WeakRoad = road.WeakRoad{Way: way.ID, Name: roadName(now.Model.Roads, s), Bridge: way.Bridge, Shape: unwrapped(s.Shape)}
	from, to := l.Shape[len(l.Shape)/2-1], l.Shape[len(l.Shape)/2]
	settings := now.settings
	settings.Closed = append(slices.Clip(settings.Closed), road.Place{Shape: geojson.NewGeometry(orb.MultiPoint{from, to}.Bound().Center())})
	if l.trial, err = a.replayWith(settings, now.measures, signs); errors.Is(err, planner.ErrNoPlan) {
		l.PeopleCutOff = people(now.network.Total())
		return l, nil
	} else if err != nil {
		return l, err
	}
	l.measureAgainst(now)
	return l, nil
}

func (l *loss) measureAgainst(now *trial) {
	l.EvacuationS, l.PeopleCutOff = int64(l.time), max(l.leftOut-now.leftOut, 0)
}

// worse puts first the loss that cuts off the larger neighbourhood, and then that with the worse plan.
func (a *adviser) worse(l, m loss) int {
	rank := func(l loss) (s score) {
		if l.trial != nil {
			s = l.score
		}
		if s.leftOut = l.PeopleCutOff; s.leftOut < a.neighbourhood() && l.trial != nil {
			s.leftOut = 0
		}
		return s
	}
	return rank(m).compare(rank(l))
}

// busiest returns the arcs that most people take, one for each street or bridge on the way to an exit.
func (t *trial) busiest() (arcs []flow.ArcID) {
	type street struct {
		name string
		way  int64 // if it has no name, or is a bridge
		exit flow.Node
	}
	seen, left := map[street]bool{}, map[bool]int{false: streetsScreened, true: bridgesScreened}
	for _, v := range t.byLoad() {
		way := wayOf(t.Model, t.routing.Next[v])
		key := street{name: way.Name, exit: t.passages[v].Exit}
		if way.Name == "" || way.Bridge {
			key = street{way: way.ID}
		}
		if !seen[key] && left[way.Bridge] > 0 {
			seen[key], arcs = true, append(arcs, t.routing.Next[v])
			left[way.Bridge]--
		}
	}
	return arcs
}
