package export_test

import (
	"encoding/json"
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"wayout/internal/testkit/plantest"
)

func features(t *testing.T, text string) []*geojson.Feature {
	t.Helper()
	layer, err := geojson.UnmarshalFeatureCollection([]byte(text))
	must(t, err)
	return layer.Features
}

func TestLayersHoldAStudy(t *testing.T) {
	plan := plantest.Small().Studied(t)
	files := contents(t, write(t, t.TempDir(), plan))
	for i, f := range features(t, files["routes.geojson"]) {
		closes, listed := f.Properties["closes_s"]
		if want := plan.Routes[i].ClosesS; !listed || want == nil && closes != nil || want != nil && closes != float64(*want) {
			t.Errorf("route %d closes at %v", i, closes)
		}
	}
	var caught int64
	for _, f := range features(t, files["overtaken.geojson"]) {
		caught += int64(f.Properties.MustInt("people"))
	}
	if caught == 0 || caught != *plan.Summary.PeopleOvertaken {
		t.Errorf("the layer has %d people overtaken, the summary %d", caught, *plan.Summary.PeopleOvertaken)
	}
	plan.Advice.Measures[1].IDs = []int64{7, 1 << 40}
	second := features(t, contents(t, write(t, t.TempDir(), plan))["advice.geojson"])[1].Properties
	if second.MustInt("rank") != 2 || second["measure"] != "police" || second.MustInt("saves_s") != 180 || second["osm_ids"] != "7,1099511627776" {
		t.Errorf("the second measure is %v", second)
	}
	var summary struct {
		Advice struct {
			BeforeS int64 `json:"before_s"`
		}
	}
	if must(t, json.Unmarshal([]byte(files["summary.json"]), &summary)); summary.Advice.BeforeS != plan.Advice.BeforeS {
		t.Errorf("before_s is %d", summary.Advice.BeforeS)
	}
}

func TestNoFileShowsASemicolonInAName(t *testing.T) {
	town := plantest.Small()
	town.Names = []string{"DE 4;DE 896"}
	files := contents(t, write(t, t.TempDir(), town.Studied(t)))
	for name, text := range files {
		if strings.Contains(text, "4;DE") {
			t.Errorf("%s has the name as it is tagged", name)
		}
	}
	if !strings.Contains(files["routes.geojson"], `"DE 4 / DE 896"`) {
		t.Error("the name is lost")
	}
}

func TestProjectShowsTheLayersInTheirStyles(t *testing.T) {
	plan := plantest.Small().Studied(t)
	plan.Unreached = nil
	files := contents(t, write(t, t.TempDir(), plan))
	var qgs struct {
		Extent struct {
			Left   float64 `xml:"xmin"`
			Bottom float64 `xml:"ymin"`
			Right  float64 `xml:"xmax"`
			Top    float64 `xml:"ymax"`
		} `xml:"mapcanvas>extent"`
		Layers []struct {
			Source string `xml:"datasource"`
			XML    string `xml:",innerxml"`
		} `xml:"projectlayers>maplayer"`
	}
	must(t, xml.Unmarshal([]byte(files["plan.qgs"]), &qgs))
	var order []string
	for _, layer := range qgs.Layers[:len(qgs.Layers)-1] { // the last is the base map
		name := strings.TrimSuffix(strings.TrimPrefix(layer.Source, "./"), ".geojson")
		order = append(order, name)
		if _, style, found := strings.Cut(layer.XML, "<renderer-v2"); !found || !strings.Contains(files[name+".qml"], style) || files[name+".geojson"] == "" {
			t.Errorf("%s is missing, or has another style in the project than alone", layer.Source)
		}
	}
	if want := []string{"exits", "overtaken", "signs", "bottlenecks", "weak_roads", "single_egress", "routes", "advice", "zones", "hazard_area"}; !slices.Equal(order, want) {
		t.Errorf("the layers are %v", order)
	}
	shown := orb.Bound{Min: orb.Point{qgs.Extent.Left, qgs.Extent.Bottom}, Max: orb.Point{qgs.Extent.Right, qgs.Extent.Top}}
	for _, e := range plan.Exits {
		if !shown.Contains(project.WGS84.ToMercator(e.At)) || math.Abs(shown.Right()-shown.Left()) > 2000 {
			t.Errorf("the project opens on %v, and exit %d is at %v", shown, e.Node, e.At)
		}
	}
}
