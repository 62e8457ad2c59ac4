// Ingest stores an OpenStreetMap extract in PostGIS. Run it with --help for its flags.
package main

import "wayout/cmd/internal/cli"

func main() { cli.Main(cli.Ingest) }
