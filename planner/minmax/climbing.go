package minmax

// climb is the bounded-cost test by tree climbing (Algorithm 5). It meets each node after its
// children. A node costs at most one call for each criterion, and a sink one more when it is
// rejected, which makes O(n) calls.
func (t *workingTree[C]) climb() {
	for _, s := range t.given {
		t.makeSink(s)
	}
	for v := t.len() - 1; v >= 0 && t.isRunning(); v-- {
		if t.first[v] != none && !t.isSink(v) {
			t.climbReaching(v)
		}
		if t.status[v] == undecided {
			t.climbPeaking(v)
		}
		if t.status[v] == inHubTree && t.parent[v] != none {
			t.offerSinks(v, t.last[v])
		}
	}
}

// climbPeaking is PC.Climb (Algorithm 3). V(u) holds no sink and u can serve it, by max composition.
// If its parent cannot, the peaking criterion holds. A root has nobody to hand its subtree to.
func (t *workingTree[C]) climbPeaking(u node) {
	if t.parent[u] != none && t.threshold.admits(t.branchCost(u)) {
		t.status[u] = marked
		return
	}
	t.makeSink(u)
	t.newSinks++
}

// climbReaching is RC.Climb (Algorithm 4). The subtrees below v that hold sinks are recursively
// self-sufficient. So is V(v) if v can evacuate to one of the sinks; if not, the reaching criterion holds.
func (t *workingTree[C]) climbReaching(v node) {
	if t.witness[v] = t.findWitness(v, t.first[v]); t.witness[v] != none {
		t.status[v] = inHubTree
		return
	}
	t.cutBelow(v)
}
