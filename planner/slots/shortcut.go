package slots

import (
	"slices"

	"wayout/planner/internal/curve"
)

// leastShortcut is the size from which a subtree's load is quicker to copy than to make.
const leastShortcut = 8

// A shortcut is a subtree that needs no sink, at any deadline that is still to be tested. So it always
// hands its parent the same load, which a pass makes once and then copies.
type shortcut struct {
	first, top int32 // positions
	verdicts   []int32
	load       curve.Load
	made       bool
}

// shortcuts returns the largest subtrees without a sink in the verdicts of the first visits, in order.
// They hold for all later deadlines.
func (p *program) shortcuts(verdicts []int32) (found []shortcut) {
	verdicts = slices.Clone(verdicts)
	var firsts []int32 // of the subtrees on the stack of a pass
	lastSink := int32(-1)
	for i := range int32(len(verdicts)) {
		at := &p.visits[i]
		if at.leaf {
			firsts = append(firsts, i)
		}
		if verdicts[i] == i {
			lastSink = i
		}
		if first := firsts[len(firsts)-1]; first > lastSink && i-first+1 >= leastShortcut {
			for len(found) > 0 && found[len(found)-1].first >= first {
				found = found[:len(found)-1]
			}
			found = append(found, shortcut{first: first, top: i, verdicts: verdicts[first : i+1]})
		}
		if firsts = firsts[:len(firsts)-int(at.joins)]; at.parent < 0 {
			firsts = firsts[:len(firsts)-1]
		}
	}
	return found
}
