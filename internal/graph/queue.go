package graph

import "wayout/flow"

// A Queue hands out nodes, lowest rank first. Ranks must differ by less than 2^63.
type Queue struct{ heap heap }

// Len returns the number of nodes that wait.
func (q *Queue) Len() int { return len(q.heap) }

// Push adds v.
func (q *Queue) Push(v flow.Node, rank flow.Steps) { q.heap.push(entry{rank, v}) }

// Pop removes the node of the lowest rank.
func (q *Queue) Pop() flow.Node { return q.heap.pop().node }

type entry struct {
	distance flow.Steps
	node     flow.Node
}

// A heap is a binary min-heap. container/heap would box each entry.
type heap []entry

func (h *heap) push(e entry) {
	*h = append(*h, e)
	s, i := *h, len(*h)-1
	for ; i > 0 && s[(i-1)/2].distance > e.distance; i = (i - 1) / 2 {
		s[i] = s[(i-1)/2]
	}
	s[i] = e
}

func (h *heap) pop() entry {
	s, n := *h, len(*h)-1
	top, last, i := s[0], s[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		child += int(uint64(s[child+1].distance-s[child].distance) >> 63) // the smaller one, without a branch
		if s[child].distance >= last.distance {
			break
		}
		s[i], i = s[child], child
	}
	s[i], *h = last, s[:n]
	return top
}
