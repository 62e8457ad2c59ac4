package cli

import (
	"context"
	"fmt"
	"io"

	"wayout/cmd/internal/verify"
	"wayout/road"
)

type planProgram struct {
	commonFlags
	Run       runCommand       `cmd:"" help:"Plan the evacuation of a map."`
	Advise    adviseCommand    `cmd:"" help:"Find the contraflow, police and other measures that save most time."`
	Sweep     sweepCommand     `cmd:"" help:"Show evacuation time against the number of exits."`
	Solve     solveCommand     `cmd:"" help:"Plan any dynamic flow network given as JSON."`
	Verify    verifyCommand    `cmd:"" help:"Replay an output folder step by step."`
	Simulate  simulateCommand  `cmd:"" help:"Drive the plan in an output folder car by car in SUMO."`
	List      listCommand      `cmd:"" help:"List the stored plans."`
	Export    exportCommand    `cmd:"" help:"Write a stored plan to a folder."`
	Diff      diffCommand      `cmd:"" help:"Show what changed between two stored plans."`
	Reproduce reproduceCommand `cmd:"" help:"Make a stored plan again from its record, and compare."`
	Prune     pruneCommand     `cmd:"" help:"Delete old plans and snapshots."`
	Migrate   migrateCommand   `cmd:"" help:"Create the database schema, or bring it up to date."`
	Batch     batchCommand     `cmd:"" help:"Ingest and plan all the cities of a file."`
	Worker    workerCommand    `cmd:"" help:"Work on queued batches."`
	Profile   profileCommand   `cmd:"" help:"Print the default profile."`
}

const planDescription = `Wayout finds where a city should put its evacuation exits, and who should go where.

Examples:

  plan run --osm monaco.osm.pbf --people 38000 -k 4 --out monaco
  plan run --city monaco --mode walk --within 30m

Exit status: 0 done, 1 failed while running, 2 bad flags or bad input, 3 no plan exists.`

// Plan is the program plan.
func Plan(ctx context.Context, args []string, streams Streams) int {
	var program planProgram
	return execute(ctx, "plan", planDescription, &program, &program.commonFlags, args, streams)
}

type verifyCommand struct {
	Dir string `arg:"" help:"A folder that plan run or plan export wrote."`
}

func (verifyCommand) Help() string {
	return `Moves everybody along the folder's routes one second at a time, with none of the solver's code, and compares every figure.

Example:

  plan verify monaco`
}

func (c *verifyCommand) Run(e *env) error {
	result, err := verify.Folder(c.Dir)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(e.stdout, result)
	return err
}

type profileCommand struct{}

func (profileCommand) Help() string {
	return `Example:

  plan profile > mine.yaml    # edit it, then give --profile mine.yaml`
}

func (profileCommand) Run(e *env) error {
	_, err := io.WriteString(e.stdout, road.DefaultProfileYAML())
	return err
}
