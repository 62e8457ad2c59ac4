package verify

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/go-json-experiment/json"
)

// A folder is what the files say. Its types are its own, so that a slip in the writer's cannot hide.
type folder struct {
	summary     summary
	exits       []feature[exit, position]
	routes      []feature[route, []position]
	zones       []feature[zone, [][][]position]
	bottlenecks []feature[bottleneck, []position]
	unreached   []feature[struct {
		People int64 `json:"people"`
	}, position]
	exitRows [][]int64 // node, people, people_here, clear_s
	arrivals [][]int64 // time_s, people_out
}

type position [2]float64

type feature[Properties, Coordinates any] struct {
	Properties Properties `json:"properties"`
	Geometry   struct {
		Coordinates Coordinates `json:"coordinates"`
	} `json:"geometry"`
}

type summary struct {
	Evacuation      int64   `json:"evacuation_s"`
	Clear90         int64   `json:"clear90_s"`
	LowerBound      int64   `json:"lower_bound_s"`
	Optimal         bool    `json:"optimal"`
	Exits           int64   `json:"exits"`
	ExitsLowerBound int64   `json:"exits_lower_bound"`
	Total           int64   `json:"people_total"`
	Planned         int64   `json:"people_planned"`
	Unreached       int64   `json:"people_unreached"`
	MeanTrip        float64 `json:"mean_trip_s"`

	Departures          [][2]float64 `json:"departures"`
	Overtaken           *int64       `json:"people_overtaken"`
	OvertakenLowerBound int64        `json:"people_overtaken_lower_bound"`
	Margin              *int64       `json:"margin_s"`
	LatestOrder         *int64       `json:"latest_order_s"`

	Settings struct {
		K          int64      `json:"k"`
		Within     int64      `json:"within_s"`
		Exits      []struct{} `json:"exits"`
		Candidates []struct {
			Refuge bool `json:"refuge"`
		} `json:"candidates"`
	} `json:"settings"`
}

type exit struct {
	Node       int64 `json:"node"`
	People     int64 `json:"people"`
	PeopleHere int64 `json:"people_here"`
	Clear      int64 `json:"clear_s"`
	Capacity   int64 `json:"capacity"`
	Intake     int64 `json:"intake_pph"`
}

type route struct {
	From       int64   `json:"from_node"`
	To         int64   `json:"to_node"`
	Exit       int64   `json:"exit_node"`
	Length     float64 `json:"length_m"`
	Travel     int64   `json:"travel_s"`
	Capacity   int64   `json:"capacity_pph"`
	PeopleHere int64   `json:"people_here"`
	People     int64   `json:"people"`
	Clear      int64   `json:"clear_s"`
	Closes     *int64  `json:"closes_s"`
	Margin     *int64  `json:"margin_s"`
	Overtaken  int64   `json:"overtaken"`
}

type zone struct {
	Exit   int64 `json:"exit_node"`
	People int64 `json:"people"`
	Clear  int64 `json:"clear_s"`
}

type bottleneck struct {
	route
	MaxQueue int64 `json:"max_queue"`
	Delay    int64 `json:"delay_person_s"`
}

func readFolder(dir string) (*folder, error) {
	f := &folder{}
	in := func(name string) string { return filepath.Join(dir, name) }
	if err := readJSON(in("summary.json"), &f.summary); err != nil {
		return nil, fmt.Errorf("%w; name the output folder of a plan", err)
	}
	return f, cmp.Or(
		readLayer(in("exits.geojson"), &f.exits),
		readLayer(in("routes.geojson"), &f.routes),
		readLayer(in("zones.geojson"), &f.zones),
		readLayer(in("bottlenecks.geojson"), &f.bottlenecks),
		readLayer(in("unreached.geojson"), &f.unreached),
		readTable(in("exits.csv"), &f.exitRows, "node", "people", "people_here", "clear_s"),
		readTable(in("arrivals.csv"), &f.arrivals, "time_s", "people_out"),
	)
}

func readJSON[T any](path string, into *T) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	if err := json.UnmarshalRead(bufio.NewReaderSize(file, 1<<16), into); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

func readLayer[F any](path string, into *[]F) error {
	var layer struct {
		Features []F `json:"features"`
	}
	if err := readJSON(path, &layer); err != nil {
		return err
	}
	if *into = layer.Features; layer.Features == nil {
		return fmt.Errorf("%s has no list of features", path)
	}
	return nil
}

// readTable reads the named columns, which hold whole numbers.
func readTable(path string, into *[][]int64, columns ...string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for i := 1; i < len(rows); i++ {
		numbers := make([]int64, len(columns))
		for j, name := range columns {
			at := slices.Index(rows[0], name)
			if at < 0 {
				return fmt.Errorf("%s has no column %s", path, name)
			}
			if numbers[j], err = strconv.ParseInt(rows[i][at], 10, 64); err != nil {
				return fmt.Errorf("%s, row %d: %s %q is not a whole number", path, i+1, name, rows[i][at])
			}
		}
		*into = append(*into, numbers)
	}
	return nil
}
