package flow

import "slices"

// A Race is the outcome of a routing if whoever would end an arc after it closes is lost there.
type Race struct {
	Lost      []Units // by node: on its way out, rounded up
	Overtaken Units   // in all, rounded up
	Margin    Steps   // the least by which anyone who gets out stays ahead; Never if they take no arc that closes
}

// Outrun follows r on n with the hazard behind. It refuses what Order refuses.
func (n *Network) Outrun(r Routing) (*Race, error) {
	order, err := n.Order(r)
	if err != nil {
		return nil, err
	}
	race := &Race{Lost: make([]Units, n.Len()), Margin: Never}
	if n.Closes == nil {
		return race, nil
	}
	// Whoever ends a node's arc after its last chance is lost there or further on. Whoever is in time and
	// yet lost has stood in a queue that ran until its arc closed, so the margin is 0 with or without them.
	links, lastChance := n.links(r, order), slices.Repeat([]Steps{Never}, n.Len())
	for _, v := range slices.Backward(order) {
		if arc := r.Next[v]; arc != NoArc {
			to := n.Arcs[arc].To
			lastChance[v] = min(n.Closes[arc], lastChance[to]-links[to].Time)
		}
	}
	parts, lost := n.Parts(), Units(0)
	n.follow(r, order, links, func(v Node, there Profile, _ Queue) Profile {
		if r.Next[v] == NoArc || n.Closes[r.Next[v]] == Never {
			return there
		}
		closes := n.Closes[r.Next[v]]
		if last, someone := there.lastBy(lastChance[v]); someone {
			race.Margin = min(race.Margin, closes-last)
		}
		all := there.Total()
		there = there.until(closes)
		here := all - there.Total()
		race.Lost[v], lost = (here+parts-1)/parts, lost+here
		return there
	})
	race.Overtaken = (lost + parts - 1) / parts
	return race, nil
}

// lastBy returns the last step up to the given one with a positive rate, if there is any.
func (p Profile) lastBy(step Steps) (Steps, bool) {
	for i := len(p) - 2; i >= 0; i-- {
		if p[i].At <= step && p[i].Rate > 0 {
			return min(step, p[i+1].At-1), true
		}
	}
	return 0, false
}

// until drops what p carries after a step.
func (p Profile) until(step Steps) Profile {
	for len(p) > 0 && p[len(p)-1].At > step {
		if p = p[:len(p)-1]; len(p) > 0 && p[len(p)-1].At <= step {
			return p.set(step+1, 0)
		}
	}
	return p
}
