package osmtags

import "testing"

func TestHomesAndTheirLevels(t *testing.T) {
	house := Building{Levels: 1.5, Assumed: true, Kind: House}
	for _, c := range []struct {
		tags string
		want Building
		odd  string
	}{
		{"building=house", house, ""},
		{"building=apartments", Building{Levels: 4, Assumed: true}, ""},
		{"building=apartments & building:levels=7 & shop=bakery", Building{Levels: 7}, ""},
		{"building=apartments & height=31 m", Building{Levels: 10}, ""},
		{"building=house & building:levels=2.5", Building{Levels: 2.5, Kind: House}, ""},
		{"building=house & building:levels=6 levels", Building{Levels: 6, Kind: House}, "building:levels"},
		{"building=house & building:levels=-1", house, "building:levels"},
		{"building=house & building:levels=0", house, "building:levels"},
		{"building=house & building:levels=2019", house, "building:levels"},
		{"building=house & height=900", house, "height"},
		{"building=yes", Building{Levels: 1.5, Assumed: true, Kind: Untyped}, ""},
		{"building=yes & building:use=residential", Building{Levels: 2, Assumed: true}, ""},
		{"building=yes & building:use=office", Building{}, ""},
		{"building=yes & shop=supermarket", Building{}, ""},
		{"building=shed", Building{}, ""},
		{"building=garage", Building{}, ""},
		{"building=industrial & building:levels=x", Building{}, ""},
		{"building=no", Building{}, ""},
		{"building:part=yes & building:levels=9 & building:min_level=2", Building{Levels: 9, Base: 2, Kind: UntypedPart}, ""},
		{"building:part=office & height=9", Building{Levels: 3, Kind: OtherPart}, ""},
		{"building:part=roof & height=9", Building{}, ""},
		{"building:part=no", Building{}, ""},
	} {
		if got, odd := Outline(parse(c.tags)); got != (Land{Building: c.want}) || keys(odd) != c.odd {
			t.Errorf("got %+v, odd %q; want %+v", got, keys(odd), c)
		}
	}
	for tags, want := range map[string]Land{
		"landuse=industrial":                       {Vacant: true},
		"building=yes & amenity=school & name=Elm": {SiteKind: "school", SiteName: "Elm"},
	} {
		if got, _ := Outline(parse(tags)); got != want {
			t.Errorf("%s: got %+v", tags, got)
		}
	}
}

func TestCareHomes(t *testing.T) {
	for tags, want := range map[string]Care{
		"amenity=social_facility & social_facility=assisted_living":    {Home: true},
		"social_facility=day_care;group_home & capacity=12":            {Home: true, Beds: 12},
		"amenity=social_facility & social_facility:for=senior":         {Home: true},
		"amenity=nursing_home & capacity=many":                         {Home: true},
		"healthcare=hospice & capacity:beds=9 & capacity=40":           {Home: true, Beds: 9},
		"building=retirement_home":                                     {Home: true},
		"amenity=social_facility & social_facility=day_care":           {},
		"social_facility=ambulatory_care & social_facility:for=senior": {},
		"disused:amenity=nursing_home":                                 {},
		"building=yes & social_facility=nursing_home & abandoned=yes":  {},
	} {
		if got := CareHome(parse(tags)); got != want {
			t.Errorf("%s: got %+v", tags, got)
		}
	}
}
