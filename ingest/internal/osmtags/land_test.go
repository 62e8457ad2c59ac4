package osmtags

import "testing"

func TestHomesAndTheirLevels(t *testing.T) {
	for _, c := range []struct {
		tags string
		want Land
		odd  string
	}{
		{"building=house", Land{Levels: 1.5}, ""},
		{"building=apartments", Land{Levels: 4}, ""},
		{"building=apartments & building:levels=7 & shop=bakery", Land{Levels: 7}, ""},
		{"building=apartments & height=31 m", Land{Levels: 10}, ""},
		{"building=house & building:levels=2.5", Land{Levels: 2.5}, ""},
		{"building=house & building:levels=6 levels", Land{Levels: 6}, "building:levels"},
		{"building=house & building:levels=-1", Land{Levels: 1.5}, "building:levels"},
		{"building=house & building:levels=0", Land{Levels: 1.5}, "building:levels"},
		{"building=house & building:levels=2019", Land{Levels: 1.5}, "building:levels"},
		{"building=yes", Land{Levels: 1.5, Untyped: true}, ""},
		{"building=yes & building:use=residential", Land{Levels: 2}, ""},
		{"building=yes & building:use=office", Land{}, ""},
		{"building=yes & shop=supermarket", Land{}, ""},
		{"building=shed", Land{}, ""},
		{"building=garage", Land{}, ""},
		{"building=industrial & building:levels=x", Land{}, ""},
		{"building=no", Land{}, ""},
		{"building:part=yes", Land{}, ""},
		{"landuse=industrial", Land{Vacant: true}, ""},
		{"building=yes & amenity=school & name=Elm", Land{SiteKind: "school", SiteName: "Elm"}, ""},
	} {
		if got, odd := Outline(parse(c.tags)); got != c.want || keys(odd) != c.odd {
			t.Errorf("got %+v, odd %q; want %+v", got, keys(odd), c)
		}
	}
}

func TestSites(t *testing.T) {
	for tags, want := range map[string]string{
		"emergency=assembly_point & leisure=park":           "assembly_point",
		"amenity=shelter":                                   "shelter",
		"amenity=social_facility & social_facility=shelter": "shelter",
		"amenity=shelter & shelter_type=public_transport":   "",
		"amenity=shelter & highway=bus_stop":                "",
		"highway=bus_stop & shelter=yes":                    "",
		"amenity=school":                                    "school",
		"leisure=park":                                      "park",
		"amenity=pub":                                       "",
	} {
		if got, _ := Site(parse(tags)); got != want {
			t.Errorf("%s: kind = %q, want %q", tags, got, want)
		}
	}
}
