package road_test

import (
	"slices"
	"strings"
	"testing"

	"wayout/road"
)

func TestAccessIsOverriddenAndChecked(t *testing.T) {
	p, err := road.ParseProfile([]byte("access: {use: {ford: Closed}, open_nodes: [9007199254740993, -2], open_ways: 010}"))
	a := p.Access
	if err != nil || a.With(road.UseClosed)&road.Ford == 0 || !slices.Equal(a.OpenNodes, []int64{1<<53 + 1, -2}) || !slices.Equal(a.OpenWays, []int64{10}) {
		t.Errorf("access = %+v, error %v", a, err)
	}
	for text, want := range map[string]string{
		"access: {use: {ford: never}}": "must be open, local, last_resort or closed",
		"access: {use: {fjord: open}}": `unknown key "access.use.fjord"`,
		"access: {open_ways: [w12]}":   "must be a list of OSM ids",
		"access: {open_ways: {a: 1}}":  "must be a list of OSM ids",
	} {
		if _, err := road.ParseProfile([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", text, err, want)
		}
	}
}
