package planner

import (
	"errors"

	"wayout/flow"
	"wayout/planner/internal/locality"
)

// outgrowsCache is the number of nodes from which a job numbers its network anew.
const outgrowsCache = 20_000

// localJob returns a job in numbers that suit the cache.
func localJob(n *flow.Network, q Question, o Options) (*job, error) {
	m := locality.New(n)
	q.Exits, q.Candidates = m.Nodes(q.Exits), m.Nodes(q.Candidates)
	if o.Start != nil {
		o.Start = new(m.Routing(*o.Start))
	}
	j, err := checkedJob(m.Network(n), nil, q, o)
	if err != nil {
		return nil, err
	}
	j.callers = m.Inverse()
	return j, nil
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
