package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func (r *replay) checkRoutes(f *folder) error {
	for _, feature := range f.routes {
		p, s := feature.Properties, r.stops[feature.Properties.From]
		err := cmp.Or(
			checkLine(feature.Geometry.Coordinates, p.Length, s.next.at),
			agree(figure{"people", p.People, s.people}, r.time("clear_s", p.Clear, s.clear), figure{"exit_node", p.Exit, s.exit}),
		)
		if err != nil {
			return fmt.Errorf("node %d: %w", p.From, err)
		}
	}
	return nil
}

func checkLine(line []position, stated float64, end position) error {
	const slackM, slackShare = 0.5, 0.01 // the earth is no sphere
	if metres(line[len(line)-1], end) > slackM {
		return errors.New("its line does not end at to_node")
	}
	var length float64
	for i := 1; i < len(line); i++ {
		length += metres(line[i-1], line[i])
	}
	if math.Abs(length-stated) > slackM+slackShare*length {
		return fmt.Errorf("length_m is %v, but its line measures %.1f", stated, length)
	}
	return nil
}

// metres measures on the sphere of the earth's mean radius.
func metres(a, b position) float64 {
	const meanRadius = 6_371_000
	return geo.DistanceHaversine(orb.Point(a), orb.Point(b)) * meanRadius / orb.EarthRadius
}

func (r *replay) checkExits(f *folder) error {
	for _, feature := range f.exits {
		p, s := feature.Properties, r.stops[feature.Properties.Node]
		if err := agree(figure{"people", p.People, s.people}, r.time("clear_s", p.Clear, s.clear)); err != nil {
			return fmt.Errorf("node %d: %w", p.Node, err)
		}
		if p.Capacity != 0 && s.people > p.Capacity {
			return fmt.Errorf("node %d: it takes %d people, but its capacity is %d", p.Node, s.people, p.Capacity)
		}
	}
	return nil
}

// unlisted returns the exits by node, for a check that each is listed once.
func unlisted(f *folder) map[int64]exit {
	exits := map[int64]exit{}
	for _, e := range f.exits {
		exits[e.Properties.Node] = e.Properties
	}
	return exits
}

func checkExitTable(f *folder) error {
	exits := unlisted(f)
	for _, row := range f.exitRows {
		if e, ok := exits[row[0]]; !ok || !slices.Equal(row, []int64{e.Node, e.People, e.PeopleHere, e.Clear}) {
			return fmt.Errorf("node %d: its row is repeated or differs from exits.geojson", row[0])
		}
		delete(exits, row[0])
	}
	return agree(figure{"the number of rows", int64(len(f.exitRows)), int64(len(f.exits))})
}

func checkZones(f *folder) error {
	exits := unlisted(f)
	for _, feature := range f.zones {
		p := feature.Properties
		e, ok := exits[p.Exit]
		if !ok {
			return fmt.Errorf("node %d is no exit, or has two zones", p.Exit)
		}
		delete(exits, p.Exit)
		if err := agree(figure{"people", p.People, e.People}, figure{"clear_s", p.Clear, e.Clear}); err != nil {
			return fmt.Errorf("node %d: %w", p.Exit, err)
		}
	}
	return agree(figure{"the number of zones", int64(len(f.zones)), int64(len(f.exits))})
}

func (r *replay) checkBottlenecks(f *folder) error {
	for _, feature := range f.bottlenecks {
		p, s := feature.Properties, r.stops[feature.Properties.From]
		line := feature.Geometry.Coordinates
		if s == nil || s.way == nil || !reflect.DeepEqual(*s.way, p.route) || len(line) < 2 || line[0] != s.at {
			return fmt.Errorf("node %d: it differs from the route in routes.geojson", p.From)
		}
		delay := int64(math.Round(s.waited / parts))
		slack := 1 + delay>>30 + r.peopleSlack(s.people)*s.clear // sums of real numbers depend on their order
		err := cmp.Or(
			checkLine(line, p.Length, s.next.at),
			agree(near("max_queue", p.MaxQueue, whole(s.longestQueue), r.peopleSlack(s.people)), near("delay_person_s", p.Delay, delay, slack)),
		)
		if err != nil {
			return fmt.Errorf("node %d: %w", p.From, err)
		}
	}
	return nil
}
