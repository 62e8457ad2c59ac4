package ingest_test

import (
	"fmt"
	"strings"
	"testing"

	"wayout/ingest"
)

func TestWhatIsAnObstacle(t *testing.T) {
	ends := node(11, 0, 5) + node(12, 20, 5)
	for objects, want := range map[string]string{
		ends + way(2, "waterway=river", 11, 12):                                                    "river:1",
		ends + way(2, "waterway=canal tunnel=culvert", 11, 12):                                     "",
		ends + way(2, "railway=rail", 11, 12) + way(3, "railway=tram", 11, 12):                     "railway:1",
		ends + way(2, "railway=rail bridge=viaduct", 11, 12):                                       "",
		ends + way(2, "barrier=wall", 11, 12) + way(3, "route=ferry", 11, 12):                      "ferry:1 wall:1",
		ends + nodeAt(13, at(9, 5), "barrier=gate") + way(2, "barrier=fence", 11, 13, 12):          "enclosure:1",
		ends + node(13, 30, 5) + node(14, 40, 5) + way(2, "natural=coastline", 11, 12, 99, 13, 14): "coast:2",
		square(20, "barrier=wall", 0, 5, 20):                                                       "enclosure:1",
		square(20, "natural=water", 0, 5, 2):                                                       "",
		square(20, "", 0, 5, 20) + multipolygon(1, "natural=water", []int64{20, 99}):               "shore:1",
	} {
		var got []string
		for _, o := range read(t, ingest.Options{}, row(2, 1), street(1, 1, 2), objects).Obstacles {
			got = append(got, fmt.Sprintf("%s:%d", o.Kind, len(o.Lines)))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: obstacles = %v, want %s", objects, got, want)
		}
	}
}

func TestWalkersCrossSquaresButNotWhatStandsOnThem(t *testing.T) {
	paths := node(1, -1, 0) + node(2, 5, 4) + street(1, 1, 10) + street(2, 12, 2)
	for _, tags := range []string{"highway=pedestrian area=yes", "railway=platform"} {
		n := read(t, ingest.Options{}, paths, square(10, tags, 0, 0, 4))
		wantSegments(t, n, "1:1-10 2:12-2 10:10-12 10:12-10 10:10-12")
		if chord := n.Segments[4]; len(chord.Shape) != 2 || n.Ways[chord.Way].Width != 22.2 {
			t.Errorf("%s: the way across is %+v, %v m wide", tags, chord, n.Ways[chord.Way].Width)
		}
	}
	n := read(t, ingest.Options{}, paths, square(10, "", 0, 0, 4), square(20, "", 1, 1.5, 1), multipolygon(1, "highway=pedestrian", []int64{10}, 20))
	wantSegments(t, n, "1:1-10 2:12-2 10:10-12 10:12-10 20:20-22 20:22-20")
}
