package curve

import (
	"slices"

	"wayout/flow"
)

// An Offer is the free slots at a node toward one sink below it. A unit that is at the node
// by step t can take any slot at t or later, and is then out by the deadline.
type Offer struct {
	curve
	Sink int32 // the caller's name for it
}

// Open makes o what a sink offers its parent over an open link that takes no longer than the deadline.
func (o *Offer) Open(sink int32, link flow.Link, deadline flow.Steps) {
	o.Clear()
	o.Sink = sink
	o.push(deadline-link.Time+1, 0)
	o.push(0, link.Capacity)
}

// Seat gives each unit of l, and each who starts at the node, the earliest slot that it can take.
// If they do not all fit it returns false, and o is spoilt. It also returns scratch for reuse.
func (o *Offer) Seat(l *Load, starters flow.Units, scratch flow.Profile) (bool, flow.Profile) {
	if !l.Empty() && l.End() > o.End() {
		return false, scratch
	}
	out, n, m := scratch[:0], len(o.knots), len(l.knots)
	queue := starters
	var now flow.Steps
	var free, arriving flow.Units
	for n > 0 {
		a, b := o.timeOf(n), l.timeOf(m)
		next := min(a, b)
		switch room := free - arriving; {
		case next == now:
		case room <= 0:
			out = extend(out, now, 0)
			queue -= room * flow.Units(next-now)
		default:
			if queue >= room {
				full := min(next-now, flow.Steps(queue/room))
				out = extend(out, now, 0)
				now, queue = now+full, queue-room*flow.Units(full)
			}
			if now < next && queue > 0 {
				out = extend(out, now, room-queue)
				now, queue = now+1, 0
			}
			if now < next {
				out = extend(out, now, room)
			}
		}
		if m == 0 && queue == 0 {
			break
		}
		if now = next; a == next {
			n--
			free = o.knots[n].rate
		}
		if b == next {
			m--
			arriving = l.knots[m].rate
		}
	}
	if n == 0 {
		out = extend(out, now, 0)
	}
	o.rewrite(n, out)
	return queue == 0, out
}

// Carry moves o up over an open link. This is a crossing in reversed time: slots come earlier,
// and what exceeds the capacity earlier still. It returns scratch for reuse.
func (o *Offer) Carry(link flow.Link, scratch flow.Profile) flow.Profile {
	o.shift -= link.Time
	o.dropPast()
	pieces, n := scratch[:0], len(o.knots)
	for ; n > 0 && o.knots[n-1].peak > link.Capacity; n-- {
		pieces = append(pieces, flow.Change{At: o.timeOf(n), Rate: o.knots[n-1].rate})
	}
	if len(pieces) == 0 {
		return pieces
	}
	end := o.timeOf(n)
	o.knots = o.knots[:n]
	var spare flow.Units
	for _, piece := range slices.Backward(pieces) {
		spare = o.capPiece(piece, end, link.Capacity, spare)
		end = piece.At
	}
	o.capPiece(flow.Change{}, end, link.Capacity, spare)
	o.trim()
	return pieces
}

// capPiece pushes the piece that lasts until end, capped, and topped up from its end backward
// with the slots that were spare later. It returns those that are spare now.
func (o *Offer) capPiece(piece flow.Change, end flow.Steps, capacity, spare flow.Units) flow.Units {
	if end == piece.At {
		return spare
	}
	if piece.Rate >= capacity {
		o.push(piece.At, capacity)
		return min(flow.Limit, spare+amount(piece.Rate-capacity, end-piece.At))
	}
	if room := capacity - piece.Rate; spare >= room {
		full := min(end-piece.At, flow.Steps(spare/room))
		end, spare = end-full, spare-room*flow.Units(full)
		o.push(end, capacity)
	}
	if end > piece.At && spare > 0 {
		end--
		o.push(end, piece.Rate+spare)
		spare = 0
	}
	if end > piece.At {
		o.push(piece.At, piece.Rate)
	}
	return spare
}

// dropPast removes the slots before step 0.
func (o *Offer) dropPast() {
	n := len(o.knots)
	for n > 1 && o.timeOf(n-1) <= 0 {
		n--
	}
	o.knots = o.knots[:n]
	if o.timeOf(n) < 0 {
		o.knots[n-1].at = -o.shift
	}
	o.trim()
}

// Covers reports whether o has, from every step on, at least as many slots as other.
// Then o seats whatever other does, here and at every ancestor.
func (o *Offer) Covers(other *Offer) bool {
	var lead flow.Units
	now := max(o.End(), other.End())
	for i, j := 0, 0; j < len(other.knots); {
		own, ownFrom := o.pieceBefore(now, &i)
		theirs, theirsFrom := other.pieceBefore(now, &j)
		from := max(ownFrom, theirsFrom)
		if own >= theirs {
			lead += amount(own-theirs, now-from)
		} else {
			lead -= amount(theirs-own, now-from)
		}
		if lead < 0 || lead >= flow.Limit {
			break
		}
		now = from
	}
	return lead >= 0
}

// pieceBefore returns the rate just before a step and since when it holds. Calls go back in time,
// and share the cursor.
func (c *curve) pieceBefore(step flow.Steps, cursor *int) (rate flow.Units, from flow.Steps) {
	for ; *cursor < len(c.knots); *cursor++ {
		if k := c.knots[*cursor]; k.at+c.shift < step {
			return k.rate, k.at + c.shift
		}
	}
	return 0, 0
}
