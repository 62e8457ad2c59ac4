package flow

import "math"

// A Change sets a rate from step At on.
type Change struct {
	At   Steps
	Rate Units
}

// A Profile is a rate per step, stored as its changes in order of time. The rate is 0 before
// the first change and from the last one on. The empty profile carries nobody.
type Profile []Change

// Burst returns the profile of an amount that is all there at step 0.
func Burst(amount Units) Profile {
	if amount == 0 {
		return nil
	}
	return Profile{{0, amount}, {1, 0}}
}

// Last returns the step of the last arrival, and 0 if there is none.
func (p Profile) Last() Steps {
	if len(p) == 0 {
		return 0
	}
	return p[len(p)-1].At - 1
}

// Total returns the amount that p carries.
func (p Profile) Total() (total Units) {
	for i := 1; i < len(p); i++ {
		total += p[i-1].Rate * Units(p[i].At-p[i-1].At)
	}
	return total
}

// Reaches returns the first step by which p has carried the amount, or its last step if it never does.
func (p Profile) Reaches(amount Units) Steps {
	if amount <= 0 {
		return 0
	}
	for i := 1; i < len(p); i++ {
		carried := p[i-1].Rate * Units(p[i].At-p[i-1].At)
		if carried >= amount {
			return p[i-1].At + Steps((amount-1)/p[i-1].Rate)
		}
		amount -= carried
	}
	return p.Last()
}

// set appends a change, unless it changes nothing.
func (p Profile) set(at Steps, rate Units) Profile {
	if n := len(p); n == 0 && rate == 0 || n > 0 && p[n-1].Rate == rate {
		return p
	}
	return append(p, Change{at, rate})
}

// Sum returns p + q, built in the memory of buffer, which may be nil.
func Sum(buffer, p, q Profile) Profile {
	out := buffer[:0]
	var fromP, fromQ Units
	for len(p) > 0 && len(q) > 0 {
		at := min(p[0].At, q[0].At)
		if p[0].At == at {
			fromP, p = p[0].Rate, p[1:]
		}
		if q[0].At == at {
			fromQ, q = q[0].Rate, q[1:]
		}
		out = out.set(at, fromP+fromQ)
	}
	return append(append(out, p...), q...)
}

// A Queue describes the waiting in front of an arc.
type Queue struct {
	Longest Units   // the most that are left waiting after a step
	Delay   float64 // all waiting, in units times steps
}

// Cross returns the arrivals at the far end of an open link, given those at its near end,
// built in the memory of buffer, which may be nil.
func Cross(buffer, p Profile, l Link) (Profile, Queue) {
	out := buffer[:0]
	var queue Queue
	var waiting Units
	// wait accounts for steps in each of which the queue grows by the same amount.
	wait := func(steps Steps, growth Units) {
		queue.Delay += float64(steps) * (float64(waiting) + float64(growth)*float64(steps+1)/2)
		waiting += growth * Units(steps)
		queue.Longest = max(queue.Longest, waiting)
	}
	for i, c := range p {
		at, span := c.At+l.Time, Steps(math.MaxInt64)
		if i+1 < len(p) {
			span = p[i+1].At - c.At
		}
		if c.Rate >= l.Capacity {
			out = out.set(at, l.Capacity)
			wait(span, c.Rate-l.Capacity)
			continue
		}
		if waiting > 0 {
			room := l.Capacity - c.Rate
			if full := min(span, Steps(waiting/room)); full > 0 {
				out = out.set(at, l.Capacity)
				wait(full, -room)
				at, span = at+full, span-full
			}
			if span > 0 && waiting > 0 {
				out = out.set(at, c.Rate+waiting)
				at, span, waiting = at+1, span-1, 0
			}
		}
		if span > 0 {
			out = out.set(at, c.Rate)
		}
	}
	return out, queue
}
