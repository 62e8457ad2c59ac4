package spanning

import (
	"maps"
	"math"
	"slices"

	"wayout/flow"
)

// findLenders lists, for each selected segment of a divided road, those of the carriageway beside it.
// Where both are selected, the one that leads toward the exits borrows; with no exits they stay undecided.
func (b *builder) findLenders(selected []bool, open []directions) (lenders map[int32][]int32, undecided []int32) {
	lenders = map[int32][]int32{}
	outward, known := b.outwardTest(open)
	isOneWay := func(segment int32) bool { return open[segment] != 0 && flowSign(b.wayOf(segment)) != 0 }
	mayLend := func(to, from int32) bool {
		if selected[to] && selected[from] && !known {
			undecided = append(undecided, to)
		}
		return selected[to] && isOneWay(to) && isOneWay(from) && (!selected[from] || outward(to, from))
	}
	for segment := range int32(len(open)) {
		if !selected[segment] || !isOneWay(segment) {
			continue
		}
		if others := b.otherCarriageway(segment); len(others) > 0 && !slices.ContainsFunc(others, func(other int32) bool { return !mayLend(segment, other) }) {
			lenders[segment] = others
		}
	}
	b.addShortPieces(lenders, selected, isOneWay)
	return lenders, undecided
}

// otherCarriageway returns the segments that run the other way beside a one-way segment, or nil
// unless they do so along half of it.
func (b *builder) otherCarriageway(segment int32) (others []int32) {
	steps := max(math.Ceil(b.roads.Segments[segment].Length/onRoadM), 1)
	for step := 0.5; step < steps; step++ {
		if n, _ := b.snap.beside(segment, step/steps); n != nil {
			others = append(others, n.segment)
		}
	}
	if float64(2*len(others)) < steps {
		return nil
	}
	return slices.Compact(others)
}

// addShortPieces lets a short segment borrow or lend as the one next to it on its way does. Carriageways do
// not run side by side where they part or meet, and a very short piece is easily missed from the other side.
func (b *builder) addShortPieces(lenders map[int32][]int32, selected []bool, isOneWay func(int32) bool) {
	type end struct{ way, node int32 }
	endsOf := func(segment int32) [2]end {
		s := &b.roads.Segments[segment]
		return [...]end{{s.Way, s.From}, {s.Way, s.To}}
	}
	borrows, lendsTo := map[end]int32{}, map[end]int32{}
	for _, segment := range slices.Sorted(maps.Keys(lenders)) {
		for i, e := range endsOf(segment) {
			borrows[e] = segment
			for _, other := range lenders[segment] {
				lendsTo[endsOf(other)[i]] = segment
			}
		}
	}
	for segment := range int32(len(selected)) {
		if b.roads.Segments[segment].Length > medianM || !isOneWay(segment) {
			continue
		}
		for _, e := range endsOf(segment) {
			if next, ok := borrows[e]; ok && selected[segment] && lenders[segment] == nil && b.otherCarriageway(segment) == nil {
				lenders[segment] = slices.Clone(lenders[next])
			}
			idle := func(other int32) bool { return lenders[other] == nil }
			if to, ok := lendsTo[e]; ok && idle(segment) && !slices.ContainsFunc(b.otherCarriageway(segment), idle) {
				lenders[to] = append(lenders[to], segment)
			}
		}
	}
}

// outwardTest returns a test of whether a one-way segment, more than another, leads toward the given exits,
// or failing those toward safe ground. It also reports whether there is either.
func (b *builder) outwardTest(open []directions) (outward func(segment, other int32) bool, known bool) {
	goals, both := asNodes(b.exits), slices.Clone(open)
	for v := 0; len(b.Exits) == 0 && v < len(b.unsafe); v++ {
		if !b.unsafe[v] {
			goals = append(goals, flow.Node(v))
		}
	}
	for i := range both {
		if both[i] != 0 {
			both[i] = withWay | againstWay
		}
	}
	metres := newStreetGraph(b.roads, both).Toward(goals...).Distance
	return func(segment, other int32) bool {
		tail, head := b.ends(segment)
		otherTail, otherHead := b.ends(other)
		return metres[head] < metres[tail] && (metres[otherHead] >= metres[otherTail] || metres[head] < metres[otherHead])
	}, len(goals) > 0
}

// legal returns the direction of a one-way segment.
func (b *builder) legal(segment int32) directions {
	if b.wayOf(segment).Forward.Cars {
		return withWay
	}
	return againstWay
}

// ends returns the nodes of a one-way segment in the direction of travel.
func (b *builder) ends(segment int32) (tail, head int32) {
	s := &b.roads.Segments[segment]
	if b.legal(segment) == withWay {
		return s.From, s.To
	}
	return s.To, s.From
}
