package mapping

import (
	"strings"
	"testing"

	"wayout/road"
)

func TestDoubtfulRoadsThatPeopleTakeAreNamedOnce(t *testing.T) {
	got := doubtWarnings([]road.Route{
		{Way: 7, Doubt: "ford", People: 5}, {Way: 7, Doubt: "ford", People: 9}, {Way: 8, Name: "Causeway", Doubt: "tidal", People: 40},
		{Way: 9, Doubt: "rough"}, {Way: 10, People: 100},
	})
	if want := ": way 8 Causeway (tidal; 40 people), way 7 (ford; 9 people)"; len(got) != 1 || !strings.HasSuffix(got[0], want) {
		t.Errorf("warnings = %q, want one that ends in %q", got, want)
	}
}
