package verify

import (
	"errors"
	"fmt"
	"math"
	"sort"
)

func (r *replay) checkSummary(f *folder) error {
	var unreached int64
	for _, u := range f.unreached {
		unreached += u.Properties.People
	}
	s := f.summary
	// A curve may be flat at nine in ten, so the slack in people comes first.
	reaching := func(amount int64) int64 {
		return int64(sort.Search(int(r.out.last()), func(second int) bool { return r.out.by(int64(second)) >= amount }))
	}
	most, slack := 9*r.people*parts/10, r.peopleSlack(r.people)*parts
	clear90 := min(max(s.Clear90, reaching(most-slack)), reaching(most+slack))
	if trip := r.travelling / float64(max(r.people, 1)); math.Abs(trip-s.MeanTrip) > 0.06 {
		return fmt.Errorf("mean_trip_s is %v, but the replay finds %.1f", s.MeanTrip, trip)
	}
	return agree(
		r.time("evacuation_s", s.Evacuation, r.out.last()),
		r.time("clear90_s", s.Clear90, clear90),
		figure{"exits", s.Exits, int64(len(f.exits))},
		figure{"people_planned", s.Planned, r.people},
		figure{"people_unreached", s.Unreached, unreached},
		figure{"people_total", s.Total, r.people + unreached},
	)
}

// checkClaims wants the plan to answer its question, and the bounds to fit the plan.
func checkClaims(f *folder) error {
	s, asked := f.summary, f.summary.Settings
	givenExits := len(asked.Exits) > 0
	for _, site := range asked.Candidates {
		givenExits = givenExits || site.Refuge // which add to the roads out of the hazard
	}
	switch {
	case s.LowerBound > s.Evacuation:
		return fmt.Errorf("lower_bound_s is %d, but this very plan takes %d", s.LowerBound, s.Evacuation)
	case s.ExitsLowerBound > s.Exits:
		return fmt.Errorf("exits_lower_bound is %d, but this very plan has %d exits", s.ExitsLowerBound, s.Exits)
	case asked.Within > 0 && s.Evacuation > asked.Within:
		return fmt.Errorf("the plan takes %d s and misses its deadline of %d s", s.Evacuation, asked.Within)
	case asked.K > 0 && !givenExits && s.Exits > asked.K:
		return fmt.Errorf("the plan has %d exits, but k is %d", s.Exits, asked.K)
	case s.Optimal && asked.Within == 0 && s.LowerBound < s.Evacuation,
		s.Optimal && asked.Within > 0 && s.ExitsLowerBound < s.Exits:
		return errors.New("optimal is true, but the plan does not meet its bound")
	}
	return nil
}

func (r *replay) checkArrivals(f *folder) error {
	var second, out, last int64 // out holds all who arrive before second
	for _, row := range f.arrivals {
		if row[0] < second || row[0] > r.out.last()+r.timeSlack() {
			return fmt.Errorf("time_s %d is out of order or after the end", row[0])
		}
		for ; second <= row[0] && second < int64(len(r.out)); second++ {
			out += r.out[second]
		}
		if err := agree(near("people_out", row[1], out/parts, r.peopleSlack(r.people))); err != nil {
			return fmt.Errorf("at %d s: %w", row[0], err)
		}
		last = row[1]
	}
	return agree(figure{"the last people_out", last, r.people})
}
