package instance

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wayout/flow"
)

var (
	turnShape = shape{[]string{"from", "edges", "capacity", "time", "shared_capacity"}, 3}
	banShape  = shape{[]string{"from", "edges"}, 2}
)

// A way is a turn or a ban as the file states it: edges that follow each other from a node on.
type way struct {
	from                   int64
	edges                  []int64
	time, capacity, shared int64
}

func (p *parser) ways(s shape) (ways []way, err error) {
	err = p.array(func() error {
		ways = append(ways, way{})
		return p.object(s, func(name string) error { return p.wayMember(&ways[len(ways)-1], name) })
	})
	return ways, err
}

func (p *parser) wayMember(w *way, name string) (err error) {
	switch name {
	case "from":
		w.from, err = p.integer()
	case "edges":
		err = p.array(func() error {
			edge, err := p.amount()
			w.edges = append(w.edges, edge)
			return err
		})
	case "time":
		w.time, err = p.amount()
	case "capacity":
		w.capacity, err = p.amount()
	case "shared_capacity":
		w.shared, err = p.amount()
	}
	return err
}

func (in *Instance) addTurns(turns, bans []way) error {
	n := in.Network
	for i, w := range turns {
		arcs, err := in.arcsOf(w)
		if w.shared = cmp.Or(w.shared, w.capacity); err == nil && (len(arcs) > 2 || w.shared < 1 || w.shared > w.capacity) {
			err = errors.New(`must have two edges, a capacity above 0, and no greater shared_capacity; list a forbidden turn under "bans"`)
		}
		if err != nil {
			return fmt.Errorf("turns[%d]: %w", i, err)
		}
		link := flow.Link{Time: flow.Steps(w.time), Capacity: flow.Units(min(w.capacity, flow.Limit))}
		n.Turns = append(n.Turns, flow.Turn{From: arcs[0], To: arcs[1], Link: link, Shared: flow.Units(min(w.shared, flow.Limit))})
	}
	for i, w := range bans {
		arcs, err := in.arcsOf(w)
		if err != nil {
			return fmt.Errorf("bans[%d]: %w", i, err)
		}
		n.Bans = append(n.Bans, arcs)
	}
	slices.SortFunc(n.Turns, flow.Turn.Compare)
	for i := 1; i < len(n.Turns); i++ {
		if t := n.Turns[i]; t.Compare(n.Turns[i-1]) == 0 {
			return fmt.Errorf("turns: that from edge %d into edge %d is given twice", in.Edges[t.From], in.Edges[t.To])
		}
	}
	return nil
}

func (in *Instance) arcsOf(w way) (arcs []flow.ArcID, err error) {
	at, ok := in.index[w.from]
	if !ok {
		return nil, fmt.Errorf("no node has the id %d", w.from)
	}
	for _, edge := range w.edges {
		a, _ := slices.BinarySearchFunc(in.Edges, edge, func(e int32, edge int64) int { return cmp.Compare(int64(e), edge) })
		if a < len(in.Edges) && in.Network.Arcs[a].From != at {
			a++ // the edge's other direction
		}
		if a >= len(in.Edges) || int64(in.Edges[a]) != edge || in.Network.Arcs[a].From != at {
			return nil, fmt.Errorf("edge %d is no open way on from node %d", edge, in.IDs[at])
		}
		arcs, at = append(arcs, flow.ArcID(a)), in.Network.Arcs[a].To
	}
	if len(arcs) < 2 {
		return nil, errors.New("must have at least two edges")
	}
	return arcs, nil
}
