// Package gridtown makes up towns for tests.
package gridtown

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
)

// Write saves, as OSM XML, a crooked grid of side by side junctions about 100 m apart. Its
// south-west corner is at longitude 7 and latitude 45, and the seed picks the classes of its streets.
func Write(tb testing.TB, path string, side int, seed uint64) {
	tb.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	var xml strings.Builder
	xml.WriteString(`<osm version="0.6">` + "\n")
	for i := range side * side {
		lon, lat := 7+0.0013*(float64(i%side)+random.Float64()/2), 45+0.0009*(float64(i/side)+random.Float64()/2)
		fmt.Fprintf(&xml, `<node id="%d" lon="%.7f" lat="%.7f"/>`+"\n", 1+i, lon, lat)
	}
	classes := []string{"residential", "residential", "residential", "tertiary", "primary"}
	for way := range 2 * side {
		first, step, name := 1+way*side, 1, "Street"
		if way >= side {
			first, step, name = 1+way-side, side, "Avenue"
		}
		fmt.Fprintf(&xml, `<way id="%d">`, 1+way)
		for i := range side {
			fmt.Fprintf(&xml, `<nd ref="%d"/>`, first+i*step)
		}
		fmt.Fprintf(&xml, `<tag k="highway" v="%s"/><tag k="name" v="%s %d"/></way>`+"\n", classes[random.IntN(len(classes))], name, 1+way%side)
	}
	xml.WriteString("</osm>\n")
	if err := os.WriteFile(path, []byte(xml.String()), 0o666); err != nil {
		tb.Fatal(err)
	}
}
