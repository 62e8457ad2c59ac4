package wording

import (
	"slices"
	"strings"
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
