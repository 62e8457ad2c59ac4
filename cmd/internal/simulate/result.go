package simulate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"wayout/internal/sumo"
	"wayout/internal/wording"
	"wayout/road"
)

// drivers says how cars find their way.
type drivers string

const (
	signs       drivers = "signs"
	selfRouting drivers = "self_routing"
)

// A Result sets the driven times beside the planned ones. It is the content of simulation.json.
type Result struct {
	Planned     Times   `json:"planned"`
	Signs       *Driven `json:"signs"`
	SelfRouting *Driven `json:"self_routing,omitempty"`

	People      int64       `json:"people"`
	Cars        int         `json:"cars"`
	DrivingSide string      `json:"driving_side"`
	AddedTurns  []orb.Point `json:"added_turns"`
	AddedRoads  []orb.Point `json:"added_roads"`
	Seed        int         `json:"seed"`
	GiveUpS     int64       `json:"give_up_s"`
	SUMO        string      `json:"sumo_version"`
	Warnings    []string    `json:"warnings"`
	Attribution string      `json:"attribution"`
}

// Times say when everyone was out, and when nine in ten were. Nil means not before the run gave up.
type Times struct {
	EvacuationS *int64 `json:"evacuation_s"`
	Clear90S    *int64 `json:"clear90_s"`

	PeopleOvertaken *int64 `json:"people_overtaken,omitempty"` // by a hazard that moves; not counted without signs

	curve []road.Arrival
}

// Driven is the outcome of one run.
type Driven struct {
	Times
	PeopleLeft int64   `json:"people_left"` // when the run gave up
	MovedOn    int     `json:"moved_on"`
	Queues     []Queue `json:"-"`
}

func newResult(p *plan, version string, o Options) *Result {
	return &Result{
		Planned: Times{&p.EvacuationS, &p.Clear90S, p.PeopleOvertaken, p.arrivals},
		People:  p.PeoplePlanned, Cars: p.carCount(), DrivingSide: cmp.Or(p.DrivingSide, "right"),
		Seed: o.Seed, GiveUpS: o.GiveUpS, SUMO: version, Attribution: road.Attribution,
		AddedTurns: []orb.Point{}, AddedRoads: []orb.Point{}, Warnings: []string{},
	}
}

func newDriven(p *plan, curve []road.Arrival) *Driven {
	d := &Driven{Times: Times{curve: curve}}
	when := func(tenths int64) *int64 {
		if i := slices.IndexFunc(d.curve, func(a road.Arrival) bool { return 10*a.People >= tenths*p.PeoplePlanned }); i >= 0 {
			return &d.curve[i].TimeS
		}
		return nil
	}
	d.EvacuationS, d.Clear90S = when(10), when(9)
	d.PeopleLeft = p.PeoplePlanned - d.curve[len(d.curve)-1].People
	return d
}

// outBy returns how many people are out at a time.
func (t Times) outBy(timeS int64) int64 {
	after, _ := slices.BinarySearchFunc(t.curve, timeS+1, func(a road.Arrival, timeS int64) int { return cmp.Compare(a.TimeS, timeS) })
	return t.curve[max(after-1, 0)].People
}

// A Row is one line of the comparison.
type Row struct {
	Label string
	Times
	column string
}

// Rows returns the plan and then each run.
func (r *Result) Rows() []Row {
	rows := []Row{{"planned", r.Planned, "planned"}, {"driven by the signs", r.Signs.Times, string(signs)}}
	if r.SelfRouting != nil {
		rows = append(rows, Row{"driven without signs", r.SelfRouting.Times, string(selfRouting)})
	}
	return rows
}

// Verdict compares the 90% times, which are steadier than those of the last car.
func (r *Result) Verdict() (sentences []string) {
	compare := func(format string, a, b *int64) {
		if a != nil && b != nil && *b > 0 {
			sentences = append(sentences, fmt.Sprintf(format, float64(*a)/float64(*b)))
		}
	}
	compare("Following the signs, nine in ten are out in %.2f times the planned time.", r.Signs.Clear90S, r.Planned.Clear90S)
	if driven := r.Signs.PeopleOvertaken; driven != nil {
		sentences = append(sentences, fmt.Sprintf("The hazard overtakes %s, against %s in the plan.", wording.Plural(*driven, "person", "people"), wording.Count(*r.Planned.PeopleOvertaken)))
	}
	if r.SelfRouting != nil {
		compare("Drivers who ignore the signs and know all the traffic take %.2f times as long as those who follow them.", r.SelfRouting.Clear90S, r.Signs.Clear90S)
	}
	return sentences
}

func (r *Result) warn(format string, values ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, values...))
}

func (r *Result) noteChanges(plane sumo.Plane, c sumo.Changes, missingShare float64) {
	place := func(at orb.Point) orb.Point { return orb.Round(plane.Degrees(at), 1e5).(orb.Point) }
	for _, e := range c.Open {
		r.AddedRoads = append(r.AddedRoads, place(e.Shape[0]))
	}
	for _, t := range c.Allow {
		if end := place(t.From.Shape[len(t.From.Shape)-1]); t.IsGap() {
			r.AddedRoads = append(r.AddedRoads, end)
		} else {
			r.AddedTurns = append(r.AddedTurns, end)
		}
	}
	const added = "the plan uses %s that SUMO's reading of the map does not allow, and that had to be added; simulation.json says where"
	if len(r.AddedTurns) > 0 {
		r.warn(added, wording.Plural(int64(len(r.AddedTurns)), "turn", "turns"))
	}
	if len(r.AddedRoads) > 0 {
		r.warn(added, wording.Plural(int64(len(r.AddedRoads)), "piece of road", "pieces of road"))
	}
	if missingShare >= 0.01 {
		r.warn("%.0f%% of the planned travel is on roads that SUMO does not have, so it is not driven as planned", math.Round(100*missingShare))
	}
}

func (r *Result) warnOfRuns(p *plan) {
	const gaveUp = "%s, %s still on the road when the run gave up; see the queues, or raise --give-up"
	if left := r.Signs.PeopleLeft; left > 0 {
		r.warn(gaveUp, "following the signs", wording.Plural(left, "person was", "people were"))
	}
	if r.SelfRouting == nil {
		return
	}
	if left := r.SelfRouting.PeopleLeft; left > 0 {
		r.warn(gaveUp, "without signs", wording.Plural(left, "person was", "people were"))
	}
	if slices.ContainsFunc(p.exits, func(e exit) bool { return e.Capacity > 0 }) {
		r.warn("without signs, drivers take no notice of how many an exit holds, which flatters that run")
	}
	if moved := r.SelfRouting.MovedOn; moved > 0 {
		r.warn("without signs, %s lifted out of a jam, which flatters that run", wording.Plural(int64(moved), "car was", "cars were"))
	}
}
