package ingest

import (
	"cmp"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/ingest/internal/osmtags"
	"wayout/road"
)

// votes counts by road.Side.
type votes [3]int

// winner returns the side that has four fifths of the votes for a side, and at least the quorum.
func (v votes) winner(quorum int) road.Side {
	switch left, right := v[road.SideLeft], v[road.SideRight]; {
	case left >= max(quorum, 4*right, 1):
		return road.SideLeft
	case right >= max(quorum, 4*left, 1):
		return road.SideRight
	}
	return road.SideUnknown
}

// A sidePoll gathers what a map says of the side that traffic keeps to.
type sidePoll struct{ roads, places, countries votes }

func (p *sidePoll) hear(tags osm.Tags)        { p.places[osmtags.CountrySide(tags)]++ }
func (p *sidePoll) hearCountry(tags osm.Tags) { p.countries[osmtags.BoundarySide(tags)]++ }

func (p *sidePoll) hearRoad(way *road.Way, tags osm.Tags) {
	if way.Forward.Cars || way.Backward.Cars {
		p.roads[osmtags.DrivingSide(tags)]++
	}
}

// result goes by the best evidence. A driving_side on a few roads marks an exception, so most must
// have one; and a country's outline comes late, since an extract may hold that of a neighbour.
func (p *sidePoll) result(network *road.Network) road.Side {
	const fewRoundabouts = 3
	return cmp.Or(p.roads.winner(p.roads[road.SideUnknown]), rotations(network).winner(fewRoundabouts),
		p.places.winner(1), p.countries.winner(1), sideAt(network.Nodes[len(network.Nodes)/2].At))
}

// rotations lets each segment of a roundabout vote: where traffic keeps left, they run clockwise.
func rotations(network *road.Network) (v votes) {
	for _, s := range network.Segments {
		way := &network.Ways[s.Way]
		if !way.Roundabout || !way.Forward.Cars || way.Backward.Cars || len(s.Shape) < 3 {
			continue
		}
		a, b, c := s.Shape[0], s.Shape[len(s.Shape)/2], s.Shape[len(s.Shape)-1]
		if turn := (b[0]-a[0])*(c[1]-b[1]) - (b[1]-a[1])*(c[0]-b[0]); turn < 0 {
			v[road.SideLeft]++
		} else if turn > 0 {
			v[road.SideRight]++
		}
	}
	return v
}

// Boxes, as west, south, east and north. Traffic keeps left in all of the first kind. Those of the
// second hold a border between the two rules, or islands of both.
var (
	leftHandBoxes = [][4]float64{
		{-11, 49.8, 0, 61}, {0, 50.6, 1.5, 54}, {1.5, 51.5, 1.8, 53.1}, {-2.75, 49.15, -2, 49.75}, // British Isles
		{14.1, 35.7, 14.7, 36.15}, {32.2, 34.5, 34.65, 35.75}, // Malta, Cyprus
		{11, -35, 41, -18.1}, {24.1, -18.1, 41, -13.5}, {30.9, -13.5, 40.9, 1}, {31.4, 1, 40.9, 3.3}, // southern and eastern Africa
		{57.2, -20.6, 63.6, -19.6}, {55, -5, 56, -4}, // Mauritius, Seychelles
		{66.5, -1, 92, 27.2}, {66.5, 27.2, 85, 28.2}, {66.5, 28.2, 80, 29.7}, {71.7, 29.7, 78.3, 34.3}, // South Asia
		{99.7, 7.5, 102.3, 17.4}, {98, 7.5, 99.7, 9.8}, {95, -11, 119.3, 7.5}, {119.3, -11, 141, 2.8}, // Thailand to Indonesia
		{113.83, 22.15, 114.45, 22.46},                                                                 // Hong Kong
		{122.9, 24, 132, 30}, {128, 30, 146, 34.4}, {131.2, 34.4, 146, 41.6}, {139, 41.6, 145.4, 45.6}, // Japan
		{141, -12, 163, 0}, {112, -44, 160, -11}, {166, -48, 179, -33}, {176.5, -20, 180, -15.5}, // New Guinea, Australia, New Zealand, Fiji
		{-180, -23, -173, -15.3}, {-173, -14.2, -171.2, -13.3}, // Tonga, Samoa
		{-78.5, 17.6, -76.1, 18.6}, {-81.5, 19.2, -79.6, 19.8}, {-79.4, 23.5, -72.5, 27.4}, {-65, 32.2, -64.6, 32.5}, // Jamaica to Bermuda
		{-61.8, 10, -59.3, 14.2}, {-59.5, 4.6, -54.5, 8.5}, {-61.5, -52.6, -57.5, -51}, // Trinidad to Saint Lucia, the Guianas, Falklands
	}
	mixedBoxes = [][4]float64{
		{11, -18.1, 22, -16.9}, {21.9, -18.1, 42, 5.1}, {-15, -38, -5, -7}, // Africa, South Atlantic
		{60.8, 5, 97.5, 37.2}, {97, 9.8, 106, 20.6}, {113.5, 22.1, 114.5, 22.58}, // Asia
		{128.9, 34.4, 129.6, 34.8}, {145.4, 43, 146, 44.5}, {119.3, 2.8, 128, 5.6}, {96, -13, 97.5, -11},
		{163, -30, 180, 5}, {-180, -45, -157, 5}, // Pacific
		{-75.5, 20.8, -71, 23.5}, {-65.1, 15.1, -61, 18.8}, {-61.5, 1, -53.9, 8.6}, // Caribbean, the Guianas
	}
)

// sideAt returns the side at a place, unless that is near a border where it changes.
func sideAt(p orb.Point) road.Side {
	in := func(boxes [][4]float64) bool {
		for _, b := range boxes {
			if lon := math.Remainder(p[0], 360); b[0] <= lon && lon <= b[2] && b[1] <= p[1] && p[1] <= b[3] {
				return true
			}
		}
		return false
	}
	switch {
	case in(leftHandBoxes):
		return road.SideLeft
	case in(mixedBoxes):
		return road.SideUnknown
	}
	return road.SideRight
}
