package sumo

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

// A Plane holds the coordinates of a network: metres east and north of a point, in the
// equirectangular projection that is true at that point.
type Plane struct{ Origin orb.Point }

const metresPerDegree = orb.EarthRadius * math.Pi / 180

// planeOf starts a plane at the first node of an OSM file.
func planeOf(osmFile string) (Plane, error) {
	var plane Plane
	found := false
	err := readXML(osmFile, func(element string, a attributes) bool {
		if found = element == "node"; found {
			plane.Origin = orb.Point{a.number("lon"), a.number("lat")}
		}
		return !found
	})
	if err == nil && !found {
		err = fmt.Errorf("%s holds no OSM node", osmFile)
	}
	return plane, err
}

func (p Plane) proj() string {
	return fmt.Sprintf("+proj=eqc +lon_0=%.7f +lat_0=%.7f +lat_ts=%.7f +R=%.0f", p.Origin.Lon(), p.Origin.Lat(), p.Origin.Lat(), orb.EarthRadius)
}

// Metres turns longitude and latitude into a point of the plane.
func (p Plane) Metres(at orb.Point) orb.Point {
	return orb.Point{math.Remainder(at.Lon()-p.Origin.Lon(), 360) * p.metresEast(), (at.Lat() - p.Origin.Lat()) * metresPerDegree}
}

// Degrees is the inverse of Metres. Beside longitude 180 it keeps to the side of the origin.
func (p Plane) Degrees(at orb.Point) orb.Point {
	return orb.Point{p.Origin.Lon() + at.X()/p.metresEast(), p.Origin.Lat() + at.Y()/metresPerDegree}
}

func (p Plane) metresEast() float64 { return metresPerDegree * math.Cos(p.Origin.Lat()*math.Pi/180) }
