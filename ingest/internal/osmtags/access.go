package osmtags

type permission uint8

const (
	unrecognised permission = iota
	unsaid
	forbidden
	othersOnly // forbidden to cars, and silent on walkers
	owners     // and their guests
	visitors   // of the places along it
	allowed
)

var permissions = table(map[string]permission{
	"yes permissive designated official public discouraged dismount use_sidepath": allowed,
	"destination": visitors,
	"private permit residents resident customers customer staff employees": owners,
	"no military": forbidden,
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
// users, but does not open it to others: a footway with access=yes is still a footway. Private
// roads are open, since their residents must be able to leave.
func (r *reading) admits(c chain, usual bool) bool {
	p, specific := r.ruling(c)
	if specific {
		return p >= owners
	}
	return usual && p != forbidden && (p != othersOnly || c.walker)
}

// ruling returns what the deciding tag says, and whether that is more specific than "access".
func (r *reading) ruling(c chain) (p permission, specific bool) {
	for _, key := range c.keys {
		if p := r.permission(key); p != unsaid {
			return p, true
		}
	}
	return r.permission("access"), false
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
