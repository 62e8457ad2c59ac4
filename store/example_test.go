package store_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"wayout/store"
)

// This prints the exits of the latest plans of Monaco.
func Example() {
	ctx := context.Background()
	db, err := store.Open(ctx, os.Getenv("DATABASE_URL"))
	if err != nil {
		log.Fatal(err)
	}
	defer db.Close()

	latest, err := db.ListPlans(ctx, store.PlanFilter{City: "monaco", Latest: true})
	if err != nil {
		log.Panic(err)
	}
	for _, info := range latest {
		plan, err := db.LoadPlan(ctx, info.ID)
		if err != nil {
			log.Panic(err)
		}
		for _, exit := range plan.Exits {
			fmt.Println(info.Name, exit.Name, exit.People)
		}
	}
}

func ExampleCheckName() {
	fmt.Println(store.CheckName("São Paulo"))
	fmt.Println(store.CheckName("monaco "))
	// Output:
	// <nil>
	// the name "monaco " must be one line of UTF-8 text with no space at its ends
}
