package wording

import (
	"slices"
	"strings"

	"wayout/road"
)

// Name writes a name from the map as people say it: "DE 4;DE 896" becomes "DE 4 / DE 896".
// It also takes names already joined by " / ", and then keeps each once.
func Name(name string) string {
	if !strings.Contains(name, ";") {
		return name
	}
	var parts []string
	for part := range strings.SplitSeq(strings.ReplaceAll(name, " / ", ";"), ";") {
		if part = strings.TrimSpace(part); part != "" && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, " / ")
}

// Street names a road, by its class if it has no name.
func Street(name, highway string) string {
	if name = Name(name); name != "" {
		return name
	}
	switch highway {
	case "trunk", "primary", "secondary", "tertiary", "residential", "service", "pedestrian":
		highway += " road"
	case road.OffRoad:
		highway = "way off the roads"
	case "", "unclassified":
		highway = "road"
	}
	if strings.HasSuffix(highway, "_link") {
		highway = "slip road"
	}
	return "unnamed " + strings.ReplaceAll(highway, "_", " ")
}
