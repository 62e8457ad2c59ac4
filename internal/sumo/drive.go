package sumo

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A Car sets out on the first edge of its route as soon as there is room, and vanishes on the last.
type Car struct {
	DepartS int64
	Route   []*Edge
	FromM   float64 // where it starts on the first edge
	ToM     float64 // where it vanishes on the last; 0 is the end
}

// DriveOptions say how cars are driven.
type DriveOptions struct {
	Name   string // of the run's files, by default "cars"; runs of different names may go on at once
	Seed   int
	UntilS int64 // when to give up; by default after six hours

	// If there are Goals, each car keeps only the start of its route, and heads for the end of
	// whichever goal is nearest in the traffic of the moment.
	Goals []*Edge

	TimeEdges bool // fill in Trip.LeftS; not with Goals

	Progress func(arrived int)
}

// A Run is what became of the cars.
type Run struct {
	Trips   []Trip // by car
	Traffic map[*Edge]Traffic
	MovedOn int // how often a car with Goals was lifted out of a jam; others never are
}

// A Trip is the journey of one car.
type Trip struct {
	Arrived  bool
	ArrivalS int64
	WaitS    int64 // for room to set out
	Last     *Edge
	LeftS    []int64 // when it left each edge of its route, as far as it came
}

// Traffic sums up the cars that used an edge.
type Traffic struct {
	Cars          int
	TimeS, DelayS float64 // on the edge; and of that, beyond what an empty road takes
}

const (
	defaultUntilS = 6 * 3600
	// blockedS is how long drivers wait for a car that stands in the junction before they edge round it.
	blockedS = 60
	// Drivers who choose their own way look at the traffic every rerouteS. They can lock each other
	// in around a block, so one who has stood for stuckS is moved on.
	rerouteS, stuckS = 120, 900
)

// Drive runs the simulation, whose configuration it leaves as NAME.sumocfg. The same network, cars
// and seed give the same run.
func (n *Network) Drive(ctx context.Context, cars []Car, o DriveOptions) (*Run, error) {
	name := cmp.Or(o.Name, "cars")
	s := settings{
		"net-file": networkFile, "route-files": name + ".rou.xml", "xml-validation.routes": "never",
		"tripinfo-output": name + ".trips.xml", "edgedata-output": name + ".edges.xml", "statistic-output": name + ".totals.xml",
		"seed": strconv.Itoa(o.Seed), "step-log.period": "20", "collision.action": "none",
		"time-to-teleport": "-1", "ignore-junction-blocker": strconv.Itoa(blockedS),
		"end": fmt.Sprint(cmp.Or(o.UntilS, defaultUntilS)),
	}
	if len(o.Goals) > 0 {
		s["additional-files"], s["time-to-teleport"] = name+".goals.xml", strconv.Itoa(stuckS)
		s["device.rerouting.probability"], s["device.rerouting.with-taz"] = "1", "true"
		s["device.rerouting.period"], s["device.rerouting.pre-period"] = strconv.Itoa(rerouteS), strconv.Itoa(rerouteS)
		s["device.rerouting.adaptation-interval"], s["device.rerouting.adaptation-steps"] = "10", strconv.Itoa(rerouteS/10)
		if err := writeXML(n.path(s["additional-files"]), "additional", func(w io.Writer) { writeGoals(w, o.Goals) }); err != nil {
			return nil, err
		}
	}
	outputs := []string{s["tripinfo-output"], s["edgedata-output"], s["statistic-output"]}
	if o.TimeEdges {
		s["vehroute-output"], s["vehroute-output.exit-times"], s["vehroute-output.write-unfinished"] = name+".times.xml", "true", "true"
		outputs = append(outputs, s["vehroute-output"])
	}
	if err := writeXML(n.path(s["route-files"]), "routes", func(w io.Writer) { writeCars(w, cars, len(o.Goals) > 0) }); err != nil {
		return nil, err
	}
	if err := run(ctx, "sumo", n.dir, name+".sumocfg", s, stepLog(o.Progress)); err != nil {
		return nil, err
	}
	r := &Run{Trips: make([]Trip, len(cars)), Traffic: map[*Edge]Traffic{}}
	out := &output{Run: r, network: n}
	for _, file := range outputs {
		if err := readXML(n.path(file), out.take); err != nil {
			return nil, err
		}
	}
	return r, nil
}

func (n *Network) path(file string) string { return filepath.Join(n.dir, file) }

func writeGoals(w io.Writer, goals []*Edge) {
	fmt.Fprintln(w, `<taz id="goals">`)
	for _, e := range goals {
		fmt.Fprintf(w, `<tazSink id=%s weight="1"/>`+"\n", quote(e.ID))
	}
	fmt.Fprintln(w, `</taz>`)
}

// writeCars names each car by its index. SUMO wants them in order of departure.
func writeCars(w io.Writer, cars []Car, toGoals bool) {
	order := make([]int, len(cars))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(cars[a].DepartS, cars[b].DepartS) })
	var route []*Edge
	routes := 0
	for _, i := range order {
		car := cars[i]
		start := fmt.Sprintf(`id="%d" depart="%d" departPos="%.2f" departLane="best" departSpeed="max"`, i, car.DepartS, min(car.FromM, car.Route[0].LengthM))
		if toGoals {
			fmt.Fprintf(w, `<trip %s from=%s toTaz="goals"/>`+"\n", start, quote(car.Route[0].ID))
			continue
		}
		if !slices.Equal(route, car.Route) {
			route, routes = car.Route, routes+1
			ids := make([]string, len(route))
			for j, e := range route {
				ids[j] = e.ID
			}
			fmt.Fprintf(w, `<route id="r%d" edges=%s/>`+"\n", routes, quote(strings.Join(ids, " ")))
		}
		endM := route[len(route)-1].LengthM
		fmt.Fprintf(w, `<vehicle %s route="r%d" arrivalPos="%.2f"/>`+"\n", start, routes, min(cmp.Or(car.ToM, endM), endM))
	}
}
