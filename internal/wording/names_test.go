package wording_test

import (
	"testing"

	"wayout/internal/wording"
)

func TestNamesReadAsPeopleSayThem(t *testing.T) {
	for name, want := range map[string]string{
		"DE 4;DE 896":               "DE 4 / DE 896",
		"A 1; E 35;":                "A 1 / E 35",
		"DE 4 / DE 4;DE 896 / Quay": "DE 4 / DE 896 / Quay",
		"Rue Haute / Hoogstraat":    "Rue Haute / Hoogstraat",
		"1/2 Mile Road;CR 7":        "1/2 Mile Road / CR 7",
		";":                         "",
	} {
		if got := wording.Name(name); got != want || wording.Name(got) != want {
			t.Errorf("%q reads %q, want %q", name, got, want)
		}
	}
}
