package mapping

import (
	"wayout/flow"
	"wayout/road"
)

// arrivalCurve counts the whole people who are out at even intervals from 0, and at the end.
func arrivalCurve(p flow.Profile, parts flow.Units) []road.Arrival {
	end := p.Last()
	interval := curveInterval(end)
	var curve []road.Arrival
	var before flow.Units // all who arrive before p[0].At
	for t := flow.Steps(0); t < end+interval; t += interval {
		at := min(t, end)
		for len(p) > 1 && p[1].At <= at {
			before, p = before+p[0].Rate*flow.Units(p[1].At-p[0].At), p[1:]
		}
		out := before
		if len(p) > 0 && p[0].At <= at {
			out += p[0].Rate * flow.Units(at-p[0].At+1)
		}
		curve = append(curve, road.Arrival{TimeS: int64(at), People: people(out / parts)})
	}
	return curve
}

// curveInterval returns a round interval that divides the time into at most 1,000 parts.
func curveInterval(end flow.Steps) flow.Steps {
	const mostParts, hour = 1000, 3600
	for _, interval := range []flow.Steps{1, 5, 10, 30, 60, 300, 600} {
		if end <= mostParts*interval {
			return interval
		}
	}
	return (end/(mostParts*hour) + 1) * hour
}
