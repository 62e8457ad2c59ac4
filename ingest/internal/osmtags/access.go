package osmtags

type permission uint8

const (
	unrecognised permission = iota
	unsaid
	forbidden
	othersOnly // forbidden to cars, and silent on walkers
	allowed
)

// Private roads are allowed, since their residents must be able to leave.
var permissions = table(map[string]permission{
	"yes permissive designated official public destination private permit": allowed,
	"residents resident customers customer staff discouraged dismount":     allowed,
	"no military use_sidepath": forbidden,
	"agricultural forestry delivery emergency psv bus taxi hov goods foot pedestrian bicycle": othersOnly,
	"unknown": unsaid,
})

// accessKeys are the keys that bear on one traveller, the most specific first, without "access".
type accessKeys struct{ either, forward, backward chain }

type chain struct {
	keys   []string
	walker bool
}

var (
	carKeys  = keysFor(false, "motorcar", "motor_vehicle", "vehicle")
	footKeys = keysFor(true, "foot")
)

func keysFor(walker bool, modes ...string) accessKeys {
	var forward, backward []string
	for _, mode := range modes {
		forward = append(forward, mode+":forward", mode)
		backward = append(backward, mode+":backward", mode)
	}
	return accessKeys{chain{modes, walker}, chain{forward, walker}, chain{backward, walker}}
}

// admits lets the most specific tag decide. The general "access" can close a way to its usual
// users, but does not open it to others: a footway with access=yes is still a footway.
func (r *reading) admits(c chain, usual bool) bool {
	for _, key := range c.keys {
		if p := r.permission(key); p != unsaid {
			return p == allowed
		}
	}
	p := r.permission("access")
	return usual && p != forbidden && (p != othersOnly || c.walker)
}

// permission returns the most generous of the values that a key lists.
func (r *reading) permission(key string) permission {
	value := r.word(key)
	if value == "" {
		return unsaid
	}
	best := unsaid
	for _, item := range items(value) {
		p := permissions[item]
		if p == unrecognised {
			r.markOdd(key)
		}
		best = max(best, p)
	}
	return best
}

type barrierKind uint8

const (
	unknownBarrier barrierKind = iota
	opening
	post
	wall
)

var barriers = table(map[string]barrierKind{
	"gate lift_gate swing_gate sliding_gate sliding_beam hampshire_gate bump_gate door": opening,
	"entrance toll_booth border_control checkpoint cattle_grid kerb height_restrictor":  opening,
	"sally_port spikes arch no": opening,
	"bollard block chain rope log debris planter jersey_barrier bus_trap sump_buster tank_trap": post,
	"cycle_barrier motorcycle_barrier stile horse_stile kissing_gate wicket_gate bar":           post,
	"turnstile full-height_turnstile barrier_board yes":                                         post,
	"wall fence hedge ditch retaining_wall city_wall guard_rail":                                wall,
})

// barrier says whom a node stops.
func (r *reading) barrier() (stopsCars, stopsWalkers bool) {
	barrier := r.word("barrier")
	if barrier == "" {
		return false, false
	}
	kind := barriers[barrier]
	if kind == unknownBarrier {
		r.markOdd("barrier")
		kind = post
	}
	invited := r.permission("access") == allowed
	locked := r.word("locked") == "yes" && !invited
	cars := r.admits(carKeys.either, kind == opening && !locked)
	walkers := r.admits(footKeys.either, (kind != wall || invited) && !locked)
	return !cars, !walkers
}
