package planner

import (
	"errors"

	"wayout/flow"
	"wayout/planner/internal/locality"
)

// outgrowsCache is the number of nodes from which a job numbers its network anew.
const outgrowsCache = 20_000

// localise returns n, and puts the job's question, in numbers that suit the cache.
func (j *job) localise(n *flow.Network) *flow.Network {
	m := locality.New(n)
	j.Exits, j.Candidates, j.callers = m.Nodes(j.Exits), m.Nodes(j.Candidates), m.Inverse()
	if j.Start != nil {
		j.Start = new(m.Routing(*j.Start))
	}
	return m.Network(n)
}

// restored returns an answer in the caller's numbers.
func (j *job) restored(p *Plan, err error) (*Plan, error) {
	if j.callers == nil {
		return p, err
	}
	if room, ok := errors.AsType[*RoomError](err); ok {
		room.Exits, room.Crowd = j.callers.Nodes(room.Exits), j.callers.Node(room.Crowd)
	}
	if p != nil {
		p = new(*p)
		p.Routing = j.callers.Routing(p.Routing)
	}
	return p, err
}
