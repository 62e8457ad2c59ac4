package verify

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A person is split into 3,600 parts, so that a capacity per hour is a whole number of parts a second.
const parts = 3600

// whole rounds parts up to people.
func whole(amount int64) int64 { return (amount + parts - 1) / parts }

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
	chance  *int64    // see lastChance

	exit         int64
	peopleHere   int64
	people       int64
	clear        int64
	longestQueue int64   // parts
	waited       float64 // parts times seconds
}

// A replay is the folder's plan, played out.
type replay struct {
	departures departures
	race       *race // nil if everyone gets through
	stops      map[int64]*stop
	out        timetable
	spare      timetable // memory to use again
	people     int64
	travelling float64 // people times seconds on the move
}

func replayFolder(f *folder, race *race) (*replay, error) {
	departures, err := newDepartures(f.summary.Departures)
	if err != nil {
		return nil, fmt.Errorf("summary.json: %w", err)
	}
	r := &replay{departures: departures, race: race, stops: make(map[int64]*stop, len(f.exits)+len(f.routes))}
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
		if err := r.letIn(r.stops[e.Properties.Node], e.Properties.Intake); err != nil {
			return nil, fmt.Errorf("exits.geojson: node %d: its gate %w", e.Properties.Node, err)
		}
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
	r.stops[node], s.peopleHere, s.people, r.people = s, people, people, r.people+people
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
	there := s.next.coming
	if there == nil {
		there, r.spare = r.spare[:0], nil
	}
	err := r.queue(s, s.way.Capacity, s.way.Travel, func(second, amount int64) {
		if r.race != nil && !r.race.ends(s, second, amount) {
			return
		}
		for int64(len(there)) <= second {
			there = append(there, 0)
		}
		there[second] += amount
	})
	if err != nil {
		return fmt.Errorf("node %d: its route %w", s.way.From, err)
	}
	s.next.coming, s.next.people = there, s.next.people+s.people
	return nil
}

// letIn takes those who reach an exit through its gate.
func (r *replay) letIn(s *stop, intake int64) error {
	if intake <= 0 {
		intake = math.MaxInt64
	}
	var in timetable
	err := r.queue(s, intake, 0, func(_, amount int64) { in = append(in, amount) })
	r.out = r.out.plus(in)
	return err
}

// queue lets so many a second leave a stop, and tells when they arrive.
func (r *replay) queue(s *stop, capacity, travel int64, arrive func(second, amount int64)) error {
	coming := r.departures.join(s.coming, s.peopleHere)
	if travel > mostSeconds || int64(len(coming))+travel+s.people*parts/capacity > mostSeconds {
		return errors.New("takes more than a year to clear, which is too long to replay")
	}
	var queue int64
	for second := 0; second < len(coming) || queue > 0; second++ {
		if second < len(coming) {
			queue += coming[second]
		}
		leaving := min(queue, capacity)
		queue -= leaving
		s.longestQueue, s.waited = max(s.longestQueue, queue), s.waited+float64(queue)
		s.clear = int64(second) + travel
		arrive(s.clear, leaving)
	}
	if s.coming = nil; cap(coming) > cap(r.spare) {
		r.spare = coming
	}
	return nil
}
