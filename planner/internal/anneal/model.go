package anneal

import (
	"math"
	"math/bits"
	"slices"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/curve"
	"wayout/planner/internal/signs"
)

// ExactWork is the Work of a Model that a unit of a signs.Forest's is worth.
const ExactWork = 4

// An arc counts as idle for as long as this share of its load is later than it could be.
const earlyShare = 0.7

// A Model is a smooth stand-in for the evacuation time. Each sign has a score: the time for its
// load to pass its arc, plus the time that the arc stands idle at first, plus the trip from there.
// Heat is the sum of 2^(sharpness × score) over a subtree, with trips measured to its parent,
// so that a change of sign alters it only along two ways to the exits.
type Model struct {
	Work int64 // about the nodes visited so far

	g        *graph.Graph
	exact    *signs.Forest
	routing  flow.Routing
	nodes    []node // and a root above the exits
	margins  []margin
	reverse  []flow.ArcID
	order    []flow.Node // of the routed nodes, depth first
	spare    []flow.Node
	branches []Branch
	weight   []int64 // of each node alone: its people in the high bits, and a 1
	nobody   int64   // loads up to this hold no people
	perUnit  float64 // weight
	arcs     []arc

	time      flow.Steps // exact, as of the last calibration
	sharpness float64
}

type node struct {
	load   int64
	below  float64 // the heat of the children
	heat   float64
	offset float64 // of the exponent
	arc
	parent flow.Node
	sign   flow.ArcID
}

type arc struct {
	growth float64 // 2^(sharpness × time)
	slope  float64 // of the exponent, by weight
	time   float64
}

// A margin says what a little more below a node would cost at the root, as of the last refresh.
type margin struct {
	scale     float64 // of heat
	price     float64 // of weight
	curvature float64 // of the price
	trip      float64
	top       flow.Node // of the node's branch
}

// NewModel returns a Model for routings on g.
func NewModel(g *graph.Graph) *Model {
	n := g.Len()
	m := &Model{
		g: g, nodes: make([]node, n+1), margins: make([]margin, n+1), arcs: make([]arc, len(g.Arcs)),
		weight: make([]int64, n), reverse: reverseArcs(g), exact: signs.NewForest(g, flow.Routing{}),
	}
	// The 1s make loads rise strictly toward the root, which is how two ways find where they meet.
	countBits := bits.Len(uint(n + 1))
	share := float64(int64(1)<<(61-countBits)) / float64(max(g.Total(), 1))
	m.nobody, m.perUnit = 1<<countBits-1, share*float64(int64(1)<<countBits)
	for v, w := range g.Supply {
		m.weight[v] = int64(math.Ceil(float64(w)*share))<<countBits + 1
	}
	return m
}

// reverseArcs returns for each usable arc the widest one that leads back, or NoArc.
func reverseArcs(g *graph.Graph) []flow.ArcID {
	reverse, toward := make([]flow.ArcID, len(g.Arcs)), make([]graph.Hop, g.Len())
	for v := range flow.Node(g.Len()) {
		for _, hop := range g.In.Of(v) {
			toward[hop.Node] = graph.Hop{Arc: flow.NoArc}
		}
		for _, hop := range g.Out.Of(v) {
			if hop.Capacity > toward[hop.Node].Capacity {
				toward[hop.Node] = hop
			}
		}
		for _, hop := range g.In.Of(v) {
			reverse[hop.Arc] = toward[hop.Node].Arc
		}
	}
	return reverse
}

func (m *Model) root() flow.Node { return flow.Node(m.g.Len()) }

// heatOf returns the heat of a node with the given arc, load and children.
func (m *Model) heatOf(a *arc, offset float64, load int64, below float64) float64 {
	if load <= m.nobody {
		return 0
	}
	return a.growth * (exp2(a.slope*float64(load)+offset) + below)
}

// exp2 is 2^x to within 1%, with a continuous slope, and far quicker than math.Exp2. x must exceed -1023.
func exp2(x float64) float64 {
	const mantissa = 1<<52 - 1
	if x > 400 {
		x = 400
	}
	fixed := uint64(int64((x + 1023) * (1 << 52)))
	f := math.Float64frombits(fixed&mantissa | 1023<<52)
	return (f*f + 2) * (1.0 / 3) * math.Float64frombits(fixed&^mantissa)
}

// measure finds the exact times of the routing, and leaves in each node's offset how long its arc stands idle.
func (m *Model) measure() {
	before, next := m.exact.Work, m.routing.Next
	m.order, m.branches = append(m.order[:0], m.exact.Reset(m.routing)...), m.branches[:0]
	m.time = m.exact.Time(func(v flow.Node, load flow.Units, arrivals *curve.Load) {
		a := &m.g.Arcs[next[v]]
		m.nodes[v].offset = 0
		if busy := float64(load) * earlyShare / float64(a.Capacity); busy > float64(m.time)/16 {
			m.nodes[v].offset = max(0, float64(arrivals.Reaches(flow.Units(float64(load)*earlyShare))-a.Time)-busy)
		}
		if next[a.To] == flow.NoArc {
			m.branches = append(m.branches, Branch{v, load, arrivals.Last()})
		}
	})
	m.Work += (m.exact.Work - before) * ExactWork
}

// calibrate fits the model to the last measure. The whole evacuation time is to double the heat so many times.
func (m *Model) calibrate(doublings float64) {
	m.sharpness = doublings / float64(max(m.time, 1))
	for id, a := range m.g.Arcs {
		m.arcs[id] = arc{exp2(m.sharpness * float64(a.Time)), m.sharpness / (m.perUnit * float64(a.Capacity)), float64(a.Time)}
	}
	for v, sign := range m.routing.Next {
		at := &m.nodes[v]
		if m.exact.Load(flow.Node(v)) == 0 {
			at.offset = 0
		}
		if at.sign, at.offset = sign, m.sharpness*at.offset-doublings; sign == flow.NoArc {
			at.arc, at.offset, at.parent = arc{growth: 1}, -1000, flow.NoNode
		} else {
			at.arc, at.parent = m.arcs[sign], m.g.Arcs[sign].To
		}
	}
	for _, e := range m.routing.Exits {
		m.nodes[e].parent = m.root()
	}
	m.sumUp()
	// Each branch gets the heat of its exact time, whatever the model misses.
	mean := m.nodes[m.root()].below / float64(len(m.branches))
	for _, b := range m.branches {
		top := &m.nodes[b.Top]
		top.growth *= m.say(b) * exp2(m.sharpness*float64(b.Time)-doublings) * mean / top.heat
		m.arcs[top.sign].growth = top.growth
	}
	m.sumUp()
	m.Work += 2 * int64(len(m.g.Arcs))
}

// say is how much a branch counts. A wide one's time rises slowly with its load, so it must count for more if all are to end together.
func (m *Model) say(b Branch) float64 {
	return math.Sqrt(float64(b.Load) * m.perUnit / (1 << 61) * float64(len(m.branches)))
}

// sumUp computes loads and heat anew, which also clears the errors of rounding.
func (m *Model) sumUp() {
	root := &m.nodes[m.root()]
	root.load, root.below = 1, 0
	for _, v := range m.order {
		m.nodes[v].load, m.nodes[v].below = m.weight[v], 0
	}
	for _, v := range slices.Backward(m.order) {
		at := &m.nodes[v]
		at.heat = m.heatOf(&at.arc, at.offset, at.load, at.below)
		m.nodes[at.parent].load += at.load
		m.nodes[at.parent].below += at.heat
	}
	m.Work += int64(len(m.order))
}

// refresh computes the margins, and mends the order where moves have put a node before its parent.
func (m *Model) refresh() {
	const stale = -2
	for _, v := range m.order {
		m.margins[v].top = stale
	}
	m.margins[m.root()] = margin{scale: 1, top: flow.NoNode}
	order := m.spare[:0]
	for _, v := range m.order {
		first := len(order)
		for ; m.margins[v].top == stale; v = m.nodes[v].parent {
			order = append(order, v)
		}
		slices.Reverse(order[first:])
		for _, u := range order[first:] {
			at := &m.nodes[u]
			own := m.margins[at.parent]
			own.scale *= at.growth
			rate := at.slope * math.Ln2
			price := own.scale * exp2(at.slope*float64(at.load)+at.offset) * rate
			own.price, own.curvature, own.trip = own.price+price, own.curvature+price*rate, own.trip+at.time
			if at.sign == flow.NoArc || m.nodes[at.parent].sign == flow.NoArc {
				own.top = u
			}
			m.margins[u] = own
		}
	}
	m.spare = m.order
	m.order = order
	m.Work += 2 * int64(len(order))
}
