// Plan finds where a city should put its evacuation exits. Run it with --help for its commands.
package main

import (
	"os"
	"runtime/debug"

	"wayout/cmd/internal/cli"
)

// garbagePercent of the live heap may pile up. That is mostly arrays without pointers, so collecting often costs about nothing.
const garbagePercent = 40

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(garbagePercent)
	}
	cli.Main(cli.Plan)
}
