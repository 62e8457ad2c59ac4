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
