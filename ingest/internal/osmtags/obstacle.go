package osmtags

import (
	"github.com/paulmach/osm"

	"wayout/road"
)

var obstacles = map[string]map[string]road.ObstacleKind{
	"waterway": table(map[string]road.ObstacleKind{"river canal tidal_channel": road.River, "riverbank dock": road.Shore}),
	"natural":  {"water": road.Shore, "coastline": road.Coast, "cliff": road.Cliff},
	"landuse":  {"reservoir": road.Shore},
	"railway":  table(map[string]road.ObstacleKind{"rail light_rail subway narrow_gauge funicular": road.Railway}),
	"barrier":  table(map[string]road.ObstacleKind{"wall city_wall retaining_wall fence": road.Wall}),
	"route":    {"ferry": road.Ferry},
}

// Obstacle returns what a way or a multipolygon is to somebody who walks up to it, or "" if
// nothing: what runs under or over the ground is not in the way.
func Obstacle(tags osm.Tags) road.ObstacleKind {
	r := reading{tags: tags}
	for _, key := range [...]string{"route", "waterway", "natural", "landuse", "railway", "barrier"} {
		value := r.word(key)
		if value == "" {
			continue
		}
		kind := obstacles[key][value]
		if kind == "" {
			continue
		}
		if location := r.word("location"); r.is("tunnel") || r.is("bridge") || r.is("covered") || r.is("embedded") ||
			location == "underground" || location == "overhead" {
			break
		}
		return kind
	}
	return ""
}
