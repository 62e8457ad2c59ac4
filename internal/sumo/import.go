package sumo

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
)

const (
	networkFile = "roads.net.xml"
	classesFile = "classes.typ.xml"
)

// A class holds what netconvert assumes of a road where its tags are silent.
type class struct {
	highway  string
	lanes    int // in each direction
	kmh      float64
	priority int // the higher has right of way
	oneway   bool
}

// classes repeat the defaults of SUMO 1.15, but open service roads and tracks to cars. A file of
// classes replaces all the built-in ones, and ways of any other class are left out.
var classes = []class{
	{"motorway", 2, 142, 14, true},
	{"trunk", 2, 100, 13, false},
	{"primary", 2, 100, 12, false},
	{"secondary", 1, 100, 11, false},
	{"tertiary", 1, 80, 10, false},
	{"motorway_link", 1, 80, 9, true},
	{"trunk_link", 1, 80, 8, false},
	{"primary_link", 1, 80, 7, false},
	{"secondary_link", 1, 80, 6, false},
	{"tertiary_link", 1, 80, 5, false},
	{"unclassified", 1, 50, 4, false},
	{"road", 1, 50, 4, false}, // SUMO has no such class
	{"residential", 1, 50, 3, false},
	{"living_street", 1, 10, 2, false},
	{"service", 1, 20, 1, false},
	{"track", 1, 20, 1, false},
}

// ImportOptions say how a map is imported.
type ImportOptions struct {
	LeftHand bool // traffic keeps to the left
}

// Import has netconvert read a file of OSM XML, and keeps the result in the folder dir. As in SUMO's
// own wizard, a junction of several nodes becomes one, and signals adapt to the traffic.
func Import(ctx context.Context, dir, osmFile string, o ImportOptions) (*Network, error) {
	plane, err := planeOf(osmFile)
	if err != nil {
		return nil, err
	}
	if filepath.Dir(osmFile) == filepath.Clean(dir) {
		osmFile = filepath.Base(osmFile) // netconvert would split the folder's path at any comma
	} else if osmFile, err = filepath.Abs(osmFile); err != nil {
		return nil, err
	}
	err = writeXML(filepath.Join(dir, classesFile), "types", func(w io.Writer) {
		for _, c := range classes {
			fmt.Fprintf(w, `<type id="highway.%s" numLanes="%d" speed="%.2f" priority="%d" oneway="%t" disallow="pedestrian tram rail"/>`+"\n",
				c.highway, c.lanes, c.kmh/3.6, c.priority, c.oneway)
		}
	})
	if err != nil {
		return nil, err
	}
	n := &Network{Plane: plane, dir: dir, leftHand: o.LeftHand}
	return n, n.convert(ctx, "import.netccfg", settings{
		"osm-files": osmFile, "type-files": classesFile, "proj": plane.proj(),
		"geometry.remove": "true", "roundabouts.guess": "true", "ramps.guess": "true", "junctions.join": "true",
		"tls.guess-signals": "true", "tls.discard-simple": "true", "tls.join": "true",
		"output.original-names": "true", "output.street-names": "true",
	})
}

// convert runs netconvert, and reads the network that it writes.
func (n *Network) convert(ctx context.Context, config string, s settings) error {
	s["output-file"], s["lefthand"] = networkFile, strconv.FormatBool(n.leftHand)
	s["offset.disable-normalization"], s["tls.default-type"] = "true", "actuated"
	if err := run(ctx, "netconvert", n.dir, config, s, nil); err != nil {
		return err
	}
	return n.read()
}
