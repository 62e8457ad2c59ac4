package slots

import "wayout/flow"

// A program is a tree laid out for a stack machine: children before their parent, the largest
// first. A pass then reads memory in order, and few subtrees are open at a time.
type program struct {
	visits  []visit
	node    []flow.Node // by position
	horizon flow.Steps  // no routing takes longer
}

type visit struct {
	up, down flow.Link // closed at a root
	supply   flow.Units
	parent   int32 // a position; -1 at a root
	joins    uint8 // how often the top two subtrees of the stack are joined afterward
	leaf     bool
	given    bool
}

func compile(t *flow.Tree, given []flow.Node) *program {
	size, position := layOut(t)
	p := &program{visits: make([]visit, t.Len()), node: make([]flow.Node, t.Len())}
	for v, parent := range t.Parent {
		at := visit{supply: t.Supply[v], parent: -1, leaf: size[v] == 1}
		if parent != flow.NoNode {
			at.up, at.down, at.parent = t.Up[v], t.Down[v], position[parent]
		}
		p.visits[position[v]], p.node[position[v]] = at, flow.Node(v)
		p.horizon += max(at.up.Time, at.down.Time) + flow.Steps(at.supply)
	}
	for _, v := range given {
		p.visits[position[v]].given = true
	}
	p.planJoins()
	return p
}

// layOut returns the size of each node's subtree and its position in the program.
func layOut(t *flow.Tree) (size, position []int32) {
	n := t.Len()
	size, position = make([]int32, n), make([]int32, n)
	largest := make([]flow.Node, n) // child; 0, which is nobody's child, if there is none
	for v := n - 1; v >= 0; v-- {
		size[v]++
		if p := t.Parent[v]; p != flow.NoNode {
			size[p] += size[v]
			if largest[p] == 0 || size[v] > size[largest[p]] {
				largest[p] = flow.Node(v)
			}
		}
	}
	free := make([]int32, n) // the last position not yet given to one of the node's smaller children
	var taken int32
	for v, p := range t.Parent {
		switch {
		case p == flow.NoNode:
			taken += size[v]
			position[v] = taken - 1
		case largest[p] == flow.Node(v):
			position[v] = position[p] - size[p] + size[v]
		default:
			position[v] = free[p]
			free[p] -= size[v]
		}
		free[v] = position[v] - 1
	}
	return size, position
}

// planJoins joins sibling subtrees when they are of about the same size, as a merge sort would.
// One by one, the many children of a hub would each pay for all the earlier ones.
func (p *program) planJoins() {
	type open struct{ parent, size int32 }
	var stack []open
	for i := range p.visits {
		at := &p.visits[i]
		top := open{at.parent, 1}
		if !at.leaf {
			top.size += stack[len(stack)-1].size
			stack = stack[:len(stack)-1]
		}
		if at.parent < 0 {
			continue
		}
		lastChild := int(at.parent) == i+1
		for n := len(stack); n > 0 && stack[n-1].parent == at.parent && (lastChild || top.size > stack[n-1].size/2); n-- {
			top.size += stack[n-1].size
			stack = stack[:n-1]
			at.joins++
		}
		stack = append(stack, top)
	}
}
