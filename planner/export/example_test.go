package export_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/paulmach/orb"

	"wayout/planner/export"
	"wayout/road"
)

func ExampleWrite() {
	plan := &road.Plan{Exits: []road.Exit{{Node: 7, At: orb.Point{1.5, 42.5}, Name: "Town Hall", People: 20, PeopleHere: 20}}}
	dir, err := os.MkdirTemp("", "plan")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()

	if err := export.Write(dir, plan); err != nil {
		fmt.Println(err)
	}
	layer, _ := os.ReadFile(filepath.Join(dir, "exits.geojson"))
	fmt.Print(string(layer))
	// Output:
	// {"type":"FeatureCollection","attribution":"© OpenStreetMap contributors, ODbL 1.0, https://www.openstreetmap.org/copyright","features":[
	// {"type":"Feature","properties":{"node":7,"name":"Town Hall","people":20,"people_here":20,"clear_s":0,"capacity":0,"intake_pph":0,"refuge":false},"geometry":{"type":"Point","coordinates":[1.5,42.5]}}
	// ]}
}

func ExampleSweepTable() {
	sweep := &road.Sweep{PeoplePlanned: 12000, PopulationSource: road.FromFloorArea, Rows: []road.SweepRow{
		{K: 1},
		{K: 2, Exits: 2, EvacuationS: 5400, LowerBoundS: 4500},
		{K: 3, Exits: 3, EvacuationS: 3005, LowerBoundS: 3005, Optimal: true},
	}}
	if err := export.SweepTable(os.Stdout, sweep); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 12,000 people (estimated) by car
	//   k  exits     time  lower bound  above it
	//   1      -  no plan            -         -
	//   2      2  1:30:00      1:15:00       20%
	//   3      3  0:50:05      0:50:05   optimal
}
