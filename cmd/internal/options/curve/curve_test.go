package curve_test

import (
	"slices"
	"strings"
	"testing"

	"wayout/cmd/internal/options/curve"
	"wayout/road"
)

var usual = road.Departures{{TimeS: 600}, {TimeS: 1500, Share: 0.805}, {TimeS: 3600, Share: 1}}

func TestCurvesAreReadAsPeopleWriteThem(t *testing.T) {
	for list, want := range map[string]road.Departures{
		"10m:0,25m:80.5%,1h:100%":                 usual,
		"600s: 0%, 25 min: 0.805, 1h: 1, 2h:100%": usual,
		"15m:0,15m:100%":                          {{TimeS: 900}, {TimeS: 900, Share: 1}},
		"0:100%":                                  nil,
	} {
		if got, err := curve.Parse(list); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %v, %v", list, got, err)
		}
	}
	for _, table := range []string{
		"minutes,percent\n10,0\n25,80.5\n60,100\n",
		"10m,0\n25m,0.805\n1h,1",
		"Survey of May\n\nTime (min);Share;\n10;0;\n25;0,805;\n60;1;\n;;\n",
		"# ours\n\"Departed (%)\"\t\"time_s\"\n0\t600\n80.5\t1500\n100\t3600\nTotal\t5700\n",
		"time,share,cumulative share\n0:10:00,0,0%\n0:25:00,80.5%,80.5%\n1:00:00,19.5%,100%\n",
	} {
		if got, err := curve.ParseTable(table); err != nil || !slices.Equal(got, usual) {
			t.Errorf("%q: got %v, %v", table, got, err)
		}
	}
}

func TestBadCurvesAreRefusedWithTheirPlace(t *testing.T) {
	for list, want := range map[string]string{
		"10:0,20:1":         `in "10:0", the time 10 has no unit`,
		"10m:0,20m:80":      `at "20m:80", the share 8000% is not from 0 to 100%`,
		"20m:0,10m:100%":    "the time goes back",
		"-5m:0,10m:100%":    "is not within 7 days",
		"5m:60%,9m:40%":     "the share falls from 60% to 40%",
		"5m:NaN":            "is not a number",
		"5m:0,9m:99,5%":     "is no pair",
		"99999999999h:100%": "is not a time",
	} {
		if _, err := curve.Parse(list); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", list, err, want)
		}
	}
	for table, want := range map[string]string{
		"time,share\n10,0.5\n20,1\n":             "line 2: the time 10 has no unit",
		"time,share\n0:10,0.5\n0:20,1\n":         `line 2: "0:10" is not a time`,
		"min,share\n10,0.7\n\n20,0.3\n":          "line 4: the share falls",
		"min,share\n10,0,5\n20,1\n":              "line 2: the row has 3 cells, not 2",
		"min,percent\n10,50\n20,\n30,100\n":      `line 3: the share "" is not a number`,
		"min,percent\n10,50\n20,95\n":            "line 3: the curve ends at 95%",
		"seconds;share\n600;0,5\n1.500;1\n":      "line 3: the time 1.500 could be in thousands",
		"min,share\n":                            "no times and shares",
		"lon,lat,population\n7.4,43.7,1\n8,9,10": "no times and shares",
	} {
		if _, err := curve.ParseTable(table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", table, err, want)
		}
	}
}

// A last piece that is long and thin would set the time of a plan by a fraction of a person.
func TestPresetsAreCurvesWithASource(t *testing.T) {
	for name, preset := range road.DefaultProfile().Departures {
		if d, err := curve.Parse(preset.Curve); err != nil || d[len(d)-2].Share > 0.995 || preset.Source == "" {
			t.Errorf("%s: got %v, %v", name, d, err)
		}
	}
}

func FuzzCurves(f *testing.F) {
	f.Add("10m:0,25m:80%,1h:100%")
	f.Add("min;share\n10;0,5\n20;1\n")
	f.Fuzz(func(t *testing.T, text string) {
		for _, parse := range []func(string) (road.Departures, error){curve.Parse, curve.ParseTable} {
			d, _ := parse(text)
			if _, err := d.Validate(); err != nil {
				t.Errorf("got %v: %v", d, err)
			}
		}
	})
}
