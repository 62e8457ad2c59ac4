package advice

import "slices"

// dominators returns the nodes that reach the root, each after its parent, and those parents: the nearest node that
// lies on every way to the root. Other nodes have -1. It follows Cooper, Harvey and Kennedy's simple, fast algorithm.
func dominators(out, in [][]lane, root int32) (order, parent []int32) {
	seen, next := make([]bool, len(in)), make([]int, len(in))
	seen[root] = true
	for stack := []int32{root}; len(stack) > 0; {
		v := stack[len(stack)-1]
		if next[v] == len(in[v]) {
			stack, order = stack[:len(stack)-1], append(order, v)
		} else if u := in[v][next[v]].from; !seen[u] {
			seen[u], stack = true, append(stack, u)
		} else {
			next[v]++
		}
	}
	slices.Reverse(order)
	rank := make([]int, len(in))
	for i, v := range order {
		rank[v] = i
	}
	parent = slices.Repeat([]int32{-1}, len(in))
	parent[root] = root
	meet := func(u, v int32) int32 {
		for u != v {
			if rank[u] < rank[v] {
				u, v = v, u
			}
			u = parent[u]
		}
		return u
	}
	for changed := true; changed; {
		changed = false
		for _, v := range order[1:] {
			common := int32(-1)
			for _, l := range out[v] {
				if parent[l.to] >= 0 && common < 0 {
					common = l.to
				} else if parent[l.to] >= 0 {
					common = meet(common, l.to)
				}
			}
			changed, parent[v] = changed || parent[v] != common, common
		}
	}
	return order, parent
}

// ancestry returns a test of whether one node lies in the subtree of another.
func ancestry(order, parent []int32) func(v, top int32) bool {
	size, first, taken := make([]int, len(parent)), make([]int, len(parent)), make([]int, len(parent))
	for _, v := range slices.Backward(order[1:]) {
		size[v]++
		size[parent[v]] += size[v]
	}
	for _, v := range order[1:] {
		first[v] = first[parent[v]] + 1 + taken[parent[v]]
		taken[parent[v]] += size[v]
	}
	return func(v, top int32) bool { return first[top] <= first[v] && first[v] < first[top]+size[top] }
}
