package ingest

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"wayout/ingest/internal/osmtags"
	"wayout/internal/people"
)

// A block is a building, or a part of one, as it was measured. Its shape is drawn again where it is
// needed, since a city's shapes would take much memory.
type block struct {
	*outline
	centre    orb.Point
	bound     orb.Bound
	footprint float64 // square metres
	floor     float64 // square metres of homes, on all levels
	housed    bool    // a part that lies in a home, or a building of a care home
}

func (b *block) storeys() float64 { return max(b.Levels-float64(b.Base), 0) }

// blocks are in order of their centres, by rows.
type blocks []block

const rowDegrees = 0.0005

func compareCentres(a, b orb.Point) int {
	return cmp.Or(cmp.Compare(math.Floor(a[1]/rowDegrees), math.Floor(b[1]/rowDegrees)), cmp.Compare(a[0], b[0]))
}

func sorted(all []block) blocks {
	slices.SortFunc(all, func(a, b block) int {
		if order := compareCentres(a.centre, b.centre); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(a.id, b.id), len(a.ring)-len(b.ring))
	})
	return all
}

// within returns those whose centre lies in a box.
func (all blocks) within(box orb.Bound) (found []*block) {
	for row := math.Floor(box.Min[1] / rowDegrees); len(all) > 0 && row*rowDegrees <= box.Max[1]; row++ {
		middle := (row + 0.5) * rowDegrees
		start, _ := slices.BinarySearchFunc(all, orb.Point{box.Min[0], middle}, func(b block, p orb.Point) int { return compareCentres(b.centre, p) })
		for all = all[start:]; len(all) > 0 && compareCentres(all[0].centre, orb.Point{box.Max[0], middle}) <= 0; all = all[1:] {
			if box.Contains(all[0].centre) {
				found = append(found, &all[0])
			}
		}
	}
	return found
}

// An estate is all that the map says about homes.
type estate struct {
	survey       *survey
	homes, parts blocks
	careHomes    []careHome
	vacant       orb.MultiPolygon
	tooTall      []string
}

func (e *estate) add(o *outline, shape orb.MultiPolygon) {
	if o.Vacant {
		e.vacant = append(e.vacant, shape...)
	}
	if o.Levels == 0 && !o.Care.Home {
		return
	}
	b := block{outline: o, bound: shape.Bound()}
	if b.centre, b.footprint = measure(shape); b.footprint <= 0 {
		return
	}
	if o.Care.Home {
		e.careHomes = append(e.careHomes, careHome{o.id, b.centre, shape, float64(o.Care.Beds)})
	}
	if o.IsPart() {
		e.parts = append(e.parts, b)
	} else if o.Levels > 0 {
		e.homes = append(e.homes, b)
	}
}

// An untyped building is a home only if its footprint, in square metres, lies between a shed's
// and a warehouse's.
const smallestHome, largestHome = 25, 5000

// buildings returns the floor area of the homes in the area.
func (e *estate) buildings() (found []people.Building) {
	e.homes, e.parts = sorted(e.homes), sorted(e.parts)
	e.markCareHomes()
	isVacant := people.Inside(e.vacant)
	e.homes = slices.DeleteFunc(e.homes, func(b block) bool {
		return b.Kind == osmtags.Untyped && !b.housed && (b.footprint < smallestHome || b.footprint > largestHome || len(e.vacant) > 0 && isVacant(b.centre))
	})
	for i := range e.homes {
		e.stack(&e.homes[i])
	}
	e.adoptParts()
	for i := range e.homes {
		e.discountOverlaps(&e.homes[i])
	}
	found = e.fillCareHomes()
	for _, b := range e.homes {
		found = append(found, people.Building{At: b.centre, FloorArea: b.floor})
	}
	return slices.DeleteFunc(found, func(b people.Building) bool { return b.FloorArea <= 0 || !e.survey.area.contains(b.At) })
}

// capLevels lowers a block that is higher than any home of the given footprint. The limits are
// assumptions: a tower is at most nine times as high as it is wide, and a house of more than ten
// levels twice.
func (e *estate) capLevels(b *block, footprint float64) {
	most := math.Floor(3 * math.Sqrt(footprint))
	if b.Kind == osmtags.House {
		most = math.Floor(math.Sqrt(footprint) * 2 / 3)
	}
	if most = max(most, 10); b.Levels > most {
		kind := "way"
		if b.ring == nil {
			kind = "relation"
		}
		e.tooTall = append(e.tooTall, fmt.Sprintf("%s %d (%g levels on %.0f m², counted as %g)", kind, b.id, b.Levels, footprint, most))
		b.Levels = most
	}
}

func (e *estate) warnings() []string {
	const named = 5
	if len(e.tooTall) == 0 {
		return nil
	}
	list := strings.Join(e.tooTall[:min(len(e.tooTall), named)], ", ")
	if len(e.tooTall) > named {
		list += fmt.Sprintf(" and %d more", len(e.tooTall)-named)
	}
	return []string{"homes with an absurd height were capped: " + list}
}
