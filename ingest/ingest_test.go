package ingest_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"wayout/ingest"
	"wayout/internal/fault"
)

func TestRoadsAreKeptInBoxAndBoundaryAndInAMargin(t *testing.T) {
	town := row(6, 1) + node(7, 300, 0) + street(1, 1, 2, 3, 4, 5, 6, 7)
	holed := orb.MultiPolygon{{box(-1, -1, 9, 1).ToRing(), box(1.5, -0.5, 2.5, 0.5).ToRing()}}
	for want, o := range map[string]ingest.Options{
		"1 in the margin, 2, 5, 6 at the edge":    {Box: box(0.5, -1, 4.5, 1)},
		"1, 2, 4, 6":                              {Boundary: holed},
		"1 in the margin, 2, 4, 5, 6 at the edge": {Boundary: holed, Box: box(0.5, -2, 4.5, 2)},
	} {
		var got []string
		for _, n := range read(t, o, town).Nodes {
			got = append(got, fmt.Sprint(n.ID)+[]string{"", " in the margin", " at the edge"}[n.Extent])
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("nodes = %q, want %s", got, want)
		}
	}
}

func TestBadAreasAreExplained(t *testing.T) {
	degrees := func(west, south, east, north float64) *orb.Bound {
		return &orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}
	}
	for _, c := range []struct {
		o    ingest.Options
		want string
	}{
		{ingest.Options{Box: degrees(11, -1, 9, 1)}, "swapped corners; give west,south,east,north, as in 9,-1,11,1"},
		{ingest.Options{Box: degrees(9, 1, 11, -1)}, "as in 9,-1,11,1"},
		{ingest.Options{Box: degrees(9, 1, 9, 2)}, "has no area"},
		{ingest.Options{Box: degrees(35, 139, 36, 140)}, "off the Earth"},
		{ingest.Options{Box: degrees(math.NaN(), 0, 1, 1)}, "off the Earth"},
		{ingest.Options{Box: degrees(20, 20, 21, 21)}, "the box is off the data, which covers 10,0,10.0002,0.0003; choose"},
		{ingest.Options{Box: degrees(-1, 9, 1, 11)}, "longitude and latitude look swapped"},
		{ingest.Options{Box: box(0.2, -1, 0.8, 1)}, "holds nothing in the box"},
		{ingest.Options{Box: box(0.5, 2, 1.5, 4)}, "no roads in the box"},
		{ingest.Options{Boundary: orb.MultiPolygon{degrees(20, 20, 21, 21).ToPolygon()}}, "the boundary is off the data"},
		{ingest.Options{Boundary: orb.MultiPolygon{degrees(20, 20, 21, 21).ToPolygon()}, Box: box(0, 0, 1, 1)}, "nothing in common"},
		{ingest.Options{Boundary: orb.MultiPolygon{{}}}, "the boundary: "},
	} {
		_, err := ingest.Read(t.Context(), extract(row(3, 1), node(4, 1, 3), street(1, 1, 2, 3)), c.o)
		wantRefusal(t, err, c.want)
	}
}

func with(attributes, object string) string {
	return strings.Replace(object, " id=", " "+attributes+" id=", 1)
}

func TestUnusableExtractsAreExplained(t *testing.T) {
	town := row(2, 1) + with(`version="1"`, street(1, 1, 2))
	park := func(version, tags string) string { return with(version, multipolygon(4, tags, []int64{1})) }
	for _, c := range []struct{ objects, want string }{
		{"", "town.osm: no roads: the extract holds no nodes and no ways"},
		{row(2, 1), "nodes but no ways"},
		{street(1, 1, 2), "the ways have no coordinates"},
		{row(2, 1) + way(1, "waterway=river", 1, 2), `no way has a usable "highway" tag`},
		{row(2, 1) + way(1, "highway=motorway", 1, 2), "nobody to evacuate"},
		{town + with(`version="1"`, node(9, 0, 0)) + with(`version="2"`, node(9, 0, 0)), "node 9 comes in several versions"},
		{town + node(2, 5, 5), "node 2 comes in several versions"},
		{town + `<node id="2" visible="false"/>`, "osmium time-filter"},
		{town + with(`version="2"`, way(1, "", 1, 2)), "way 1 comes in several versions"},
		{town + `<way id="1" visible="false"/>`, "way 1 comes in several versions"},
		{town + street(1, 2, 1), "way 1 comes in several versions"},
		{town + park(`version="1"`, "leisure=park") + park(`version="2"`, ""), "relation 4 comes in several versions"},
	} {
		_, err := ingest.Read(t.Context(), extract(c.objects), ingest.Options{Name: "town.osm"})
		wantRefusal(t, err, c.want)
	}
}

func TestDeletedObjectsAreLeftOutAndBareRepeatsMerged(t *testing.T) {
	n := read(t, ingest.Options{}, row(3, 1),
		with(`version="4"`, nodeAt(2, at(1, 0), "barrier=bollard")), with(`version="2"`, street(1, 1, 2, 3)), way(1, "", 1, 2, 3),
		with(`action="delete"`, street(2, 1, 3)), with(`visible="false"`, street(3, 1, 3)),
		with(`visible="false"`, node(4, 1, 1)), with(`action="delete"`, node(5, 2, 2)), street(4, 4, 3, 5))
	wantSegments(t, n, "1:1-2 1:2-3")
}

func TestMultipolygonsCannotMultiplyAWay(t *testing.T) {
	objects := []string{shortStreet, way(2, "", slices.Repeat([]int64{1, 2}, 1000)...)}
	for id := range int64(1000) {
		objects = append(objects, multipolygon(id, "leisure=park", []int64{2}))
	}
	_, err := ingest.Read(t.Context(), extract(objects...), ingest.Options{})
	wantRefusal(t, err, "repeat their ways")
}

func TestMissingFilesAndFoldersAreRefused(t *testing.T) {
	dir := t.TempDir()
	_, err := ingest.ReadFile(t.Context(), filepath.Join(dir, "none.pbf"), ingest.Options{})
	wantRefusal(t, err, "cannot open the extract")
	_, err = ingest.ReadFile(t.Context(), dir, ingest.Options{})
	wantRefusal(t, err, "is a folder")
}

// pipeToStdin returns the end to write to.
func pipeToStdin(t *testing.T) *os.File {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	stdin := os.Stdin
	os.Stdin = r
	t.Cleanup(func() { os.Stdin, _, _ = stdin, w.Close(), r.Close() })
	return w
}

func TestStandardInput(t *testing.T) {
	w := pipeToStdin(t)
	if _, err := extract(shortStreet).WriteTo(w); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	n, err := ingest.ReadFile(t.Context(), "-", ingest.Options{})
	if err != nil || n.Source.Name != "standard input" || n.Source.SHA256 != read(t, ingest.Options{}, shortStreet).Source.SHA256 {
		t.Fatalf("network %+v, error %v", n, err)
	}
	wantSegments(t, n, "1:1-2")
}

func TestCancellingEndsTheWaitForStandardInput(t *testing.T) {
	if _, err := fmt.Fprint(pipeToStdin(t), "<osm>"); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := ingest.ReadFile(ctx, "-", ingest.Options{Progress: func(string, int64, int64) { cancel() }})
	if !errors.Is(err, context.Canceled) || fault.IsInput(err) {
		t.Errorf("error = %v, want the context's", err)
	}
}

func TestProgressEndsEachStage(t *testing.T) {
	var ended []string
	read(t, ingest.Options{Progress: func(stage string, done, total int64) {
		if done == total {
			ended = append(ended, stage)
		}
	}}, shortStreet)
	if want := []string{"reading", "nodes", "ways"}; !slices.Equal(ended, want) {
		t.Errorf("ended %q, want %q", ended, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(shortStreet+nobodyLivesHere+nodeAt(2, at(2, -1), "barrier=gate access=no"), false)
	f.Add(shortStreet+corners(10, 0, 0, 4)+way(10, "", 10, 11, 12)+way(11, "", 10, 13, 12)+square(20, "", 1, 1, 2)+
		multipolygon(1, "building=yes leisure=park highway=pedestrian", []int64{10, 11}, 20), true)
	f.Fuzz(func(t *testing.T, objects string, clip bool) {
		var o ingest.Options
		if clip {
			o.Box = box(-1, -2, 3, 3)
		}
		n, err := ingest.Read(t.Context(), extract(objects), o)
		if err != nil {
			wantRefusal(t, err, "")
			return
		}
		for _, s := range n.Segments {
			if s.From == s.To || !(s.Length > 0) || len(s.Shape) < 2 {
				t.Errorf("segment %+v", s)
			}
		}
	})
}
