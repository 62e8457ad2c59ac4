package mapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wayout/road"
)

// doubtWarnings names the roads of last resort that people take, the busiest first.
func doubtWarnings(routes []road.Route) []string {
	const most = 10
	var used []*road.Route
	for i := range routes {
		if routes[i].Doubt != "" && routes[i].People > 0 {
			used = append(used, &routes[i])
		}
	}
	slices.SortStableFunc(used, func(a, b *road.Route) int { return cmp.Compare(b.People, a.People) })
	var names []string
	seen := map[int64]bool{}
	for _, r := range used {
		if !seen[r.Way] {
			label := strings.TrimSpace(fmt.Sprintf("way %d %s", r.Way, r.Name))
			seen[r.Way], names = true, append(names, fmt.Sprintf("%s (%s; %d people)", label, r.Doubt, r.People))
		}
	}
	if len(names) == 0 {
		return nil
	}
	if len(names) > most {
		names = append(names[:most], fmt.Sprintf("and %d more, which have a doubt in the routes", len(names)-most))
	}
	return []string{"some have no way out but a doubtful road; check that it can be used, or close it: " + strings.Join(names, ", ")}
}
