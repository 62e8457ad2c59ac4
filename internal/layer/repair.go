package layer

import (
	"fmt"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/fault"
	"wayout/internal/polygon"
	"wayout/internal/wording"
)

// Repair replaces each of the shapes whose rings cross or overlap, as polygon.Repair reads them. It
// warns, naming the layer by what, if other programs would take some of that land for a hole.
func Repair(what string, shapes []orb.Geometry) (warnings []string, err error) {
	var doubtful []int
	for i, shape := range shapes {
		if !slices.ContainsFunc(Polygons(shape), needsRepair) {
			continue
		}
		repaired, doubt, err := repairShape(shape)
		if err != nil {
			return nil, fault.Input(fmt.Errorf("%s, feature %d: %w", what, i+1, err))
		}
		if shapes[i] = repaired; doubt {
			doubtful = append(doubtful, i)
		}
	}
	if len(doubtful) == 0 {
		return nil, nil
	}
	return []string{fmt.Sprintf("%s has %s whose rings cross or overlap, such as feature %d; what two outlines both cover counts as inside",
		what, wording.Plural(int64(len(doubtful)), "shape", "shapes"), doubtful[0]+1)}, nil
}

// needsRepair passes over a polygon that jumps across longitude 180, since its sides only seem to cross.
func needsRepair(p orb.Polygon) bool {
	return !slices.ContainsFunc(p, func(ring orb.Ring) bool { return jumps(ring) }) && !polygon.IsSound(p)
}

func repairShape(shape orb.Geometry) (_ orb.Geometry, doubtful bool, _ error) {
	var polygons orb.MultiPolygon
	for _, p := range Polygons(shape) {
		pieces, doubt, err := polygon.Repair(p)
		if err != nil {
			return nil, false, err
		}
		if len(pieces) == 0 { // it has no area, but still marks a place
			pieces = orb.MultiPolygon{p}
		}
		polygons, doubtful = append(polygons, pieces...), doubtful || doubt
	}
	all := orb.Collection{polygons}
	Parts(shape, func(part orb.Geometry) {
		if part.Dimensions() < 2 {
			all = append(all, part)
		}
	})
	if len(all) == 1 {
		return polygons, doubtful, nil
	}
	return all, doubtful, nil
}
