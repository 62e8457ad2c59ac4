package osmtags

import (
	"slices"

	"github.com/paulmach/osm"

	"wayout/road"
)

// A Mark is what the tags of a node on a road say: a node without its id and place.
type Mark road.Node

// Node returns the mark of a node, and which of its tags were odd.
func Node(tags osm.Tags) (mark Mark, odd osm.Tags) {
	r := reading{tags: tags}
	mark.StopsCars, mark.StopsWalkers = r.barrier()
	mark.Limits = r.nodeLimits()
	if mark.Control = r.control(); mark.Control != road.NoControl {
		mark.Facing = r.facing()
	}
	return mark, r.odd
}

// IsBarrier reports whether the node hinders anybody.
func (m Mark) IsBarrier() bool { return m.StopsCars || m.StopsWalkers || m.Limits != road.Limits{} }

// With returns the mark of one node that stands for two.
func (m Mark) With(other Mark) Mark {
	m.StopsCars, m.StopsWalkers = m.StopsCars || other.StopsCars, m.StopsWalkers || other.StopsWalkers
	l, o := &m.Limits, other.Limits
	l.Cars, l.Walkers = l.Cars|o.Cars, l.Walkers|o.Walkers
	l.WidthM, l.HeightM, l.WeightT = least(l.WidthM, o.WidthM), least(l.HeightM, o.HeightM), least(l.WeightT, o.WeightT)
	if other.Control > m.Control || other.Control == m.Control && other.Facing > m.Facing {
		m.Control, m.Facing = other.Control, other.Facing
	}
	return m
}

var (
	// signalKinds holds the values of traffic_signals that are not those of an ordinary junction.
	signalKinds = table(map[string]road.Control{
		"blinker blink_mode continuous_green emergency ramp_meter bridge movable_bridge level_crossing no": road.NoControl,
		"pedestrian_crossing crossing crossing_only crossing_on_demand cyclist_crossing pedestrian":        road.CrossingSignals,
	})
	signalledCrossings = set("traffic_signals pelican puffin toucan pegasus hawk")
)

func (r *reading) control() (control road.Control) {
	signs := items(r.word("highway"))
	if len(signs) == 0 {
		signs = items(r.word("traffic_sign"))
	}
	for _, sign := range signs {
		control = max(control, r.controlBy(sign))
	}
	signalled := slices.ContainsFunc(items(r.word("crossing")), func(kind string) bool { return signalledCrossings[kind] }) ||
		signalledCrossings[r.word("crossing_ref")] || r.is("crossing:signals")
	if signalled && r.word("crossing:signals") != "no" && !r.is("railway") {
		control = max(control, road.CrossingSignals)
	}
	return control
}

func (r *reading) controlBy(sign string) road.Control {
	switch sign {
	case "traffic_signals":
		if control, special := signalKinds[r.word("traffic_signals")]; special {
			return control
		}
		return road.Signals
	case "mini_roundabout":
		return road.MiniRoundabout
	case "stop":
		if r.word("stop") == "all" {
			return road.AllWayStop
		}
		return road.Stop
	case "give_way", "yield":
		return road.GiveWay
	}
	return road.NoControl
}

var facings = map[string]road.Facing{"forward": road.FacingForward, "backward": road.FacingBackward, "both": road.FacingBoth}

func (r *reading) facing() road.Facing {
	for _, key := range [...]string{"traffic_signals:direction", "stop:direction", "give_way:direction", "traffic_sign:direction", "direction"} {
		if facing, ok := facings[r.word(key)]; ok {
			return facing
		}
	}
	return road.FacingUntagged
}
