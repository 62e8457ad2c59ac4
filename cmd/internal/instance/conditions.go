package instance

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"wayout/flow"
)

// A span of departures lets so many parts of every person set out in each of its steps.
var spanShape = shape{[]string{"first", "last", "rate"}, 2}

// A nodeLimit has its room in people.
type nodeLimit struct {
	node flow.Node
	flow.ExitLimit
}

type closing struct {
	edge int32
	step flow.Steps
}

func (p *parser) departures() (rates flow.Profile, err error) {
	var end int64
	err = p.array(func() error {
		span := map[string]int64{"rate": 1}
		err := p.object(spanShape, func(name string) (err error) {
			span[name], err = p.amount()
			return err
		})
		first, last, rate := span["first"], span["last"], flow.Units(span["rate"])
		switch {
		case err != nil:
			return err
		case first < end || last < first || last >= flow.Limit || rate < 1:
			return errors.New("must begin after the span before it, end no sooner than it begins and before step 2^60, and have a rate above 0")
		case len(rates) > 0 && first == end:
			rates = rates[:len(rates)-1]
		}
		if n := len(rates); n == 0 || rates[n-1].Rate != rate {
			rates = append(rates, flow.Change{At: flow.Steps(first), Rate: rate})
		}
		rates, end = append(rates, flow.Change{At: flow.Steps(last + 1)}), last+1
		return nil
	})
	return rates, err
}

func (p *parser) limit() (flow.Units, error) {
	n, err := p.amount()
	if err == nil && n == 0 {
		err = errors.New("must be at least 1; leave it out for no limit, or leave the node out of --candidates")
	}
	return flow.Units(min(n, flow.Limit)), err
}

func (in *Instance) addConditions(d *document) error {
	n := in.Network
	if d.limits != nil {
		n.Limits = make([]flow.ExitLimit, n.Len())
	}
	for _, l := range d.limits {
		l.Room = min(l.Room, flow.Units(flow.Limit/in.Period)) * flow.Units(in.Period)
		n.Limits[l.node] = l.ExitLimit
	}
	if d.closings != nil {
		n.Closes = slices.Repeat([]flow.Steps{flow.Never}, len(n.Arcs))
	}
	for a := range n.Closes {
		if i, closes := slices.BinarySearchFunc(d.closings, in.Edges[a], func(c closing, edge int32) int { return cmp.Compare(c.edge, edge) }); closes {
			n.Closes[a] = d.closings[i].step
		}
	}
	if n.Departures = d.departures; n.Departures == nil && n.Closes == nil {
		return nil
	}
	return n.Validate()
}

func closingOf(n *flow.Network, arc int) flow.Steps {
	if n.Closes == nil {
		return flow.Never
	}
	return n.Closes[arc]
}

func writeDepartures(out *bufio.Writer, rates flow.Profile) {
	before := "\n \"departures\": ["
	for i, c := range rates {
		if c.Rate > 0 {
			fmt.Fprintf(out, "%s\n  {\"first\": %d, \"last\": %d, \"rate\": %d}", before, c.At, rates[i+1].At-1, c.Rate)
			before = ","
		}
	}
	if len(rates) > 0 {
		_, _ = out.WriteString("],")
	}
}
