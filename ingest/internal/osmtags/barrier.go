package osmtags

import (
	"github.com/paulmach/osm"

	"wayout/road"
)

type barrierKind uint8

const (
	unknownBarrier barrierKind = iota
	opening
	post
	singleFile // walkers pass one by one
	wall
)

var (
	barriers = table(map[string]barrierKind{
		"gate lift_gate swing_gate sliding_gate sliding_beam hampshire_gate bump_gate door":         opening,
		"entrance toll_booth border_control checkpoint cattle_grid kerb height_restrictor":          opening,
		"sally_port spikes arch no coupure":                                                         opening,
		"bollard block chain rope log debris planter jersey_barrier bus_trap sump_buster tank_trap": post,
		"cycle_barrier motorcycle_barrier horse_stile wicket_gate bar barrier_board yes":            post,
		"turnstile full-height_turnstile stile kissing_gate":                                        singleFile,
		"wall fence hedge ditch retaining_wall city_wall guard_rail":                                wall,
	})
	movableBollards = set("rising removable foldable")
	// backDoors holds the values of "entrance" for those that are kept shut.
	backDoors = set("emergency service staircase home garage exit")
)

// barrier says whom a node stops whatever the profile says of its hindrances.
func (r *reading) barrier() (stopsCars, stopsWalkers bool) {
	if !r.isPassage() {
		return false, false
	}
	barrier := r.word("barrier")
	kind := barriers[barrier]
	switch {
	case barrier == "":
		kind = opening
	case kind == unknownBarrier:
		r.markOdd("barrier")
		kind = post
	}
	access := r.permission("access")
	lowered := kind == post && (access == allowed || access >= owners && movableBollards[r.word("bollard")])
	return !r.admits(carKeys.either, kind == opening || lowered), !r.admits(footKeys.either, kind != wall || access >= owners)
}

// isPassage reports whether a node is something that its access tags can shut.
func (r *reading) isPassage() bool { return r.get("barrier") != "" || r.is("door") || r.is("entrance") }

// IsGate reports whether a wall is open at a node, at least to some.
func IsGate(tags osm.Tags) bool {
	r := reading{tags: tags}
	_, stopsWalkers := r.barrier()
	return r.isPassage() && !stopsWalkers
}

func (r *reading) nodeLimits() (l road.Limits) {
	var both road.Hindrances
	switch highway := r.word("highway"); {
	case r.is("ford") || highway == "ford":
		both = road.Ford
	case highway == "elevator":
		both = road.Lift
	case highway == "ladder" || r.is("ladder"):
		both = road.Climb
	}
	if l = r.clearance(); !r.isPassage() {
		l.Cars, l.Walkers = both, both
		return l
	}
	barrier := r.word("barrier")
	switch {
	case barriers[barrier] == singleFile:
		both |= road.Turnstile
	case barrier == "debris":
		both |= road.Rough
	case barrier == "door" || r.is("door") || backDoors[r.word("entrance")]:
		both |= road.Door
	}
	if r.is("locked:conditional") {
		both |= road.PartTime
	}
	l.WidthM = least(l.WidthM, least(r.length("width"), r.length("opening")))
	l.Cars = both | r.accessHindrances(carKeys.either) | r.lock(carKeys.either)
	l.Walkers = both | r.accessHindrances(footKeys.either) | r.lock(footKeys.either)
	return l
}

// lock leaves out walkers who are expressly let past a locked gate.
func (r *reading) lock(c chain) road.Hindrances {
	switch p, specific := r.ruling(c); {
	case !r.is("locked"), c.walker && specific && p == allowed:
		return 0
	case p == owners || p == visitors:
		return road.Keyed
	}
	return road.Locked
}
