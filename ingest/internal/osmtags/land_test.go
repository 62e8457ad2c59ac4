package osmtags

import "testing"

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

func TestSiteCapacityIsAPlainNumberOfPeople(t *testing.T) {
	for tags, want := range map[string]int32{
		"amenity=shelter & capacity=250":                       250,
		"amenity=school & capacity=20 & capacity:persons=1200": 1200,
		"amenity=shelter & capacity=1.200":                     0,
		"amenity=shelter & capacity=-5":                        0,
		"amenity=parking & capacity=80":                        0,
	} {
		if got, _ := Outline(parse(tags)); got.SiteCapacity != want {
			t.Errorf("%s: capacity = %d, want %d", tags, got.SiteCapacity, want)
		}
	}
}
