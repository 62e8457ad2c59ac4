package curve

import "wayout/flow"

// A Load is the arrivals at a node from below that no sink has taken yet.
type Load struct{ curve }

// Copy makes l the same as other, in its own memory.
func (l *Load) Copy(other *Load) { l.knots, l.shift = append(l.knots[:0], other.knots...), other.shift }

// Absorb adds other to l and leaves other empty. It returns scratch for reuse.
func (l *Load) Absorb(other *Load, scratch flow.Profile) flow.Profile {
	if l.Empty() || !other.Empty() && other.End() > l.End() {
		*l, *other = *other, *l
	}
	if other.Empty() {
		return scratch
	}
	out, n := scratch[:0], len(l.knots)
	var own, added flow.Units
	for m := len(other.knots); m > 0; {
		a, b := l.timeOf(n), other.timeOf(m)
		if a <= b {
			n--
			own = l.knots[n].rate
		}
		if b <= a {
			m--
			added = other.knots[m].rate
		}
		out = append(out, flow.Change{At: min(a, b), Rate: own + added})
	}
	l.rewrite(n, out)
	other.Clear()
	return out
}

// Cross sends l, and those who start at its node, over an open link. It returns scratch for reuse.
func (l *Load) Cross(starters flow.Units, link flow.Link, scratch flow.Profile) flow.Profile {
	if l.Empty() {
		l.setOut(starters, link)
		return scratch
	}
	out, n := scratch[:0], len(l.knots)
	queue, capacity := starters, link.Capacity
	var now flow.Steps
	var rate flow.Units
	for {
		next := l.timeOf(n)
		switch {
		case next == now:
		case rate >= capacity:
			out = extend(out, now, capacity)
			queue += (rate - capacity) * flow.Units(next-now)
		default:
			if room := capacity - rate; queue >= room {
				full := min(next-now, flow.Steps(queue/room))
				out = extend(out, now, capacity)
				now, queue = now+full, queue-room*flow.Units(full)
			}
			if now < next && queue > 0 {
				out = extend(out, now, rate+queue)
				now, queue = now+1, 0
			}
			if now < next {
				out = extend(out, now, rate)
			}
		}
		if n == 0 || queue == 0 && l.knots[n-1].peak <= capacity {
			break
		}
		n--
		now, rate = next, l.knots[n].rate
	}
	l.rewrite(n, out)
	l.shift += link.Time
	return out
}

// setOut is Cross for an empty load, which every leaf has.
func (l *Load) setOut(starters flow.Units, link flow.Link) {
	full, rest := flow.Steps(starters/link.Capacity), starters%link.Capacity
	if l.shift = link.Time; rest > 0 {
		l.knots = append(l.knots, knot{at: full + 1}, knot{full, rest, rest})
	} else if full > 0 {
		l.knots = append(l.knots, knot{at: full})
	}
	if full > 0 {
		l.knots = append(l.knots, knot{0, link.Capacity, link.Capacity})
	}
}

// extend appends a change, unless the rate stays the same.
func extend(p flow.Profile, at flow.Steps, rate flow.Units) flow.Profile {
	if n := len(p); n > 0 && p[n-1].Rate == rate {
		return p
	}
	return append(p, flow.Change{At: at, Rate: rate})
}

// Reaches returns the step by which the amount has arrived, or the last step if it never does.
func (l *Load) Reaches(amount flow.Units) flow.Steps {
	for n := len(l.knots); n > 1; n-- {
		rate := l.knots[n-1].rate
		arriving := rate * flow.Units(l.timeOf(n-1)-l.timeOf(n))
		if arriving >= amount && rate > 0 {
			return l.timeOf(n) + flow.Steps((amount-1)/rate)
		}
		amount -= arriving
	}
	return l.Last()
}

// Last returns the step of the last arrival, and 0 if there is none.
func (l *Load) Last() flow.Steps {
	if l.Empty() {
		return 0
	}
	return l.End() - 1
}
