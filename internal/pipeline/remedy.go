package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"wayout/flow"
	"wayout/internal/fault"
	"wayout/internal/wording"
	"wayout/planner"
	"wayout/spanning"
)

// withRemedy puts the planner's reasons into seconds and flags.
func (p *Problem) withRemedy(err error) error {
	if missed, ok := errors.AsType[*planner.DeadlineError](err); ok {
		return fault.Reword(err, missed.Explain(asTime, "--within "+asTime(missed.Best)))
	}
	if short, ok := errors.AsType[*planner.RoomError](err); ok {
		return fault.Reword(err, p.lackOfRoom(short))
	}
	tooFew, ok := errors.AsType[*planner.TooFewExitsError](err)
	if !ok {
		return err
	}
	islands, k := p.Model.Islands, p.settings.K
	if k < 1 || k >= len(islands) || islands[k] == islands[0] {
		return fmt.Errorf("%w; use -k %d, or pick an island with --bbox or --boundary", err, tooFew.Needed)
	}
	return fmt.Errorf("%w; use -k %d, pick an island with --bbox or --boundary, or leave out the small ones with --min-island-people %d", err, tooFew.Needed, islands[k]+1)
}

// lackOfRoom says how many places are lacking, where, and whether that is proved.
func (p *Problem) lackOfRoom(e *planner.RoomError) string {
	const mostNamed = 8
	inPeople := func(amount flow.Units) string { return wording.Count(int64(amount / spanning.UnitsPerPerson)) }
	var names []string
	for _, v := range e.Exits[:min(mostNamed, len(e.Exits))] {
		names = append(names, fmt.Sprintf("%s (holds %s)", p.placeName(v), inPeople(p.Model.Network.LimitAt(v).Room)))
	}
	if len(e.Exits) > mostNamed {
		names = append(names, fmt.Sprintf("%d more", len(e.Exits)-mostNamed))
	}
	where, lacking, remedy := strings.Join(names, ", "), inPeople(e.Lacking), "add a site, or raise a capacity"
	if p.settings.K > 0 {
		remedy = "raise -k, " + remedy
	}
	switch {
	case e.Crowd != flow.NoNode:
		return fmt.Sprintf("%v: the %s people at %s all follow one sign, and the largest site that they can reach lacks %s places for them; raise its capacity, or give the population in smaller groups",
			planner.ErrNoPlan, inPeople(p.Model.Network.Supply[e.Crowd]), p.placeName(e.Crowd), lacking)
	case e.Proved && len(e.Exits) == 0:
		return fmt.Sprintf("%v has room for everyone: at least %s places are lacking, on islands that are left with no exit; %s, or leave them out with --min-island-people", planner.ErrNoPlan, lacking, remedy)
	case e.Proved && p.settings.K > 0:
		return fmt.Sprintf("%v has room for everyone: at least %s places are lacking even with the roomiest exits: %s; %s", planner.ErrNoPlan, lacking, where, remedy)
	case e.Proved:
		return fmt.Sprintf("%v has room for everyone: at least %s places are lacking among those who can reach only %s; %s", planner.ErrNoPlan, lacking, where, remedy)
	}
	return fmt.Sprintf("%v found that has room for everyone, though one may exist: with one sign at each junction, the best lacks %s places at %s; %s, or search with more --effort",
		planner.ErrNoPlan, lacking, where, remedy)
}

func (p *Problem) placeName(v flow.Node) string {
	at := p.Model.Roads.Nodes[p.Model.Nodes[v]].At
	return cmp.Or(p.Model.SiteNames[v], fmt.Sprintf("the place %.5f,%.5f", at.Lon(), at.Lat()))
}

// asTime writes seconds as --within takes them.
func asTime(seconds flow.Steps) string {
	if seconds > flow.Steps(math.MaxInt64/time.Second) {
		return fmt.Sprint(seconds, "s")
	}
	return (time.Duration(seconds) * time.Second).String()
}
