// Package outline turns the cells of a grid into polygons.
package outline

import (
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// None is the value of a cell that belongs to no polygon.
const None = math.MaxInt32

// A Grid holds values of 0 or more, row by row.
type Grid struct {
	Width int
	Cells []int32
}

func (g Grid) height() int { return len(g.Cells) / g.Width }

func (g Grid) index(p image.Point) int { return p.Y*g.Width + p.X }

func (g Grid) at(p image.Point) int32 {
	if p.X < 0 || p.X >= g.Width || p.Y < 0 || g.index(p) >= len(g.Cells) {
		return None
	}
	return g.Cells[g.index(p)]
}

// RoundDown makes each value a multiple of step.
func (g Grid) RoundDown(step int32) {
	for i, value := range g.Cells {
		if value != None {
			g.Cells[i] -= value % step
		}
	}
}

// Halved returns the grid of the least values of squares of four cells.
func (g Grid) Halved() Grid {
	half := Grid{Width: (g.Width + 1) / 2}
	for y := 0; y < g.height(); y += 2 {
		for x := 0; x < g.Width; x += 2 {
			four := g.around(image.Pt(x+1, y+1))
			half.Cells = append(half.Cells, slices.Min(four[:]))
		}
	}
	return half
}

// The ways along the sides of cells, and the cell to the right of each, seen from where it starts.
// Rows are counted downward, and each way is a right turn from the one before.
var (
	ways    = [4]image.Point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	toRight = [4]image.Point{{0, 0}, {-1, 0}, {-1, -1}, {0, -1}}
)

func (g Grid) around(corner image.Point) (four [4]int32) {
	for i, step := range toRight {
		four[i] = g.at(corner.Add(step))
	}
	return four
}

// isCorner reports whether borders bend or meet at a point.
func (g Grid) isCorner(p image.Point) bool {
	c := g.around(p)
	return (c[0] != c[1] || c[2] != c[3]) && (c[0] != c[3] || c[1] != c[2])
}

// Corners returns the number of points at which borders bend or meet.
func (g Grid) Corners() (n int) {
	for y := range g.height() + 1 {
		for x := range g.Width + 1 {
			if g.isCorner(image.Pt(x, y)) {
				n++
			}
		}
	}
	return n
}

// Trace returns the polygons of each value, in columns and rows. No ring touches itself. Neighbours
// have the same points along their border, so no projection opens a gap between them.
func (g Grid) Trace() map[int32]orb.MultiPolygon {
	t := tracer{Grid: g, patches: Grid{g.Width, slices.Repeat([]int32{None}, len(g.Cells))}, passed: make([]bool, len(g.Cells))}
	var polygons []orb.Polygon
	var values []int32
	for i, value := range g.Cells {
		cell := image.Pt(i%g.Width, i/g.Width)
		if value == None {
			continue
		}
		if t.patches.Cells[i] == None {
			t.fill(cell, int32(len(polygons)))
			polygons, values = append(polygons, nil), append(values, value)
		}
		if patch := t.patches.Cells[i]; !t.passed[i] && g.at(cell.Sub(ways[1])) != value {
			polygons[patch] = append(polygons[patch], t.ring(cell))
		}
	}
	shapes := map[int32]orb.MultiPolygon{}
	for patch, value := range values {
		shapes[value] = append(shapes[value], polygons[patch])
	}
	return shapes
}

type tracer struct {
	Grid
	patches Grid   // numbers the sets of equal cells that share sides
	passed  []bool // by cell: a ring runs along its top
}

func (t *tracer) fill(start image.Point, patch int32) {
	t.patches.Cells[t.index(start)] = patch
	for ahead := []image.Point{start}; len(ahead) > 0; ahead = ahead[1:] {
		for _, way := range ways {
			if next := ahead[0].Add(way); t.at(next) == t.at(start) && t.patches.at(next) == None {
				t.patches.Cells[t.index(next)], ahead = patch, append(ahead, next)
			}
		}
	}
}

// ring starts along the top of a cell, and keeps its patch to the right, turning as far left as it can.
func (t *tracer) ring(start image.Point) (ring orb.Ring) {
	patch := t.patches.at(start)
	for at, way := start, 0; at != start || way != 0 || ring == nil; {
		if way == 0 {
			t.passed[t.index(at)] = true
		}
		if at = at.Add(ways[way]); t.isCorner(at) {
			ring = append(ring, orb.Point{float64(at.X), float64(at.Y)})
		}
		for way = (way + 3) % 4; t.patches.at(at.Add(toRight[way])) != patch; {
			way = (way + 1) % 4
		}
	}
	return append(ring, ring[0])
}
