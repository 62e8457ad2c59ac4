package batch

import (
	"reflect"
	"testing"

	"github.com/alecthomas/kong"

	"wayout/cmd/internal/options"
)

type allFlags struct {
	options.Input `yaml:",inline"`
	options.Plan  `yaml:",inline"`
	options.Files `yaml:",inline"`
}

func fromYAML(text string) (flags allFlags, err error) {
	root, err := parseDocument([]byte(text))
	if err == nil {
		err = decodeKeys(root, &flags)
	}
	return flags, err
}

func TestEveryFlagIsAKeyOfTheSameNameAndMeaning(t *testing.T) {
	parser := func(flags *allFlags) *kong.Kong {
		return kong.Must(flags, kong.NoDefaultHelp(), kong.Vars{"effort": "", "max_snap": "", "min_island_people": "", "scrap_length": ""})
	}
	for _, flag := range parser(new(allFlags)).Model.Flags {
		value, ok := map[string]string{"bbox": "-1,2,3,4", "within": "1h", "time-limit": "2m", "missing-as-zero": "true"}[flag.Name]
		if !ok {
			value = "010"
		}
		var want allFlags
		if _, err := parser(&want).Parse([]string{"--" + flag.Name + "=" + value}); err != nil {
			t.Fatal(err)
		}
		if got, err := fromYAML(flag.Name + ": " + value); err != nil || !reflect.DeepEqual(got, want) || reflect.DeepEqual(got, allFlags{}) {
			t.Errorf("%s: the key gives %+v, %v; the flag gives %+v", flag.Name, got, err, want)
		}
	}
}
