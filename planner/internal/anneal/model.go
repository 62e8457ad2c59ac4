package anneal

import (
	"math"
	"math/bits"

	"wayout/flow"
	"wayout/internal/graph"
	"wayout/planner/internal/setout"
	"wayout/planner/internal/signs"
)

// A Model is a smooth surrogate of the evacuation time. Each sign has a score: the time for its
// load to turn into its arc and pass it, plus the time that the arc stands idle at first, plus the
// trip from there. A node's cost is the sum of 2^(sharpness × score) over its subtree, with trips
// measured to its parent, so that a change of sign alters costs only along two ways to the exits.
type Model struct {
	Work int64 // about the nodes visited so far

	g       *graph.Graph
	exact   *signs.Forest
	detours *signs.Detours
	routing flow.Routing
	nodes   []node // and a root above the exits
	margins []margin
	idle    []float64 // by node: steps after a measure, and a term of the exponent once calibrated
	reverse []flow.ArcID
	order   []flow.Node // of the routed nodes, depth first
	spare   []flow.Node
	weight  []int64 // of each node alone: its people in the high bits, and a 1
	nobody  int64   // loads up to this hold no people
	perUnit float64 // weight
	arcs    []arc   // without their turns
	turns   []turn  // by graph.TurnID; nil if there are none

	departures setout.Curve
	late       []float64 // by node: the cost of the last to set out, who counts as one more sender
	gateIdle   map[flow.Node]float64
	prices     []float64 // by node, of room there: a term of the exponent

	outcome   signs.Outcome // as of the last measure, without its routing
	decisive  setout.Knot
	sharpness float64 // per step
	perBusy   float64 // the same, per step that an arc would take to pass all its people
}

type node struct {
	load   int64
	below  float64 // the cost of the children
	cost   float64
	offset float64 // of the exponent: the idle time, and what the children's turns add
	arc
	parent flow.Node
	sign   flow.ArcID
}

type arc struct {
	growth float64 // 2^(sharpness × time)
	slope  float64 // of the exponent, by weight
	time   float32
	merge  float32 // what its turn adds to the slope of the arc onward
}

// A margin says what a little more below a node would cost at the root, as of the last refresh.
type margin struct {
	scale     float64 // of cost
	own       float64 // of the node's exponent
	price     float64 // of weight
	curvature float64 // of the price
	trip      float64
	top       flow.Node // of the node's branch
}

// NewModel returns a Model for routings on g.
func NewModel(g *graph.Graph) *Model {
	n := g.Len()
	m := &Model{
		g: g, nodes: make([]node, n+1), margins: make([]margin, n+1), arcs: make([]arc, len(g.Arcs)), idle: make([]float64, n),
		weight: make([]int64, n), reverse: reverseArcs(g), exact: signs.NewForest(g, flow.Routing{}),
		departures: setout.Of(g.Network), late: make([]float64, n), gateIdle: map[flow.Node]float64{},
	}
	// The 1s make loads rise strictly toward the root, which is how two ways find where they meet.
	countBits := bits.Len(uint(n + 1))
	share := float64(int64(1)<<(61-countBits)) / float64(max(g.Total(), 1))
	m.nobody, m.perUnit = 1<<countBits-1, share*float64(int64(1)<<countBits)
	for v, w := range g.Supply {
		m.weight[v] = int64(math.Ceil(float64(w)*share))<<countBits + 1
	}
	m.priceTurns()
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

// costOf returns the cost of a node with the given arc, load and children.
func (m *Model) costOf(a *arc, offset float64, load int64, below float64) float64 {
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
