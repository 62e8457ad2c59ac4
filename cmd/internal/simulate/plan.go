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
	exits       []exit
	moving      int64 // the people who do not start at an exit
	arrivals    []road.Arrival
}

type exit struct {
	Node       int64 `json:"node"`
	PeopleHere int64 `json:"people_here"`
	Capacity   int64 `json:"capacity"`
	IntakePPH  int64 `json:"intake_pph"`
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
	ClosesS    *int64  `json:"closes_s"`
	Contraflow bool    `json:"contraflow"`
	Police     bool    `json:"police"`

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
	if _, err := p.Departures.Validate(); err != nil {
		return fmt.Errorf("%s: departures: %w", p.path("summary.json"), err)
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
	return cmp.Or(read("routes.geojson", p.parseRoutes), read("exits.geojson", p.parseExits), read("arrivals.csv", p.parseArrivals), read(reportFile, func(page []byte) error {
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
		p.routes, from[r.From], p.moving = append(p.routes, r), r, p.moving+r.PeopleHere
	}
	for _, r := range p.routes {
		r.next = from[r.To]
	}
	if p.moving > p.PeoplePlanned {
		return errors.New("it has more people than the summary")
	}
	return checkEnds(p.routes)
}

func (p *plan) parseExits(text []byte) error {
	var layer struct{ Features []struct{ Properties exit } }
	if err := json.Unmarshal(text, &layer); err != nil {
		return err
	}
	people := p.moving
	for _, f := range layer.Features {
		if people += f.Properties.PeopleHere; f.Properties.PeopleHere < 0 || people > p.PeoplePlanned {
			return fmt.Errorf("the people who start at node %d do not fit the summary", f.Properties.Node)
		}
		p.exits = append(p.exits, f.Properties)
	}
	if people < p.PeoplePlanned {
		return errors.New("with the routes it has fewer people than the summary")
	}
	return nil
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

// carsFor rounds up, so that a single person has a car.
func (p *plan) carsFor(people int64) int {
	return int(math.Ceil(float64(people) / p.Settings.Profile.Drive.PeoplePerCar))
}

// peopleIn shares the movers evenly among their cars.
func (p *plan) peopleIn(cars int) int64 {
	return p.moving * int64(cars) / int64(max(p.carCount(), 1))
}

func (p *plan) carCount() int { return p.carsFor(p.moving) }
