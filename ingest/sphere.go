package ingest

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	earthRadius      = 6371008.8 // the mean, in metres; orb/geo uses the equator's
	radiansPerDegree = math.Pi / 180
)

// distance is the length of the great circle from a to b, in metres.
func distance(a, b orb.Point) float64 {
	x, y := math.Sin((b[0]-a[0])*radiansPerDegree/2), math.Sin((b[1]-a[1])*radiansPerDegree/2)
	h := y*y + math.Cos(a[1]*radiansPerDegree)*math.Cos(b[1]*radiansPerDegree)*x*x
	return 2 * earthRadius * math.Asin(math.Sqrt(min(h, 1)))
}

// unwrap lets a line that crosses longitude 180 run on past it, instead of around the world.
func unwrap(line orb.LineString) {
	for i := 1; i < len(line); i++ {
		if jump := line[i][0] - line[i-1][0]; math.Abs(jump) > 180 {
			line[i][0] = onGrid(line[i][0] - 360*math.Round(jump/360))
		}
	}
}
