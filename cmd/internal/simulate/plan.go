package simulate

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/paulmach/orb"

	"wayout/road"
)

// A plan is what a simulation needs of an output folder.
type plan struct {
	road.Summary
	dir         string
	summaryText []byte
	routes      []*route
	arrivals    []road.Arrival
}

type route struct {
	From       int64   `json:"from_node"`
	To         int64   `json:"to_node"`
	Exit       int64   `json:"exit_node"`
	Way        int64   `json:"osm_way"` // 0 off the roads
	LengthM    float64 `json:"length_m"`
	TravelS    int64   `json:"travel_s"`
	PeopleHere int64   `json:"people_here"`
	People     int64   `json:"people"`

	shape orb.LineString
	next  *route // nil at the exit
}

func readPlan(dir string) (*plan, error) {
	p := &plan{dir: dir}
	var err error
	if p.summaryText, err = os.ReadFile(p.path("summary.json")); err != nil {
		return nil, fmt.Errorf("%w; name the output folder of a plan", err)
	}
	if err := p.readFiles(); err != nil {
		return nil, fmt.Errorf("%w; write the folder again with plan run or plan export", err)
	}
	if p.Settings.Mode != road.Drive {
		return nil, fmt.Errorf("%s is a plan for people on foot, and only cars are simulated; plan verify replays it", dir)
	}
	return p, checkWritable(p)
}

func (p *plan) path(name string) string { return filepath.Join(p.dir, name) }

func (p *plan) readFiles() error {
	if err := json.Unmarshal(p.summaryText, &p.Summary); err != nil {
		return fmt.Errorf("%s: %w", p.path("summary.json"), err)
	}
	if p.Settings.Profile.Drive.PeoplePerCar <= 0 {
		return fmt.Errorf("%s does not say how many people share a car", p.path("summary.json"))
	}
	read := func(name string, parse func([]byte) error) error {
		text, err := os.ReadFile(p.path(name))
		if err != nil {
			return err
		} else if err := parse(text); err != nil {
			return fmt.Errorf("%s: %w", p.path(name), err)
		}
		return nil
	}
	return cmp.Or(read("routes.geojson", p.parseRoutes), read("arrivals.csv", p.parseArrivals), read(reportFile, func(page []byte) error {
		_, err := withSection(page, nil)
		return err
	}))
}

func (p *plan) parseRoutes(text []byte) error {
	var layer struct {
		Features []struct {
			Properties route
			Geometry   struct{ Coordinates orb.LineString }
		}
	}
	if err := json.Unmarshal(text, &layer); err != nil {
		return err
	}
	from := map[int64]*route{}
	for _, f := range layer.Features {
		r := &f.Properties
		if r.shape = f.Geometry.Coordinates; len(r.shape) < 2 || r.PeopleHere < 0 || r.People < r.PeopleHere {
			return fmt.Errorf("the route from node %d is damaged", r.From)
		}
		p.routes, from[r.From] = append(p.routes, r), r
	}
	for _, r := range p.routes {
		r.next = from[r.To]
	}
	if p.movers() > p.PeoplePlanned {
		return errors.New("it has more people than the summary")
	}
	return checkEnds(p.routes)
}

// checkEnds makes sure that the signs lead to an exit from everywhere.
func checkEnds(routes []*route) error {
	seenFrom := map[*route]*route{}
	for _, first := range routes {
		r := first
		for ; r != nil && seenFrom[r] == nil; r = r.next {
			if seenFrom[r] = first; r.next == nil && r.To != r.Exit {
				return fmt.Errorf("the routes end at node %d, which is no exit", r.To)
			}
		}
		if r != nil && seenFrom[r] == first {
			return fmt.Errorf("the routes run in a circle through node %d", r.From)
		}
	}
	return nil
}

func (p *plan) parseArrivals(text []byte) error {
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 || len(rows[0]) < 2 {
		return cmp.Or(err, errors.New("it has no rows of times and people"))
	}
	for _, row := range rows[1:] {
		timeS, timeErr := strconv.ParseInt(row[0], 10, 64)
		people, peopleErr := strconv.ParseInt(row[1], 10, 64)
		if err := cmp.Or(timeErr, peopleErr); err != nil {
			return err
		}
		p.arrivals = append(p.arrivals, road.Arrival{TimeS: timeS, People: people})
	}
	return nil
}

// movers counts the people who do not start at an exit.
func (p *plan) movers() (people int64) {
	for _, r := range p.routes {
		people += r.PeopleHere
	}
	return people
}

// carsFor rounds up, so that a single person has a car.
func (p *plan) carsFor(people int64) int {
	return int(math.Ceil(float64(people) / p.Settings.Profile.Drive.PeoplePerCar))
}

func (p *plan) carCount() int { return p.carsFor(p.movers()) }

// marginDegrees, about 200 m, lets SUMO see whole junctions at the rim of a plan.
const marginDegrees = 0.002

// area tells whether a point lies in the box around the routes, which may reach across longitude 180.
func (p *plan) area() func(orb.Point) bool {
	first := p.routes[0].shape[0]
	near := func(at orb.Point) orb.Point { return orb.Point{math.Remainder(at.Lon()-first.Lon(), 360), at.Lat()} }
	box := near(first).Bound()
	for _, r := range p.routes {
		for _, at := range r.shape {
			box = box.Extend(near(at))
		}
	}
	box = box.Pad(marginDegrees)
	return func(at orb.Point) bool { return box.Contains(near(at)) }
}
