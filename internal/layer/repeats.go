package layer

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/layer/filter"
)

// settleRepeats looks at the rows that share a place. They are added up if they are different
// people, such as households or men and women; a total replaces its parts; and years need a filter.
func (t *table) settleRepeats() error {
	places := t.sharedPlaces()
	if len(places) == 0 {
		return nil
	}
	columns := t.attributes(places)
	for _, column := range columns {
		if b := t.breakdown(column, places); b.isOverTime() && !t.isFiltered(column) {
			return t.needsFilter(b, "which are the same people at other times", slices.Max(b.values))
		}
	}
	for _, column := range columns {
		for t.keepTotals(t.breakdown(column, places)) {
			places = t.sharedPlaces()
		}
	}
	var unexplained *breakdown
	explained := false
	for _, column := range columns {
		switch b := t.breakdown(column, places); {
		case len(b.values) == 0:
		case b.agesOverlap() && !t.isFiltered(column):
			return t.needsFilter(b, "some of which overlap", b.values[0])
		case b.isBySexOrAge() || t.isFiltered(column):
			explained = true
		case b.isRegular() && unexplained == nil:
			unexplained = b
		}
	}
	if b := unexplained; b != nil && !explained {
		t.warn("places repeat by %s %s, and their rows are added up; if those are the same people, choose with %s",
			quote(b.name), quoteAll(b.values), t.where(b.column, "= "+filter.Literal(b.values[0])))
	}
	t.dropCopies(places)
	return nil
}

func (t *table) needsFilter(b *breakdown, why, choice string) error {
	return fmt.Errorf("places repeat by %s %s, %s; choose rows, as with %s, or add them all up with %s",
		quote(b.name), quoteAll(b.values), why, t.where(b.column, "= "+filter.Literal(choice)), t.where(b.column, anyValue))
}

// sharedPlaces returns the rows of each shape that comes more than once.
func (t *table) sharedPlaces() (places [][]int) {
	var hash maphash.Hash
	first, placeOf := make(map[uint64]int, len(t.rows)), map[int]int{}
	for i, r := range t.rows {
		hash.Reset()
		eachPoint(r.Shape, func(p orb.Point) orb.Point { maphash.WriteComparable(&hash, p); return p })
		earlier, seen := first[hash.Sum64()]
		if !seen {
			first[hash.Sum64()] = i
			continue
		}
		if _, listed := placeOf[earlier]; !listed {
			placeOf[earlier], places = len(places), append(places, []int{earlier})
		}
		places[placeOf[earlier]] = append(places[placeOf[earlier]], i)
	}
	return places
}

// attributes returns the first columns that might tell the rows of a place apart.
func (t *table) attributes(places [][]int) (columns []int) {
	const most = 100
	count, _ := t.column(countRole, t.columns)
	differs := make([]bool, len(t.columns))
	for _, place := range places {
		for _, i := range place[1:] {
			a, b := &t.rows[place[0]], &t.rows[i]
			for _, c := range slices.Concat(a.cells, b.cells) {
				differs[c.column] = differs[c.column] || a.cell(int(c.column)).text != b.cell(int(c.column)).text
			}
		}
	}
	for column := range differs {
		if differs[column] && column != count && len(columns) < most {
			columns = append(columns, column)
		}
	}
	return columns
}

// keepTotals drops the parts at each place that also has their total.
func (t *table) keepTotals(b *breakdown) bool {
	total, found := b.total()
	if !found {
		return false
	}
	for _, place := range b.places {
		if _, has := place.people[total]; has {
			for _, i := range place.rows {
				if b.valueOf(&t.rows[i]) != total {
					t.rows[i].repeats = true
				}
			}
		}
	}
	t.drop(func(r *row) bool { return r.repeats })
	t.warn("places repeat by %s %s, so only their totals, the rows with %s, are counted", quote(b.name), quoteAll(b.values), quote(total))
	return true
}

// dropCopies counts a polygon once that comes again with all the same cells, as where two
// downloads overlap. Equal points may be neighbours in one house.
func (t *table) dropCopies(places [][]int) {
	var first string
	for _, place := range places {
		seen := map[string]bool{}
		for _, i := range place {
			if r := &t.rows[i]; r.Shape.Dimensions() == 2 && r.Count > 1 {
				cells := fmt.Sprint(r.cells)
				if r.repeats = seen[cells]; r.repeats {
					first = cmp.Or(first, r.position())
				}
				seen[cells] = true
			}
		}
	}
	if dropped := t.drop(func(r *row) bool { return r.repeats }); dropped > 0 {
		t.warn("skipped %s equal to an earlier one, such as %s", features(dropped), first)
	}
}
