package zones

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

// encloses finds the centre of the circle through a, b and c in fractions, and compares distances.
func encloses(a, b, c, p point) bool {
	rat := func(n int64) *big.Rat { return big.NewRat(n, 1) }
	mul := func(x int64, y *big.Rat) *big.Rat { return new(big.Rat).Mul(rat(x), y) }
	bx, by, cx, cy := int64(b.x-a.x), int64(b.y-a.y), int64(c.x-a.x), int64(c.y-a.y)
	toB, toC, twice := rat(bx*bx+by*by), rat(cx*cx+cy*cy), rat(2*(bx*cy-by*cx))
	x, y := new(big.Rat).Sub(mul(cy, toB), mul(by, toC)), new(big.Rat).Sub(mul(bx, toC), mul(cx, toB))
	x.Quo(x, twice)
	y.Quo(y, twice)
	px, py := int64(p.x-a.x), int64(p.y-a.y)
	return rat(px*px+py*py).Cmp(new(big.Rat).Add(mul(2*px, x), mul(2*py, y))) < 0
}

func TestTrianglesHaveEmptyCircles(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// A coarse lattice gives many points on one line or circle.
		step := rapid.SampledFrom([]int32{1, 7, 3_700_000}).Draw(t, "step")
		coordinate, distinct := rapid.Int32Range(-4, 4), map[point]bool{}
		sites := make([]site, rapid.IntRange(1, 20).Draw(t, "sites"))
		for i := range sites {
			sites[i].point = point{step * coordinate.Draw(t, "x"), step * coordinate.Draw(t, "y")}
			distinct[sites[i].point] = true
		}
		m := triangulate(sites)
		if got, want := len(m.origin)/3, 2*len(distinct)+1; got != want {
			t.Fatalf("%d triangles, want %d", got, want)
		}
		for e := int32(0); int(e) < len(m.origin); e += 3 {
			a, b, c := m.from(e).point, m.from(e+1).point, m.from(e+2).point
			if turn(a, b, c) <= 0 {
				t.Fatalf("triangle %v %v %v is flat or clockwise", a, b, c)
			}
			for p := range distinct {
				if encloses(a, b, c, p) {
					t.Fatalf("%v lies in the circle of %v %v %v", p, a, b, c)
				}
			}
		}
	})
}
