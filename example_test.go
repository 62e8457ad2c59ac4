package wayout_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"wayout"
	"wayout/ingest"
	"wayout/planner/export"
	"wayout/road"
)

// The 600 people of a village walk to the best two of the sites on its map.
func ExamplePlan() {
	result, err := wayout.Plan(context.Background(), wayout.Options{
		Extract:  "testdata/village.osm",
		Input:    ingest.Options{People: 600},
		Settings: road.Settings{K: 2, Scenario: road.Scenario{Mode: road.Walk, OSMCandidates: true}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, exit := range result.Plan.Exits {
		fmt.Println(exit.Name, exit.People)
	}

	dir, err := os.MkdirTemp("", "village")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(export.Write(dir, result.Plan), os.RemoveAll(dir))
	// Output:
	// West School 300
	// East School 300
	// <nil> <nil>
}
