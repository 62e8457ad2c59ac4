// Plan finds where a city should put its evacuation exits. Run it with --help for its commands.
package main

import "wayout/cmd/internal/cli"

func main() { cli.Main(cli.Plan) }
