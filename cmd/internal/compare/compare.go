// Package compare says what changed from one plan to another.
package compare

import (
	"cmp"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"wayout/road"
)

// A Difference holds the changes from an old plan to a new one. Its lists are never nil.
type Difference struct {
	EvacuationS   Change `json:"evacuation_s"`
	Clear90S      Change `json:"clear90_s"`
	PeoplePlanned Change `json:"people_planned"`

	// Each of these is set if both plans have it.
	PeopleOvertaken *Change `json:"people_overtaken,omitempty"`
	MarginS         *Change `json:"margin_s,omitempty"`
	LatestOrderS    *Change `json:"latest_order_s,omitempty"`

	Settings []string `json:"settings_changed"` // their names in summary.json, in order

	Kept   []Exit `json:"exits_kept"`
	Moved  []Move `json:"exits_moved"`
	Opened []Exit `json:"exits_opened"`
	Closed []Exit `json:"exits_closed"`

	// People are counted by the nodes at which they start in the new plan.
	PeopleSwitched  int64 `json:"people_switched"`  // leave by another exit than their node did
	PeopleFollowing int64 `json:"people_following"` // those of them whose exit only moved
	PeopleNew       int64 `json:"people_new"`       // start at a node that the old plan lacks
}

// A Change is one figure in both plans.
type Change struct {
	Old    int64 `json:"old"`
	New    int64 `json:"new"`
	Change int64 `json:"change"`
}

// An Exit is an exit of one of the plans.
type Exit struct {
	Node   int64   `json:"node"`
	Name   string  `json:"name"`
	Lon    float64 `json:"lon"`
	Lat    float64 `json:"lat"`
	People int64   `json:"people"`

	Capacity int64 `json:"capacity,omitempty"`
}

// A Move pairs an exit that closed with one that opened and took over its people.
type Move struct {
	Old       Exit  `json:"old"`
	New       Exit  `json:"new"`
	DistanceM int64 `json:"distance_m"`
}

// A transfer is the exit of a node in the old plan and in the new.
type transfer struct{ before, after int64 }

// Plans compares two plans by their OSM nodes.
func Plans(before, after *road.Plan) Difference {
	b, a := before.Summary, after.Summary
	d := Difference{
		EvacuationS:     changeOf(b.EvacuationS, a.EvacuationS),
		Clear90S:        changeOf(b.Clear90S, a.Clear90S),
		PeoplePlanned:   changeOf(b.PeoplePlanned, a.PeoplePlanned),
		PeopleOvertaken: changeIfKnown(b.PeopleOvertaken, a.PeopleOvertaken),
		MarginS:         changeIfKnown(b.MarginS, a.MarginS),
		LatestOrderS:    changeIfKnown(b.LatestOrderS, a.LatestOrderS),
		Settings:        changedSettings(b.Settings, a.Settings),
		Kept:            []Exit{},
		Moved:           []Move{},
	}
	transfers := map[transfer]int64{}
	oldStarts := startsOf(before)
	for node, now := range startsOf(after) {
		if then, ok := oldStarts[node]; !ok {
			d.PeopleNew += now.people
		} else if then.exit != now.exit {
			d.PeopleSwitched += now.people
			transfers[transfer{then.exit, now.exit}] += now.people
		}
	}
	d.matchExits(exitsOf(before), exitsOf(after), transfers)
	return d
}

// matchExits pairs closed and opened exits, first those that share the most people.
func (d *Difference) matchExits(closed, opened map[int64]Exit, transfers map[transfer]int64) {
	for _, exit := range inOrder(opened) {
		if _, ok := closed[exit.Node]; ok {
			d.Kept = append(d.Kept, exit)
			delete(closed, exit.Node)
			delete(opened, exit.Node)
		}
	}
	for _, t := range slices.SortedFunc(maps.Keys(transfers), func(s, t transfer) int {
		return cmp.Or(cmp.Compare(transfers[t], transfers[s]), cmp.Compare(s.before, t.before), cmp.Compare(s.after, t.after))
	}) {
		from, isClosed := closed[t.before]
		to, isOpened := opened[t.after]
		if isClosed && isOpened && transfers[t] > 0 {
			metres := geo.DistanceHaversine(orb.Point{from.Lon, from.Lat}, orb.Point{to.Lon, to.Lat})
			d.Moved = append(d.Moved, Move{from, to, int64(math.Round(metres))})
			d.PeopleFollowing += transfers[t]
			delete(closed, t.before)
			delete(opened, t.after)
		}
	}
	d.Closed, d.Opened = inOrder(closed), inOrder(opened)
}

func changeOf(before, after int64) Change { return Change{before, after, after - before} }

func changeIfKnown(before, after *int64) *Change {
	if before == nil || after == nil {
		return nil
	}
	return new(changeOf(*before, *after))
}

// changedSettings passes over how the files were read, and over the parts of a profile that an earlier release lacked.
func changedSettings(before, after road.Settings) []string {
	before.Profile, after.Profile, before.Readings, after.Readings = before.Profile.Completed(), after.Profile.Completed(), nil, nil
	names := []string{}
	for _, field := range reflect.VisibleFields(reflect.TypeOf(before)) {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		was, is := reflect.ValueOf(before).FieldByIndex(field.Index), reflect.ValueOf(after).FieldByIndex(field.Index)
		if !field.Anonymous && !reflect.DeepEqual(was.Interface(), is.Interface()) {
			names = append(names, name)
		}
	}
	return names
}

// A start is what a plan says of one node.
type start struct{ exit, people int64 }

func startsOf(plan *road.Plan) map[int64]start {
	starts := make(map[int64]start, len(plan.Routes)+len(plan.Exits))
	for _, r := range plan.Routes {
		starts[r.FromNode] = start{r.ExitNode, r.PeopleHere}
	}
	for _, e := range plan.Exits {
		starts[e.Node] = start{e.Node, e.PeopleHere}
	}
	return starts
}

func exitsOf(plan *road.Plan) map[int64]Exit {
	exits := make(map[int64]Exit, len(plan.Exits))
	for _, e := range plan.Exits {
		exits[e.Node] = Exit{e.Node, e.Name, e.At.Lon(), e.At.Lat(), e.People, e.Capacity}
	}
	return exits
}

func inOrder(exits map[int64]Exit) []Exit {
	list := make([]Exit, 0, len(exits))
	for _, node := range slices.Sorted(maps.Keys(exits)) {
		list = append(list, exits[node])
	}
	return list
}
