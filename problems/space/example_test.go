package space_test

import (
	"context"
	"fmt"
	"log"

	"allot/problems/space"
	"allot/solver"
)

func Example() {
	data := &space.Data{
		Rooms:    []space.Room{{ID: "Attic", Capacity: 10}, {ID: "Hall", Capacity: 30}},
		Entities: []space.Entity{{ID: "Sales", Size: 28}, {ID: "Director", Size: 10}},
	}
	p, err := space.New(data, space.Settings{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), p, space.Auto(), solver.Options{Evaluations: 10_000, Threads: 1})
	if err != nil {
		log.Fatal(err)
	}
	for e, room := range result.Plans[0].Solution {
		fmt.Println(data.Entities[e].ID, "in", data.Rooms[room-1].ID)
	}
	// Output:
	// Sales in Hall
	// Director in Attic
}
