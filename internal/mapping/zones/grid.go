package zones

import (
	"math"

	"github.com/paulmach/orb"
)

// samplesPerCell is how many points a street gets in the width of a cell where zones meet.
const samplesPerCell = 5

// A site is a point with its zone.
type site struct {
	point
	zone Zone
}

// A grid decides where sites are needed. Deep in a zone one to a cell is enough; where zones
// meet, the streets themselves are sampled. It holds only the cells near streets.
type grid struct {
	lattice
	size  int32
	index map[point]int32 // by column and row, into cells
	cells []cell          // in order of rank
}

type cell struct {
	at        point // column and row
	zone      Zone  // of the first street in or beside it
	rank      uint8 // 0 with streets, 1 beside those, 2 for the fence
	mixed     bool  // it holds streets of several zones
	contested bool  // streets of several zones lie in or beside it
	fine      bool  // its streets are sampled
	rim       bool  // it has a neighbour without streets
}

func newGrid(l lattice, size int32) *grid {
	return &grid{lattice: l, size: size, index: map[point]int32{}}
}

// sites returns the points to triangulate. Of two in one place, the earlier one counts.
func (g *grid) sites(exits []orb.Point, streets []Street) []site {
	sites := g.exitSites(exits)
	for _, s := range sites {
		g.occupy(g.cellOf(s.point), s.zone)
	}
	g.sample(streets, g.occupy, func(site) {})
	occupied := len(g.cells)
	g.grow(0, occupied)
	beside := len(g.cells)
	g.grow(occupied, beside)
	g.markFine(beside)

	fine := false
	g.sample(streets, func(at point, _ Zone) { fine = g.cells[g.index[at]].fine }, func(s site) {
		if fine {
			sites = append(sites, s)
		}
	})
	sites = g.addRimEnds(sites, streets)
	for _, c := range g.cells[:occupied] {
		if !c.fine {
			sites = append(sites, site{g.centre(c.at), c.zone})
		}
	}
	for _, c := range g.cells[beside:] {
		// Leaving out the fence in narrow gaps closes them.
		if g.facesOpenGround(c.at) {
			sites = append(sites, site{g.clamp(g.centre(c.at), 0), outside})
		}
	}
	return sites
}

// addRimEnds adds the ends of streets where a border might otherwise cut the corner of their cell.
// People start at the ends, and a site always lies inside its zone.
func (g *grid) addRimEnds(sites []site, streets []Street) []site {
	var last site
	for _, s := range streets {
		for _, end := range [2]site{{g.snap(g.place(s.Line[0])), s.From}, {g.snap(g.place(s.Line[len(s.Line)-1])), s.To}} {
			if c := g.cells[g.index[g.cellOf(end.point)]]; c.rim && !c.fine && end != last {
				sites, last = append(sites, end), end
			}
		}
	}
	return sites
}

// exitSites gives each exit a point of its own, so that no zone is empty.
func (g *grid) exitSites(exits []orb.Point) []site {
	sites, taken := make([]site, len(exits)), map[point]bool{}
	for i, e := range exits {
		p := g.snap(g.place(e))
		inward := -int32(math.Copysign(1, float64(p.x)))
		for taken[p] {
			p.x += inward
		}
		sites[i], taken[p] = site{p, Zone(i)}, true
	}
	return sites
}

// sample visits points along the streets, and calls enter first whenever the cell or the zone changes.
func (g *grid) sample(streets []Street, enter func(cell point, zone Zone), visit func(site)) {
	var corner point
	last := outside
	for _, s := range streets {
		g.walk(s, func(p site) {
			if p.zone != last || uint32(p.x-corner.x) >= uint32(g.size) || uint32(p.y-corner.y) >= uint32(g.size) {
				at := g.cellOf(p.point)
				corner, last = point{at.x * g.size, at.y * g.size}, p.zone
				enter(at, p.zone)
			}
			visit(p)
		})
	}
}

// walk visits both ends of a street and evenly spaced points between them.
func (g *grid) walk(s Street, visit func(site)) {
	var length float64
	for i := 1; i < len(s.Line); i++ {
		length += g.distance(g.place(s.Line[i-1]), g.place(s.Line[i]))
	}
	pieces := int(length*samplesPerCell/float64(g.size)) + 1
	spacing := length / float64(pieces)
	from, passed, next := g.place(s.Line[0]), 0.0, 1
	visit(site{g.snap(from), s.From})
	for i := 1; i < len(s.Line) && next < pieces; i++ {
		to := g.beside(g.place(s.Line[i]), from)
		leg := g.distance(from, to)
		for ; next < pieces && float64(next)*spacing < passed+leg; next++ {
			zone := s.From
			if 2*next > pieces {
				zone = s.To
			}
			visit(site{g.snap(from.toward(to, (float64(next)*spacing-passed)/leg)), zone})
		}
		from, passed = to, passed+leg
	}
	visit(site{g.snap(g.place(s.Line[len(s.Line)-1])), s.To})
}

func (g *grid) cellOf(p point) point {
	size := float64(g.size)
	return point{int32(math.Floor(float64(p.x) / size)), int32(math.Floor(float64(p.y) / size))}
}

func (g *grid) centre(at point) point {
	return point{at.x*g.size + g.size/2, at.y*g.size + g.size/2}
}

// reach returns the cell at a place, which it adds with the given zone and rank if it is new.
func (g *grid) reach(at point, zone Zone, rank uint8) *cell {
	i, ok := g.index[at]
	if !ok {
		i = int32(len(g.cells))
		g.index[at], g.cells = i, append(g.cells, cell{at: at, zone: zone, rank: rank})
	}
	return &g.cells[i]
}

func (g *grid) occupy(at point, zone Zone) {
	if c := g.reach(at, zone, 0); c.zone != zone {
		c.mixed, c.contested = true, true
	}
}

var around = [8]point{{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}

// grow adds the neighbours of cells[first:end], with the next rank.
func (g *grid) grow(first, end int) {
	for i := first; i < end; i++ {
		c := g.cells[i]
		for _, d := range around {
			n := g.reach(point{c.at.x + d.x, c.at.y + d.y}, c.zone, c.rank+1)
			g.cells[i].rim = g.cells[i].rim || n.rank > 0
			if c.rank == 0 && (c.mixed || c.zone != n.zone) {
				n.contested = true
			}
		}
	}
}

// markFine marks the cells within two of another zone, or of the edge of the world.
func (g *grid) markFine(end int) {
	for i, c := range g.cells[:end] {
		if centre := g.centre(c.at); !c.contested && g.clamp(centre, g.size) == centre {
			continue
		}
		g.cells[i].fine = true
		for _, d := range around {
			g.cells[g.index[point{c.at.x + d.x, c.at.y + d.y}]].fine = true
		}
	}
}

func (g *grid) facesOpenGround(at point) bool {
	for _, d := range around {
		if _, near := g.index[point{at.x + d.x, at.y + d.y}]; !near {
			return true
		}
	}
	return false
}
