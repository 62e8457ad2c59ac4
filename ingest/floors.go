package ingest

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"wayout/ingest/internal/osmtags"
	"wayout/internal/polygon"
)

// mostNeighbours bounds the work for one building.
const mostNeighbours = 500

// overlay cuts a block along the outlines of others. It returns the pieces of the block in square
// metres, each with the positions of the others that cover it; or nothing, if they are too tangled.
func (e *estate) overlay(b *block, others []*block) []polygon.Piece {
	var shapes []orb.MultiPolygon
	for _, other := range append(slices.Clip(others), b) {
		shapes = append(shapes, e.survey.draw(*other.outline))
	}
	pieces, _ := polygon.Overlay(shapes...)
	pieces = slices.DeleteFunc(pieces, func(p polygon.Piece) bool { return p.Shapes[len(p.Shapes)-1] != len(others) })
	scale := b.footprint / planar.Area(shapes[len(others)])
	for i, p := range pieces {
		pieces[i] = polygon.Piece{Area: p.Area * scale, Shapes: p.Shapes[:len(p.Shapes)-1]}
	}
	return pieces
}

// stack finds the floor area of a home. Its own levels are those of its highest part, so they hold
// only where no part stands.
func (e *estate) stack(home *block) {
	e.capLevels(home, home.footprint)
	home.floor = home.footprint * home.storeys()
	parts := e.parts.within(home.bound)
	if len(parts) == 0 || len(parts) > mostNeighbours {
		return
	}
	pieces := e.overlay(home, parts)
	inside := make([]float64, len(parts))
	for _, piece := range pieces {
		for _, i := range piece.Shapes {
			inside[i] += piece.Area
		}
	}
	own := func(i int) bool { return inside[i] > parts[i].footprint/2 }
	for i, part := range parts {
		if own(i) {
			part.housed = true
			e.capLevels(part, home.footprint)
		}
	}
	for _, piece := range pieces {
		var column []osmtags.Building
		for _, i := range piece.Shapes {
			if own(i) {
				column = append(column, parts[i].Building)
			}
		}
		if len(column) > 0 {
			home.floor += piece.Area * (livedLevels(column, home.Levels) - home.storeys())
		}
	}
}

// livedLevels counts the levels that some parts fill with homes. Parts may stand on or in one
// another; one that does not give its height is as high as the building.
func livedLevels(parts []osmtags.Building, ofBuilding float64) (levels float64) {
	slices.SortFunc(parts, func(a, b osmtags.Building) int { return cmp.Compare(a.Base, b.Base) })
	top := 0.0
	for _, p := range parts {
		if p.Assumed {
			p.Levels = ofBuilding
		}
		if p.Kind != osmtags.OtherPart {
			levels, top = levels+max(p.Levels-max(float64(p.Base), top), 0), max(top, p.Levels)
		}
	}
	return levels
}

// adoptParts makes homes of the flats in buildings that are something else.
func (e *estate) adoptParts() {
	before := len(e.homes)
	for _, part := range e.parts {
		if part.Kind == osmtags.HomePart && !part.housed {
			e.capLevels(&part, part.footprint)
			part.floor = part.footprint * part.storeys()
			e.homes = append(e.homes, part)
		}
	}
	if len(e.homes) > before {
		e.homes = sorted(e.homes)
	}
}

// discountOverlaps counts the space once that a home shares with smaller ones that lie mostly in it.
func (e *estate) discountOverlaps(home *block) {
	others := slices.DeleteFunc(e.homes.within(home.bound), func(b *block) bool {
		return cmp.Or(cmp.Compare(b.footprint, home.footprint), cmp.Compare(b.id, home.id), len(b.ring)-len(home.ring)) >= 0
	})
	if len(others) == 0 || len(others) > mostNeighbours {
		return
	}
	shape := e.survey.draw(*home.outline)
	for _, other := range others {
		// The centre of a building around a yard lies outside it, and outside its double.
		near := distance(home.centre, other.centre) < math.Sqrt(other.footprint)/4
		if home.floor <= 0 || other.floor <= 0 || !near && !planar.MultiPolygonContains(shape, other.centre) {
			continue
		}
		var shared float64
		for _, piece := range e.overlay(home, []*block{other}) {
			shared += piece.Area * float64(len(piece.Shapes))
		}
		if shared > other.footprint/2 {
			discount(home, other, shared)
		}
	}
}

func discount(large, small *block, sharedFootprint float64) {
	const same = 0.7 // of the larger footprint
	sharedLevels := min(large.Levels, small.Levels) - float64(max(large.Base, small.Base))
	switch lower := slices.MinFunc([]*block{small, large}, compareLevels); {
	case sharedLevels <= 0:
	case sharedFootprint > same*large.footprint && large.Base == small.Base:
		slices.MinFunc([]*block{small, large}, compareTrust).floor = 0
	default:
		lower.floor = max(lower.floor-sharedFootprint*sharedLevels, 0)
	}
}

func compareLevels(a, b *block) int { return cmp.Compare(a.Levels, b.Levels) }

// compareTrust puts tagged levels above assumed ones.
func compareTrust(a, b *block) int {
	switch {
	case a.Assumed == b.Assumed:
		return compareLevels(a, b)
	case a.Assumed:
		return -1
	}
	return 1
}
