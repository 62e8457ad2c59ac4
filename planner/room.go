package planner

import (
	"cmp"
	"fmt"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/signs"
)

// A RoomError says that the exits do not hold everyone. It wraps ErrNoPlan.
type RoomError struct {
	Lacking flow.Units
	Proved  bool        // at least that much is lacking in every plan; else in the best that was found
	Exits   []flow.Node // that are too small
	Crowd   flow.Node   // if set, it alone has more people than any exit that they can reach holds; else flow.NoNode
}

func (e *RoomError) Error() string {
	if e.Proved {
		return fmt.Sprintf("%v: the exits %v lack room for at least %d units", ErrNoPlan, e.Exits, e.Lacking)
	}
	return fmt.Sprintf("%v found that has room for everyone, though one may exist: the exits %v lack room for %d units", ErrNoPlan, e.Exits, e.Lacking)
}

func (e *RoomError) Unwrap() error { return ErrNoPlan }

// An island is a part of the network that no arc joins to the rest, with the room that it has and may get.
type island struct {
	lacking flow.Units
	open    []flow.Node
	sites   []flow.Node // roomiest first
	crowd   flow.Node   // its most populated node
	most    flow.Units  // that any of its exits and sites holds
}

func (j *job) roomAt(v flow.Node) flow.Units { return cmp.Or(j.g.LimitAt(v).Room, flow.Limit) }

func (j *job) islands() []*island {
	sets, byRoot := graph.NewSets(j.g.Len()), make([]*island, j.g.Len())
	for _, a := range j.g.Arcs {
		if a.Open() {
			sets.Join(int32(a.From), int32(a.To))
		}
	}
	of := func(v flow.Node) *island { return byRoot[sets.Find(int32(v))] }
	for v := range flow.Node(j.g.Len()) {
		if of(v) == nil {
			byRoot[v] = &island{crowd: v}
		}
		if of(v).lacking += j.g.Supply[v]; j.g.Supply[v] > j.g.Supply[of(v).crowd] {
			of(v).crowd = v
		}
		if j.mayBeExit[v] {
			of(v).most = max(of(v).most, j.roomAt(v))
		}
	}
	for _, v := range j.Exits {
		of(v).lacking, of(v).open = max(of(v).lacking-j.roomAt(v), 0), append(of(v).open, v)
	}
	for _, v := range slices.SortedStableFunc(slices.Values(j.sites), func(u, v flow.Node) int { return cmp.Compare(j.roomAt(v), j.roomAt(u)) }) {
		of(v).sites = append(of(v).sites, v)
	}
	return slices.DeleteFunc(byRoot, func(i *island) bool { return i == nil || j.g.Supply[i.crowd] == 0 })
}

// roomiest opens up to k sites, each where it gives the most people room, until all have some. No other choice
// leaves fewer without, nor do fewer sites give everyone room. It fails if that, or one crowd, proves room to be lacking.
func (j *job) roomiest(k int) (opened []flow.Node, err error) {
	if j.g.Limits == nil || j.g.Total() == 0 {
		return nil, nil
	}
	islands := j.islands()
	gain := func(i *island) flow.Units {
		if len(i.sites) == 0 {
			return 0
		}
		return min(i.lacking, j.roomAt(i.sites[0]))
	}
	for len(opened) < k {
		i := slices.MaxFunc(islands, func(a, b *island) int { return cmp.Compare(gain(a), gain(b)) })
		if gain(i) == 0 {
			break
		}
		opened, i.open, i.lacking, i.sites = append(opened, i.sites[0]), append(i.open, i.sites[0]), i.lacking-gain(i), i.sites[1:]
	}
	short := &RoomError{Proved: true, Crowd: flow.NoNode}
	for _, i := range islands {
		if i.lacking > 0 {
			short.Lacking, short.Exits = short.Lacking+i.lacking, append(short.Exits, i.open...)
		}
	}
	for _, i := range islands {
		if lacking := j.g.Supply[i.crowd] - i.most; lacking > 0 && short.Lacking == 0 {
			short.Lacking, short.Exits, short.Crowd = lacking, i.open, i.crowd
		}
	}
	if short.Lacking > 0 {
		return nil, short
	}
	return opened, nil
}

// overfull returns the error for the best plan that was found, if it leaves people without room.
func (j *job) overfull(r result) error {
	if r.Excess == 0 {
		return nil
	}
	forest := signs.NewForest(j.g, r.Routing)
	full := slices.DeleteFunc(slices.Clone(r.Exits), func(e flow.Node) bool { return forest.Load(e) <= j.roomAt(e) })
	return &RoomError{Lacking: r.Excess, Exits: full, Crowd: flow.NoNode}
}
