package directions

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/quadtree"

	"wayout/internal/wording"
	"wayout/road"
)

// A streetIndex names pavements, which the map mostly leaves without a name, for the streets beside them.
type streetIndex struct {
	routes []road.Route
	posts  *quadtree.Quadtree // along the named routes; made when first needed
}

// A post is a point of a named street.
type post struct {
	at      orb.Point
	bearing float64
	name    string
}

func (p *post) Point() orb.Point { return p.at }

// besideM is how far a pavement lies from the middle of its street at most.
const besideM = 22

func (x *streetIndex) name(r *road.Route) string {
	if r.Name != "" || r.Highway != "footway" && r.Highway != "cycleway" {
		return wording.Street(r.Name, r.Highway)
	}
	if x.posts == nil {
		x.plant()
	}
	middle, bearing := geo.PointAtDistanceAlongLine(r.Shape, geo.Length(r.Shape)/2)
	name, nearestM := "", float64(besideM)
	for _, found := range x.posts.InBound(nil, geo.NewBoundAroundPoint(middle, besideM)) {
		p := found.(*post)
		if m := geo.Distance(middle, p.at); m < nearestM && math.Abs(math.Remainder(p.bearing-bearing, 180)) < 25 {
			name, nearestM = p.name, m
		}
	}
	return wording.Street(name, r.Highway)
}

func (x *streetIndex) plant() {
	x.posts = quadtree.New(orb.Bound{Min: orb.Point{-360, -90}, Max: orb.Point{360, 90}})
	for i := range x.routes {
		r := &x.routes[i]
		for j := 1; j < len(r.Shape) && r.Name != ""; j++ {
			a, b := r.Shape[j-1], r.Shape[j]
			posts, bearing := math.Ceil(geo.Distance(a, b)/besideM), geo.Bearing(a, b)
			for n := 0.5; n < posts; n++ {
				at := orb.Point{a[0] + (b[0]-a[0])*n/posts, a[1] + (b[1]-a[1])*n/posts}
				_ = x.posts.Add(&post{at, bearing, r.Name}) // it refuses only a point off the Earth
			}
		}
	}
}
