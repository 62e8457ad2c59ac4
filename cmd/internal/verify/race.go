package verify

import (
	"cmp"
	"fmt"
	"math"
)

// missing stands for a figure that is null.
const missing = math.MaxInt64

// A race is the second replay, in which whoever would end a route after it closes is lost there.
type race struct {
	lost   map[int64]int64 // parts, by node
	margin int64
}

// ends reports whether those who reach the end of a stop's route at a second get by.
func (r *race) ends(s *stop, second, amount int64) bool {
	switch closes := s.way.Closes; {
	case closes == nil:
	case second > *closes:
		r.lost[s.way.From] += amount
		return false
	case amount > 0 && second <= s.lastChance():
		r.margin = min(r.margin, *closes-second)
	}
	return true
}

// lastChance returns the last second at which one can end a stop's route and still get out.
func (s *stop) lastChance() int64 {
	if s.chance == nil {
		if s.chance = new(valueOf(s.way.Closes)); s.next.way != nil {
			*s.chance = min(*s.chance, s.next.lastChance()-s.next.way.Travel)
		}
	}
	return *s.chance
}

func valueOf(n *int64) int64 {
	if n == nil {
		return missing
	}
	return *n
}

// checkRace returns the people overtaken. It needs routes that have been checked.
func (r *replay) checkRace(f *folder) (overtaken int64, err error) {
	second, latestOrder, placed := &race{lost: map[int64]int64{}, margin: missing}, int64(missing), int64(0)
	for _, feature := range f.routes {
		p, margin := feature.Properties, int64(missing)
		if p.Closes != nil && p.People > 0 {
			margin = *p.Closes - p.Clear
		}
		if err := agreeOrNull(figure{"margin_s", valueOf(p.Margin), margin}); err != nil {
			return 0, fmt.Errorf("routes.geojson: node %d: %w", p.From, err)
		}
		latestOrder, placed = min(latestOrder, margin), placed+p.Overtaken
	}
	if latestOrder != missing {
		if _, err := replayFolder(f, second); err != nil {
			return 0, err
		}
	}
	var lost int64
	for _, feature := range f.routes {
		p := feature.Properties
		if err := agree(near("overtaken", p.Overtaken, whole(second.lost[p.From]), 1+r.peopleSlack(p.People))); err != nil {
			return 0, fmt.Errorf("routes.geojson: node %d: %w", p.From, err)
		}
		lost += second.lost[p.From]
	}
	s := f.summary
	if overtaken = *cmp.Or(s.Overtaken, new(int64)); s.OvertakenLowerBound > overtaken {
		return 0, fmt.Errorf("summary.json: people_overtaken_lower_bound is %d, but this very plan loses %d", s.OvertakenLowerBound, overtaken)
	}
	if r.departures.spread && overtaken > 0 && s.Margin != nil && *s.Margin >= 0 { // whether the last gets by turns on a second
		second.margin = valueOf(s.Margin)
	}
	err = cmp.Or(
		agree(near("people_overtaken", overtaken, whole(lost), r.peopleSlack(r.people)), figure{"people_overtaken", overtaken, placed}),
		agreeOrNull(figure{"latest_order_s", valueOf(s.LatestOrder), latestOrder}),
		agreeOrNull(r.time("margin_s", valueOf(s.Margin), second.margin)))
	if err != nil {
		return 0, fmt.Errorf("summary.json: %w", err)
	}
	return overtaken, nil
}

func agreeOrNull(f figure) error {
	switch {
	case f.stated == f.found:
		return nil
	case f.stated == missing:
		return fmt.Errorf("%s is missing, but the replay finds %d", f.name, f.found)
	case f.found == missing:
		return fmt.Errorf("%s is %d, but the replay finds none", f.name, f.stated)
	}
	return agree(f)
}
