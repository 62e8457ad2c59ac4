// Package directions tells a plan's routes as people would: the main ways to each exit by their
// streets, and the junctions that need a sign.
package directions

import (
	"sort"

	"wayout/road"
)

// A Zone holds the directions to one exit.
type Zone struct {
	Ways  []Way  // the main ones; each joins only those before it
	Signs []Sign // busiest first
}

// Of returns the directions by the node of their exit. An exit to which nobody travels has none.
func Of(p *road.Plan) map[int64]Zone {
	f, zones := newForest(p.Routes), map[int64]Zone{}
	for _, e := range p.Exits {
		if last := f.into[e.Node]; len(last) > 0 {
			zones[e.Node] = Zone{f.ways(last, e.People), f.signs(last, e.People)}
		}
	}
	return zones
}

// RouteFrom returns the position of a node's route, or -1.
func RouteFrom(routes []road.Route, node int64) int {
	i := sort.Search(len(routes), func(i int) bool { return routes[i].FromNode >= node })
	if i == len(routes) || routes[i].FromNode != node {
		return -1
	}
	return i
}

// A forest holds the routes that people take, to be followed either way.
type forest struct {
	from    map[int64]*road.Route
	into    map[int64][]*road.Route // by ToNode
	streets *streetIndex
}

func newForest(routes []road.Route) forest {
	f := forest{map[int64]*road.Route{}, map[int64][]*road.Route{}, &streetIndex{routes: routes}}
	for i := range routes {
		if r := &routes[i]; r.People > 0 && len(r.Shape) > 1 {
			f.from[r.FromNode], f.into[r.ToNode] = r, append(f.into[r.ToNode], r)
		}
	}
	return f
}

// after returns the route that follows r, or nil at the exit.
func (f forest) after(r *road.Route) *road.Route { return f.from[r.ToNode] }

// before returns the busiest route that leads to r, or nil.
func (f forest) before(r *road.Route) *road.Route { return busiest(f.into[r.FromNode]) }

func busiest(routes []*road.Route) (most *road.Route) {
	for _, r := range routes {
		if most == nil || r.People > most.People {
			most = r
		}
	}
	return most
}
