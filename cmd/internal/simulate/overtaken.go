package simulate

import "slices"

// overtaken counts the cars that end one of their routes after it has closed. They stay in the traffic.
func (l *layout) overtaken(f fleet) (cars int) {
	for _, c := range f {
		timeS, known := c.setsOutS, true
		for r := c.first; r != nil; r = r.next {
			if stretches := l.matched[r]; len(stretches) > 0 {
				timeS, known = c.timeAt(stretches[len(stretches)-1])
			} else {
				timeS += r.TravelS
			}
			if r.ClosesS != nil && (!known || timeS > *r.ClosesS) {
				cars++
				break
			}
		}
	}
	return cars
}

// timeAt returns when a car passed the end of a stretch, as if it had kept one speed on that edge. It
// fails if the car never left the edge.
func (c car) timeAt(s stretch) (timeS int64, known bool) {
	i := slices.Index(c.edges, s.edge)
	if i < 0 || i >= len(c.trip.LeftS) {
		return 0, false
	}
	enteredS, fromM, toM := c.setsOutS+c.beforeS+c.trip.WaitS, c.fromM, s.edge.LengthM
	if i > 0 {
		enteredS, fromM = c.trip.LeftS[i-1], 0
	}
	if i == len(c.edges)-1 {
		toM = c.toM
	}
	return enteredS + int64(float64(c.trip.LeftS[i]-enteredS)*min(1, (s.toM-fromM)/max(toM-fromM, 1))), true
}
