package report

import (
	"cmp"
	"maps"
	"slices"

	"wayout/internal/wording"
	"wayout/planner/export/internal/legend"
	"wayout/road"
)

// A front is the ground that the hazard takes in one minute.
type front struct {
	Minute int64  `json:"minute"` // -1 where no time is given
	Rings  []byte `json:"rings"`
}

// arrivalTimes returns the different times at which the hazard arrives, in order.
func arrivalTimes(hazard []road.Place) (times []int64) {
	for _, p := range hazard {
		if p.ArrivesS != nil {
			times = append(times, *p.ArrivesS)
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// fronts returns the hazard in the order of drawing.
func (k *packer) fronts(hazard []road.Place) (fronts []front) {
	minute := func(p road.Place) int64 { return *cmp.Or(p.ArrivesS, new(int64(-60))) / 60 }
	for left := legend.LatestFirst(hazard); len(left) > 0; {
		n := 1
		for n < len(left) && minute(left[n]) == minute(left[0]) {
			n++
		}
		fronts, left = append(fronts, front{minute(left[0]), k.places(left[:n])}), left[n:]
	}
	return fronts
}

// A dangerSpot is a street on which the hazard catches people.
type dangerSpot struct {
	Street  string
	People  int64
	ClosesS int64 // when the hazard first catches anyone there
	worst   *road.Route
}

// dangerSpots returns the worst first. Roads without a name count as one street if they are one way on the map.
func dangerSpots(routes []road.Route) []dangerSpot {
	type street struct {
		name string
		way  int64
	}
	spots := map[street]dangerSpot{}
	for i := range routes {
		r := &routes[i]
		if r.Overtaken == 0 || r.ClosesS == nil {
			continue
		}
		key := street{name: r.Name}
		if r.Name == "" {
			key.way = r.Way
		}
		spot, seen := spots[key]
		if !seen {
			spot = dangerSpot{Street: wording.Street(r.Name, r.Highway), ClosesS: *r.ClosesS, worst: r}
		}
		spot.People, spot.ClosesS = spot.People+r.Overtaken, min(spot.ClosesS, *r.ClosesS)
		if r.Overtaken > spot.worst.Overtaken {
			spot.worst = r
		}
		spots[key] = spot
	}
	return slices.SortedFunc(maps.Values(spots), func(a, b dangerSpot) int {
		return cmp.Or(cmp.Compare(b.People, a.People), cmp.Compare(a.worst.FromNode, b.worst.FromNode))
	})
}
