package verify

import (
	"fmt"
	"slices"
)

// A person is split into 3,600 parts, so that a capacity per hour is a whole number of parts a second.
const parts = 3600

// Limits within which no sum overflows and the timetables fit into memory.
const (
	mostPeople  = 1 << 40
	mostSeconds = 1 << 25 // more than a year
)

// A stop is a node, with what the replay saw there.
type stop struct {
	at      position
	way     *route // nil at an exit
	next    *stop
	feeders int       // that have not been replayed yet
	coming  timetable // who reaches it when

	exit         int64
	people       int64
	clear        int64
	longestQueue int64   // parts
	waited       float64 // parts times seconds
}

// A timetable holds how many parts arrive in each second, from second 0 to the last with any.
type timetable []int64

func (t timetable) last() int64 { return max(int64(len(t))-1, 0) }

// plus uses up both timetables.
func (t timetable) plus(other timetable) timetable {
	if len(t) < len(other) {
		t, other = other, t
	}
	for second, amount := range other {
		t[second] += amount
	}
	return t
}

// A replay is the folder's plan, played out.
type replay struct {
	stops      map[int64]*stop
	out        timetable
	spare      timetable // memory to use again
	people     int64
	travelling float64 // people times seconds on the move
}

func replayFolder(f *folder) (*replay, error) {
	r := &replay{stops: make(map[int64]*stop, len(f.exits)+len(f.routes))}
	for _, e := range f.exits {
		p := e.Properties
		if err := r.add(p.Node, p.PeopleHere, &stop{at: e.Geometry.Coordinates, exit: p.Node}); err != nil {
			return nil, fmt.Errorf("exits.geojson: %w", err)
		}
	}
	if err := r.addRoutes(f.routes); err != nil {
		return nil, fmt.Errorf("routes.geojson: %w", err)
	}
	if err := r.move(f.routes); err != nil {
		return nil, fmt.Errorf("routes.geojson: %w", err)
	}
	for _, e := range f.exits {
		s := r.stops[e.Properties.Node]
		s.clear, r.out = s.coming.last(), r.out.plus(s.coming)
	}
	return r, nil
}

func (r *replay) add(node, people int64, s *stop) error {
	if r.stops[node] != nil {
		return fmt.Errorf("node %d is listed twice as an exit or the start of a route", node)
	}
	if people < 0 || people > mostPeople-r.people {
		return fmt.Errorf("node %d: people_here is %d", node, people)
	}
	if people > 0 {
		s.coming = timetable{people * parts}
	}
	r.stops[node], s.people, r.people = s, people, r.people+people
	return nil
}

func (r *replay) addRoutes(routes []feature[route, []position]) error {
	for i := range routes {
		p, line := &routes[i].Properties, routes[i].Geometry.Coordinates
		if len(line) < 2 || p.Capacity < 1 || p.Travel < 1 {
			return fmt.Errorf("node %d: its route lacks a line, a capacity or a travel time", p.From)
		}
		if err := r.add(p.From, p.PeopleHere, &stop{at: line[0], way: p}); err != nil {
			return err
		}
	}
	for _, f := range routes {
		s := r.stops[f.Properties.From]
		if s.next = r.stops[s.way.To]; s.next == nil {
			return fmt.Errorf("node %d: its route ends at node %d, which is no exit and has no route", s.way.From, s.way.To)
		}
		s.next.feeders++
	}
	return nil
}

// move sends everyone over each route, once all the routes that feed it are done.
func (r *replay) move(routes []feature[route, []position]) error {
	const done = -1
	order := make([]*stop, 0, len(routes))
	for _, f := range routes {
		for s := r.stops[f.Properties.From]; s.way != nil && s.feeders == 0; s = s.next {
			if err := r.cross(s); err != nil {
				return err
			}
			r.travelling += float64(s.people) * float64(s.way.Travel)
			order, s.feeders = append(order, s), done
			s.next.feeders--
		}
	}
	for _, f := range routes {
		if r.stops[f.Properties.From].feeders != done {
			return fmt.Errorf("node %d: its route leads in a circle", f.Properties.From)
		}
	}
	for _, s := range slices.Backward(order) {
		s.exit = s.next.exit
	}
	return nil
}

// cross lets as many onto the route, second by second, as it has room for.
func (r *replay) cross(s *stop) error {
	if s.people == 0 {
		return nil
	}
	if s.way.Travel > mostSeconds || int64(len(s.coming))+s.way.Travel+s.people*parts/s.way.Capacity > mostSeconds {
		return fmt.Errorf("node %d: its route takes more than a year to clear, which is too long to replay", s.way.From)
	}
	there := s.next.coming
	if there == nil {
		there, r.spare = r.spare[:0], nil
	}
	var queue int64
	for second := 0; second < len(s.coming) || queue > 0; second++ {
		if second < len(s.coming) {
			queue += s.coming[second]
		}
		leaving := min(queue, s.way.Capacity)
		queue -= leaving
		s.longestQueue, s.waited = max(s.longestQueue, queue), s.waited+float64(queue)
		s.clear = int64(second) + s.way.Travel
		for int64(len(there)) <= s.clear {
			there = append(there, 0)
		}
		there[s.clear] += leaving
	}
	if cap(s.coming) > cap(r.spare) {
		r.spare = s.coming
	}
	s.coming, s.next.coming, s.next.people = nil, there, s.next.people+s.people
	return nil
}
