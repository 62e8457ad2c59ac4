package signs

import (
	"cmp"
	"context"
	"slices"

	"wayout/flow"
)

// Polish makes the slowest branch quicker by single changes of sign, until none does so or Work reaches its limit.
func (f *Forest) Polish(ctx context.Context, limit int64) {
	times := make([]flow.Steps, f.g.Len()) // by top
	for _, top := range f.tops() {
		times[top] = f.branchTime(top, nil)
	}
	for turn := 0; f.Work < limit && ctx.Err() == nil; turn++ {
		tops := f.tops()
		if len(tops) == 0 {
			return
		}
		slowest := slices.MaxFunc(tops, func(u, v flow.Node) int { return cmp.Compare(times[u], times[v]) })
		if f.Work += int64(len(tops)); !f.relieve(slowest, times, turn, limit) {
			return
		}
	}
}

// relieve turns one sign of a branch so that all branches concerned end sooner than it did.
func (f *Forest) relieve(top flow.Node, times []flow.Steps, turn int, limit int64) bool {
	const stride = 7919 // each turn starts elsewhere, so that hopeless changes are not always tried first
	nodes, deadline := slices.Clone(f.Subtree(top)), times[top]-1
	for i := 0; i < len(nodes) && f.Work < limit; i++ {
		v := nodes[(i+turn*stride)%len(nodes)]
		old := f.Next[v]
		for _, hop := range f.g.Out.Of(v) {
			if f.load[v] == 0 || hop.Arc == old || f.trip[hop.Node] > deadline || f.sendsTo(hop.Node, v) {
				continue
			}
			f.point(v, hop.Arc)
			if f.retime(v, top, deadline, times) {
				f.retrip(v)
				return true
			}
			f.point(v, old)
		}
	}
	return false
}

// retime records the times of v's new branch and of its old one, if both meet the deadline.
func (f *Forest) retime(v, oldTop flow.Node, deadline flow.Steps, times []flow.Steps) bool {
	newTop := f.top(v)
	if newTop != oldTop && !f.mayMeet(v, deadline) {
		return false
	}
	gaining := f.branchTime(newTop, nil)
	if gaining > deadline {
		return false
	}
	if v != oldTop && newTop != oldTop {
		losing := f.branchTime(oldTop, nil)
		if losing > deadline {
			return false
		}
		times[oldTop] = losing
	}
	times[newTop] = gaining
	return true
}

// sendsTo reports whether the way from u leads through v.
func (f *Forest) sendsTo(u, v flow.Node) bool {
	for ; u != flow.NoNode && u != v && f.trip[u] >= f.trip[v]; u = f.parent[u] {
		f.Work++
	}
	return u == v
}
