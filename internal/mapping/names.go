package mapping

import (
	"cmp"
	"slices"
	"strings"

	"wayout/flow"
	"wayout/internal/wording"
	"wayout/road"
)

// exitNames names each exit for its site, else for the streets that meet there, else for the
// nearest named street that leads to it.
func (o outcome) exitNames() []string {
	streets, nearby := o.waysAt(o.routing.Exits), o.nearestNames()
	names := make([]string, len(o.routing.Exits))
	for i, v := range o.routing.Exits {
		ways := streets[o.model.Nodes[v]]
		names[i] = cmp.Or(o.model.SiteNames[v], junctionName(ways), wording.Name(nearby[v]), kindName(ways))
	}
	return names
}

// waysAt is keyed by the index in Roads.Nodes. It includes ways that the mode cannot use.
func (o outcome) waysAt(nodes []flow.Node) map[int32][]*road.Way {
	roads := o.model.Roads
	listed := make([]bool, len(roads.Nodes))
	for _, v := range nodes {
		listed[o.model.Nodes[v]] = true
	}
	ways := map[int32][]*road.Way{}
	for _, s := range roads.Segments {
		for _, end := range [2]int32{s.From, s.To} {
			if listed[end] {
				ways[end] = append(ways[end], &roads.Ways[s.Way])
			}
		}
	}
	return ways
}

func junctionName(ways []*road.Way) string {
	const most = 3
	var names []string
	for _, w := range ways {
		if w.Name != "" {
			names = append(names, w.Name)
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	return wording.Name(strings.Join(names[:min(most, len(names))], " / "))
}

func (o outcome) nearestNames() map[flow.Node]string {
	const farthest flow.Steps = 300
	names, trips := map[flow.Node]string{}, map[flow.Node]flow.Steps{}
	for v, a := range o.routing.Next {
		if a == flow.NoArc {
			continue
		}
		at := &o.evacuation.Nodes[v]
		trip := at.Trip - o.model.Network.Arcs[a].Time
		if trip > farthest {
			continue
		}
		name := o.model.Roads.Ways[o.model.Roads.Segments[o.model.Arcs[a].Segment].Way].Name
		if best, ok := trips[at.Exit]; name != "" && (!ok || trip < best) {
			names[at.Exit], trips[at.Exit] = "near "+name, trip
		}
	}
	return names
}

func kindName(ways []*road.Way) string {
	if len(ways) == 0 {
		return "unnamed place"
	}
	switch kind := strings.ReplaceAll(ways[0].Highway, "_", " "); kind {
	case "footway", "path", "steps", "track", "cycleway", "motorway", "living street":
		return "unnamed " + kind
	}
	return "unnamed road"
}
