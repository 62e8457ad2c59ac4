package ingest_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"wayout/ingest"
	"wayout/internal/testkit/sample"
	"wayout/road"
)

func osmium(tb testing.TB, args ...string) []byte {
	tb.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(tb.Context(), "osmium", args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		tb.Fatalf("osmium %v (from the package osmium-tool): %v\n%s", args, err, &stderr)
	}
	return out
}

func readFile(tb testing.TB, path string, o ingest.Options) *road.Network {
	tb.Helper()
	network, err := ingest.ReadFile(tb.Context(), path, o)
	if err != nil {
		tb.Fatal(err)
	}
	return network
}

// campus lies in Newark. Its odd last digits keep nodes off its border.
var campus = orb.Bound{Min: orb.Point{-75.75800005, 39.67400005}, Max: orb.Point{-75.74400005, 39.68500005}}

// cutOut has osmium write what touches a box in Delaware, with whole ways and multipolygons.
func cutOut(tb testing.TB, b orb.Bound) string {
	path := filepath.Join(tb.TempDir(), "part.osm.pbf")
	box := fmt.Sprintf("%.7f,%.7f,%.7f,%.7f", b.Min[0], b.Min[1], b.Max[0], b.Max[1])
	osmium(tb, "extract", "--strategy", "smart", "--bbox", box, sample.Delaware(tb), "-o", path)
	return path
}

// libraryForms returns the data as paulmach/osm writes it, in and out of order.
func libraryForms(t *testing.T, text []byte) map[string][]byte {
	var data osm.OSM
	if err := xml.Unmarshal(text, &data); err != nil {
		t.Fatal(err)
	}
	for _, n := range data.Nodes {
		n.Visible = true
	}
	for _, w := range data.Ways {
		w.Visible = true
	}
	for _, r := range data.Relations {
		r.Visible = true
	}
	data.Bounds = nil
	objects := data.Objects()
	slices.Reverse(objects)
	asJSON, err := json.Marshal(data)
	if err != nil {
		t.Fatal(err)
	}
	backwards, err := xml.Marshal(append(objects, objects[:len(objects)/2]...))
	if err != nil {
		t.Fatal(err)
	}
	return map[string][]byte{"JSON": asJSON, "backwards, with repeats": slices.Concat([]byte("<osm>"), backwards, []byte("</osm>"))}
}

func TestEveryFormOfARealTownGivesOneNetwork(t *testing.T) {
	path := cutOut(t, campus)
	want := readFile(t, path, ingest.Options{})
	if len(steps(t, want)) < 1000 || len(want.Sites) == 0 || want.Population.Source != road.FromFloorArea {
		t.Fatalf("the town is too bare to prove anything: %d segments, %d sites, %s", len(want.Segments), len(want.Sites), want.Population.Source)
	}
	forms := map[string][]byte{}
	for _, format := range []string{
		"pbf,pbf_dense_nodes=false", "pbf,pbf_compression=none", "pbf,pbf_compression=lz4", "pbf,add_metadata=false",
		"osm", "osm.gz", "osm.bz2",
	} {
		forms[format] = osmium(t, "cat", path, "-f", format)
	}
	for _, format := range []string{"pbf", "osm"} {
		forms[format+" with places on ways"] = osmium(t, "add-locations-to-ways", path, "-f", format)
	}
	maps.Copy(forms, libraryForms(t, forms["osm"]))
	for name, data := range forms {
		misnamed := filepath.Join(t.TempDir(), "town.txt")
		if err := os.WriteFile(misnamed, data, 0o600); err != nil {
			t.Fatal(err)
		}
		fromFile := readFile(t, misnamed, ingest.Options{})
		streamed, err := ingest.Read(t.Context(), io.MultiReader(bytes.NewReader(data)), ingest.Options{Name: "town.txt"})
		if err != nil || !sameMap(fromFile, want) || !sameMap(streamed, want) || streamed.Source != fromFile.Source {
			t.Errorf("%s gives another network (error: %v)", name, err)
		}
	}
}

func TestClippingDoesNotDependOnWhatLiesOutside(t *testing.T) {
	o := ingest.Options{Box: &campus}
	whole, part := readFile(t, sample.Delaware(t), o), readFile(t, cutOut(t, campus.Pad(0.03)), o)
	if !sameMap(whole, part) {
		t.Errorf("%d segments from the whole state, %d from a part of it", len(whole.Segments), len(part.Segments))
	}
	for _, s := range steps(t, whole) {
		if margin := campus.Pad(0.018); !margin.Contains(s.from) || !margin.Contains(s.to) {
			t.Fatalf("%v leaves the margin of the box", s)
		}
	}
}
