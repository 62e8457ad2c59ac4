package sumo

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// An output fills in a run from SUMO's files.
type output struct {
	*Run
	network *Network
	trip    *Trip // of the element that is being read
}

// take reads an element of any of the files.
func (o *output) take(element string, a attributes) bool {
	switch element {
	case "tripinfo":
		lane := a.text("arrivalLane")
		*o.tripOf(a) = Trip{
			Arrived: true, ArrivalS: int64(math.Round(a.number("arrival"))), WaitS: int64(math.Round(a.number("departDelay"))),
			Last: o.network.byID[lane[:max(strings.LastIndex(lane, "_"), 0)]],
		}
	case "vehicle":
		o.trip = o.tripOf(a)
	case "route":
		for text := range strings.FieldsSeq(a.text("exitTimes")) {
			if left, err := strconv.ParseFloat(text, 64); err == nil && left >= 0 && o.trip != nil {
				o.trip.LeftS = append(o.trip.LeftS, int64(math.Round(left)))
			}
		}
	case "edge":
		if e := o.network.byID[a.text("id")]; e != nil && a.number("sampledSeconds") > 0 {
			o.Traffic[e] = Traffic{Cars: int(a.number("entered") + a.number("departed")), TimeS: a.number("sampledSeconds"), DelayS: a.number("timeLoss")}
		}
	case "teleports":
		o.MovedOn = int(a.number("total"))
	}
	return true
}

func (o *output) tripOf(a attributes) *Trip {
	if i := int(a.number("id")); i >= 0 && i < len(o.Trips) {
		return &o.Trips[i]
	}
	return &Trip{}
}

// A stepLog reads SUMO's line of progress, and tells how many cars have arrived.
type stepLog func(arrived int)

var stepCounts = regexp.MustCompile(`TOT (\d+) ACT (\d+) `)

func (report stepLog) Write(text []byte) (int, error) {
	if lines := stepCounts.FindAllSubmatch(text, -1); report != nil && lines != nil {
		started, _ := strconv.Atoi(string(lines[len(lines)-1][1]))
		driving, _ := strconv.Atoi(string(lines[len(lines)-1][2]))
		report(started - driving)
	}
	return len(text), nil
}
