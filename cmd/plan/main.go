// Plan finds where a city should put its evacuation exits. Run it with --help for its commands.
package main

import (
	"os"
	"runtime/debug"
	"time"

	"wayout/cmd/internal/cli"
)

// garbagePercent of the live heap may pile up. That is mostly arrays without pointers, so collecting often costs about nothing.
const garbagePercent = 40

func main() {
	if os.Getenv("GOGC") == "" {
		time.AfterFunc(time.Second/4, func() { debug.SetGCPercent(garbagePercent) }) // the tiny heap of a short run would be collected all the time
	}
	cli.Main(cli.Plan)
}
