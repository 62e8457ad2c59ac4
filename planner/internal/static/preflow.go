package static

import (
	"slices"

	"wayout/flow"
)

// A Preflow moves people toward sinks at steady rates. Those who cannot get there stay as excess,
// wherever they got stuck. Changes can be undone back to the last Commit.
type Preflow struct {
	*Network
	Work int64 // vertices visited so far

	reach  int       // of a search ahead, in vertices
	limit  []float64 // by edge: its capacity, or 0 where a node is held to another one
	room   []float64 // by edge
	excess []float64 // by vertex; at a sink, what it takes in
	isSink []bool
	level  []int32 // from base up, the vertex was met in the present search
	base   int32
	queue  []int32
	pushes []push
	via    []int32 // by vertex: the edge by which a search ahead met it
	loose  float64 // the excess outside sinks
	seen   []bool  // by node; false between uses
}

// A push moves an amount over an edge, or changes its limit by it.
type push struct {
	edge   int32
	resize bool
	amount float64
}

// NewPreflow returns a preflow with nobody in it.
func (n *Network) NewPreflow() *Preflow {
	size := len(n.node)
	return &Preflow{
		Network: n, limit: slices.Clone(n.capacity), room: slices.Clone(n.capacity), excess: make([]float64, size),
		isSink: make([]bool, size), level: make([]int32, size), via: make([]int32, size), seen: make([]bool, size),
		queue: make([]int32, 0, size+1),
	}
}

// Supply adds, at each node, so much of its people to the rate that is to leave.
func (p *Preflow) Supply(share float64) {
	for v, w := range p.g.Supply {
		p.add(int32(v), float64(w)*share)
	}
}

// SetSink opens or closes a sink. What a closed one took in becomes excess.
func (p *Preflow) SetSink(v flow.Node, open bool) {
	held := p.excess[v]
	p.add(int32(v), -held)
	p.isSink[v] = open
	p.add(int32(v), held)
}

func (p *Preflow) add(v int32, excess float64) {
	if p.excess[v] += excess; !p.isSink[v] {
		p.loose += excess
	}
}

// Intake returns the rate that the sink v takes in.
func (p *Preflow) Intake(v flow.Node) float64 { return p.excess[v] }

// Excess returns the rate that reaches no sink.
func (p *Preflow) Excess() float64 { return p.loose }

// Commit makes the moves so far final.
func (p *Preflow) Commit() { p.pushes = p.pushes[:0] }

// Moves returns a mark to which Undo can go back.
func (p *Preflow) Moves() int { return len(p.pushes) }

// Undo takes back the moves since the mark. It leaves the sinks and the supply as they are.
func (p *Preflow) Undo(mark int) {
	for _, done := range slices.Backward(p.pushes[mark:]) {
		done.amount = -done.amount
		p.perform(done)
	}
	p.pushes = p.pushes[:mark]
}

func (p *Preflow) do(step push) {
	p.pushes = append(p.pushes, step)
	p.perform(step)
}

func (p *Preflow) perform(step push) {
	e, amount := step.edge, step.amount
	if step.resize {
		p.limit[e] += amount
		p.room[e] += amount
		return
	}
	twin := p.edges[e].twin
	p.room[e] -= amount
	p.room[twin] += amount
	p.add(p.edges[e].from, -amount)
	p.add(p.edges[twin].from, amount)
}

// sent returns the flow over an edge, which is negative if it runs the other way.
func (p *Preflow) sent(e int32) float64 { return p.limit[e] - p.room[e] }

// Trickle returns a rate that is too small to matter.
func (p *Preflow) Trickle() float64 { return p.trickle / 2 }

// Reset empties p and closes all sinks.
func (p *Preflow) Reset() {
	copy(p.limit, p.capacity)
	copy(p.room, p.capacity)
	clear(p.excess)
	clear(p.isSink)
	p.loose = 0
	p.Commit()
}
