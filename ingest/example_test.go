package ingest_test

import (
	"context"
	"fmt"
	"strings"

	"wayout/ingest"
)

func ExampleRead() {
	const extract = `<osm>
	  <node id="1" lon="10.000" lat="0"/>
	  <node id="2" lon="10.001" lat="0"><tag k="barrier" v="bollard"/></node>
	  <node id="3" lon="10.002" lat="0"/>
	  <way id="7">
	    <nd ref="1"/><nd ref="2"/><nd ref="3"/>
	    <tag k="highway" v="residential"/><tag k="name" v="Quay Street"/><tag k="maxspeed" v="25 mph"/>
	  </way>
	</osm>`
	network, err := ingest.Read(context.Background(), strings.NewReader(extract), ingest.Options{People: 40})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, s := range network.Segments {
		way, to := network.Ways[s.Way], network.Nodes[s.To]
		fmt.Printf("%s: %.0f m at %.0f km/h to node %d, which stops cars: %v\n", way.Name, s.Length, way.Forward.MaxSpeed, to.ID, to.StopsCars)
	}
	// Output:
	// Quay Street: 111 m at 40 km/h to node 2, which stops cars: true
	// Quay Street: 111 m at 40 km/h to node 3, which stops cars: false
}
