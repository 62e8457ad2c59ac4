package bound

import (
	"cmp"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
)

// A mainland is a network without its small islands. Each of those takes a new exit, however
// few people it has, so a count of what exits can take in is sharper without them.
type mainland struct {
	sites   []flow.Node
	people  flow.Units
	islands int
}

// mainland leaves out the islands that have no given exit, and fewer people than the mean exit takes when k are new.
func (p *Prover) mainland(k int) mainland {
	parts := graph.NewSets(p.g.Len())
	for _, a := range p.g.Arcs {
		if a.Open() {
			parts.Join(int32(a.From), int32(a.To))
		}
	}
	people, served := make([]flow.Units, p.g.Len()), make([]bool, p.g.Len())
	for v, w := range p.g.Supply {
		people[parts.Find(int32(v))] += w
	}
	for _, v := range p.given {
		served[parts.Find(int32(v))] = true
	}
	var islands []int
	for part, w := range people {
		if w > 0 && !served[part] {
			islands = append(islands, part)
		}
	}
	slices.SortStableFunc(islands, func(a, b int) int { return cmp.Compare(people[a], people[b]) })
	m, left := mainland{people: p.g.Total()}, make([]bool, p.g.Len())
	for _, part := range islands {
		if m.islands == k || people[part] >= m.people/flow.Units(k+len(p.given)-m.islands) {
			break
		}
		m.people, m.islands, left[part] = m.people-people[part], m.islands+1, true
	}
	m.sites = slices.DeleteFunc(slices.Clone(p.sites), func(v flow.Node) bool { return left[parts.Find(int32(v))] })
	return m
}
