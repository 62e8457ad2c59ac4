package simulate

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"wayout/internal/sumo"
	"wayout/internal/wording"
)

// A Queue is a set of slow roads that lead to one place, its head, after which traffic flows.
type Queue struct {
	Drivers      drivers `json:"drivers"`
	Name         string  `json:"name"`  // of the road at the head
	Ahead        string  `json:"ahead"` // the other roads at the junction there
	Way          int64   `json:"osm_way"`
	Junction     string  `json:"junction"`
	People       int64   `json:"people"` // who passed the head
	RoadM        int64   `json:"road_m"`
	DelayPersonS int64   `json:"delay_person_s"`

	shape orb.MultiLineString
}

// As with a plan's bottlenecks, only the worst queues count.
const maxQueues, leastShareOfWorst, leastDelayPersonS = 100, 0.01, 300

// junctionWords name SUMO's types of junction.
var junctionWords = map[string]string{
	"traffic_light": "signals", "priority": "priority", "priority_stop": "priority", "allway_stop": "all-way stop",
	"right_before_left": "unmarked", "left_before_right": "unmarked", "zipper": "merge",
}

// findQueues returns them worst first. A road is slow if cars lost half of their time on it,
// counting their wait for room to set out there.
func findQueues(by drivers, n *sumo.Network, cars []sumo.Car, run *sumo.Run, peoplePerCar float64) []Queue {
	waitS := map[*sumo.Edge]float64{}
	for i, trip := range run.Trips {
		waitS[cars[i].Route[0]] += float64(trip.WaitS)
	}
	slow := func(e *sumo.Edge) bool {
		t := run.Traffic[e]
		return t.Cars > 0 && 2*(t.DelayS+waitS[e]) >= t.TimeS+waitS[e]
	}
	people := func(cars float64) int64 { return int64(math.Round(cars * peoplePerCar)) }

	var queues []Queue
	index := map[*sumo.Edge]int{}
	for _, e := range n.Edges {
		if !slow(e) {
			continue
		}
		head := headOf(e, run.Traffic, slow)
		if _, ok := index[head]; !ok {
			index[head], queues = len(queues), append(queues, Queue{
				Drivers: by, Name: wording.Name(head.Name), Ahead: wording.Name(roadsAhead(head)),
				Junction: cmp.Or(junctionWords[head.Control], "none"), People: people(float64(run.Traffic[head].Cars)),
			})
			if len(head.Ways) > 0 {
				queues[index[head]].Way = head.Ways[0]
			}
		}
		q := &queues[index[head]]
		q.RoadM += int64(math.Round(e.LengthM))
		q.DelayPersonS += people(run.Traffic[e].DelayS + waitS[e])
		q.shape = append(q.shape, project.LineString(e.Shape.Clone(), n.Plane.Degrees))
	}
	slices.SortStableFunc(queues, func(a, b Queue) int { return cmp.Compare(b.DelayPersonS, a.DelayPersonS) })
	for i, q := range queues {
		if i == maxQueues || float64(q.DelayPersonS) < max(leastShareOfWorst*float64(queues[0].DelayPersonS), leastDelayPersonS) {
			return queues[:i]
		}
	}
	return queues
}

// headOf follows the busiest way on for as long as it is slow. A ring's head is its first edge by id.
func headOf(e *sumo.Edge, traffic map[*sumo.Edge]sumo.Traffic, slow func(*sumo.Edge) bool) *sumo.Edge {
	for passed := []*sumo.Edge{e}; ; passed = append(passed, e) {
		var busiest *sumo.Edge
		for _, next := range e.Next {
			if !next.IsReverseOf(e) && traffic[next].Cars > traffic[busiest].Cars {
				busiest = next
			}
		}
		if busiest == nil || !slow(busiest) {
			return e
		}
		if at := slices.Index(passed, busiest); at >= 0 {
			return slices.MinFunc(passed[at:], func(a, b *sumo.Edge) int { return cmp.Compare(a.ID, b.ID) })
		}
		e = busiest
	}
}

func roadsAhead(e *sumo.Edge) string {
	var names []string
	for _, next := range e.Next {
		if next.Name != "" && next.Name != e.Name && !slices.Contains(names, next.Name) {
			names = append(names, next.Name)
		}
	}
	return strings.Join(names, " / ")
}

// Place names the head of the queue.
func (q Queue) Place() string {
	name := cmp.Or(q.Name, "unnamed road")
	if q.Ahead != "" {
		name += " at " + q.Ahead
	}
	return name
}

// Waiting puts the delay into words.
func (q Queue) Waiting() string {
	switch {
	case q.DelayPersonS < 3600:
		return minutes(&q.DelayPersonS)
	case q.DelayPersonS < 10*3600:
		return fmt.Sprintf("%.1f h", float64(q.DelayPersonS)/3600)
	}
	return wording.Count((q.DelayPersonS+1800)/3600) + " h"
}
