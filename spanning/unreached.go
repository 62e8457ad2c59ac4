package spanning

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"wayout/internal/fault"
	"wayout/road"
	"wayout/spanning/internal/offroad"
)

// ErrNoWayOut marks a scenario in which nobody at all can reach an exit.
var ErrNoWayOut = errors.New("nobody can reach an exit")

// The reasons for which people are left out of a plan.
const (
	reasonFar      = "too far from a usable road"
	reasonIsland   = "on an island too small to plan"
	reasonNoExit   = "no exit can be reached"
	reasonClosed   = "cut off by a closed road"
	reasonHindered = "cut off by a road or gate that cannot be used"
	reasonObstacle = "cut off from the roads by " // and one of obstacleNames
)

var obstacleNames = map[road.ObstacleKind]string{
	road.River: "water", road.Shore: "water", road.Coast: "water", road.Railway: "a railway",
	road.Cliff: "a cliff", road.Wall: "a wall or fence", offroad.Motorway: "a motorway",
}

// An outlook says who can be planned on a partition.
type outlook struct {
	*partition
	people      []int64 // by part
	deserving   []bool  // by part: it may have an exit of its own
	toExit      []bool  // by node: it reaches a given exit
	toCandidate []bool  // by node
}

func (b *builder) outlookOn(p *partition, exits []int32, nodeOf func(doorstep) (int32, bool)) outlook {
	o := outlook{partition: p, people: make([]int64, len(p.parts)), deserving: make([]bool, len(p.parts))}
	o.toExit = p.reachable(exits, &p.In)
	o.toCandidate = p.reachable(b.candidates, &p.In)
	for _, h := range b.households {
		if !h.found() {
			continue
		}
		if v, ok := nodeOf(h.doorstep); ok && !p.isolated(v) {
			o.people[p.partOf[v]] += h.people
		}
	}
	for i := 1; i < len(p.parts); i++ {
		origin := b.before.partOf[p.parts[i].core]
		isIsland := !p.parts[i].scrap || b.before.parts[origin].scrap && b.settled[origin]
		o.deserving[i] = isIsland && o.people[i] >= max(b.MinIslandPeople, 1)
	}
	if most := slices.Max(o.people); most > 0 && !slices.Contains(o.deserving, true) {
		o.deserving[slices.Index(o.people, most)] = true // the thresholds must not empty a small map
	}
	return o
}

// reason returns why people at v cannot be planned, or nothing if they can.
func (o outlook) reason(v int32) string {
	switch {
	case o.toExit[v]:
		return ""
	case !o.toCandidate[v]:
		return reasonNoExit
	case !o.deserving[o.partOf[v]]:
		return reasonIsland
	}
	return ""
}

// sortPeople says where each household starts, and returns those who are left out.
func (b *builder) sortPeople() (unreached []road.Unreached, err error) {
	before := b.outlookOn(b.before, slices.Concat(b.exits, b.lostSites), func(d doorstep) (int32, bool) { return d.node, true })
	after := before
	if len(b.closed) > 0 {
		after = b.outlookOn(b.after, b.exits, b.nodeAfterClosures)
		b.warnOfSplit(after)
	}
	b.countIslands(after)
	for i := range b.households {
		h := &b.households[i]
		h.start, h.reason = b.fateOf(h, &before, &after)
	}
	blockers := b.blameHindrances(&after)
	var enclosed int64
	for _, h := range b.households {
		if !h.planned() {
			unreached = append(unreached, road.Unreached{At: h.home, People: h.people, Reason: h.reason})
		} else if h.obstacle == road.Enclosure {
			enclosed += h.people
		}
	}
	switch nobody := len(unreached) == len(b.households); {
	case nobody && blockers != "":
		return nil, fmt.Errorf("%w: %s", ErrNoWayOut, blockers)
	case nobody:
		return nil, b.explainNobody(unreached)
	case blockers != "":
		b.warn("%s", blockers)
	}
	if enclosed > b.people/20 {
		b.warn("%d people are taken to have a gate in the wall or fence between their home and its road", enclosed)
	}
	return unreached, nil
}

func (b *builder) fateOf(h *household, before, after *outlook) (node int32, reason string) {
	switch {
	case !h.found() && h.obstacle != "":
		return 0, reasonObstacle + obstacleNames[h.obstacle]
	case !h.found():
		return 0, reasonFar
	}
	v, ok := b.nodeAfterClosures(h.doorstep)
	if v = b.nodeInGrounds(v); ok && after.reason(v) == "" {
		return v, ""
	}
	if reason := before.reason(h.node); reason != "" {
		return v, reason
	}
	return 0, reasonClosed
}

// countIslands finds the parts that need a new exit, and warns if those are spent on few people.
func (b *builder) countIslands(o outlook) {
	drains := make([]bool, len(o.parts))
	o.eachArc(func(_, from, to int32, _ bool) {
		if o.partOf[from] != o.partOf[to] && o.deserving[o.partOf[to]] {
			drains[o.partOf[from]] = true
		}
	})
	var all, onIslands int64
	for i, part := range o.parts {
		if all += o.people[i]; o.deserving[i] && !drains[i] && !o.toExit[part.core] && o.reason(part.core) == "" {
			b.islands, onIslands = append(b.islands, o.people[i]), onIslands+o.people[i]
			b.islandCores = append(b.islandCores, part.core)
		}
	}
	slices.Sort(b.islands)
	slices.Reverse(b.islands)
	if len(b.islands) > 1 && dwarfs(float64(all), float64(onIslands-b.islands[0])) {
		b.warn("exits spent on small islands: %d, for %d people in all; --min-island-people %d leaves them out",
			len(b.islands)-1, onIslands-b.islands[0], b.islands[1]+1)
	}
}

// warnOfSplit reports the people whom closures part from their neighbours, but who are planned
// because they are enough for an exit of their own.
func (b *builder) warnOfSplit(after outlook) {
	largest := make([]int64, len(b.before.parts))
	var apart int64
	for i := 1; i < len(after.parts); i++ {
		if core := after.parts[i].core; after.reason(core) == "" && !after.toExit[core] {
			origin := b.before.partOf[core]
			apart += min(largest[origin], after.people[i])
			largest[origin] = max(largest[origin], after.people[i])
		}
	}
	if apart > 0 {
		b.warn("closed roads cut %d people off from the rest; they need exits on their own side", apart)
	}
}

func (b *builder) explainNobody(unreached []road.Unreached) error {
	has := func(reason string) bool {
		return slices.ContainsFunc(unreached, func(u road.Unreached) bool { return u.Reason == reason })
	}
	blocked := slices.IndexFunc(unreached, func(u road.Unreached) bool { return strings.HasPrefix(u.Reason, reasonObstacle) })
	switch {
	case has(reasonClosed):
		return fmt.Errorf("%w: closed roads cut everyone off; close less, or add an exit on their side", ErrNoWayOut)
	case has(reasonNoExit) && b.hazard != nil:
		return fmt.Errorf("%w: no road leads from the people to one outside the hazard area; use a map that reaches beyond it", ErrNoWayOut)
	case has(reasonNoExit) || has(reasonIsland):
		return fmt.Errorf("%w: no road leads from the people to the given sites; add one on their island", ErrNoWayOut)
	case blocked >= 0:
		return fmt.Errorf("%w: the people are %s; check the population's coordinates, or %s", ErrNoWayOut, unreached[blocked].Reason, b.reachFarther())
	}
	return fault.Input(fmt.Errorf("nobody to evacuate: everyone lives more than %v m from a road for mode %s; check the population's coordinates, or %s", b.MaxSnapM, b.Mode, b.reachFarther()))
}

func (b *builder) reachFarther() string { return fmt.Sprintf("try --max-snap %v", 4*b.MaxSnapM) }
