package cost

import (
	"math"
	"slices"

	"wayout/flow"
)

// An event changes a flow at a step. Lists of events run from the latest to the earliest, so that
// the start of a flow can be rewritten without moving the rest.
type event struct {
	at     flow.Steps
	change flow.Units // of the rate, from this step on
	burst  flow.Units // who all come at this step
}

// A queue lets flows through gates, one gate after another.
type queue struct {
	stack  []event // the outflows that have not reached their next gate yet
	light  []event // all inflows of the present gate but the heaviest
	sorter sorter

	capacity flow.Units
	in, out  flow.Units // rates
	waiting  flow.Units
	outflow  []event // earliest first
}

// takeLightFlows moves the top of the stack, from an index on, to the light inflows.
func (q *queue) takeLightFlows(from int) {
	q.light, q.stack = append(q.light[:0], q.stack[from:]...), q.stack[:from]
}

// pass replaces the heavy inflow, which is the stack from an index on, by the gate's outflow. That
// inflow has passed a narrower gate, so once the light ones have ended and nobody waits, the rest
// of it stays as it is.
func (q *queue) pass(from int, capacity flow.Units) {
	heavy, light := q.stack[from:], q.sorter.latestFirst(q.light)
	q.capacity, q.in, q.out, q.outflow = capacity, 0, 0, q.outflow[:0]
	for now := min(earliest(heavy), earliest(light)); len(light) > 0 || q.waiting > 0 || q.in != q.out; {
		heavy, light = q.admit(heavy, now), q.admit(light, now)
		until := min(earliest(heavy), earliest(light))
		q.serve(now, until)
		now = until
	}
	slices.Reverse(q.outflow)
	q.stack = append(q.stack[:from+len(heavy)], q.outflow...)
}

func earliest(events []event) flow.Steps {
	if len(events) == 0 {
		return math.MaxInt64
	}
	return events[len(events)-1].at
}

// admit applies the events of a step, and returns the later ones.
func (q *queue) admit(events []event, now flow.Steps) []event {
	for ; len(events) > 0 && earliest(events) == now; events = events[:len(events)-1] {
		e := events[len(events)-1]
		q.in, q.waiting = q.in+e.change, q.waiting+e.burst
	}
	return events
}

// serve runs the gate from one step up to another, during which the inflow is steady.
func (q *queue) serve(now, until flow.Steps) {
	room := q.capacity - q.in
	full := until - now
	if room > 0 {
		full = min(full, flow.Steps(q.waiting/room))
	}
	if full > 0 {
		q.send(now, q.capacity)
		q.waiting, now = q.waiting-room*flow.Units(full), now+full
	}
	if now < until && q.waiting > 0 {
		q.send(now, q.in+q.waiting)
		q.waiting, now = 0, now+1
	}
	if now < until {
		q.send(now, q.in)
	}
}

func (q *queue) send(now flow.Steps, rate flow.Units) {
	if rate != q.out {
		q.outflow, q.out = append(q.outflow, event{at: now, change: rate - q.out}), rate
	}
}
