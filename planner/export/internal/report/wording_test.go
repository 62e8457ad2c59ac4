package report

import (
	"strings"
	"testing"

	"wayout/road"
)

func TestTimesNeverFlatter(t *testing.T) {
	for seconds, want := range map[int64]string{
		0: "0 s", 59: "59 s", 60: "1 min", 3599: "59 min 59 s", 3600: "1 h", 3601: "1 h 1 min", 7199: "2 h", 3_600_060: "1,000 h 1 min",
	} {
		if got := inWords(seconds); got != want {
			t.Errorf("%d s is %q, want %q", seconds, got, want)
		}
	}
}

func TestBoundsClaimOnlyWhatIsProved(t *testing.T) {
	deadline := road.Settings{WithinS: 600}
	for want, s := range map[string]road.Summary{
		"is faster: this is proved":                    {EvacuationS: 100, LowerBoundS: 100},
		"is not known":                                 {EvacuationS: 100},
		"less than 1 h, so this one is at most 1% abo": {EvacuationS: 3660, LowerBoundS: 3659},
		"of 10 min with fewer exits: this is proved":   {Exits: 3, ExitsLowerBound: 3, Settings: deadline},
		"needs at least 2 exits":                       {Exits: 3, ExitsLowerBound: 2, Settings: deadline},
	} {
		if got := boundSentence(s); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAGuessFromStreetLengthIsCalledOne(t *testing.T) {
	for source, want := range map[road.PopulationSource]bool{road.FromStreetLength: true, road.FromFloorArea: false, road.FromLayer: false} {
		caution := newHeadline(&road.Plan{Summary: road.Summary{PopulationSource: source}}).Caution
		if strings.Contains(caution, "WorldPop") != want {
			t.Errorf("%s: caution = %q", source, caution)
		}
	}
}

func TestTimesStayOnOneLineAndNamesStayText(t *testing.T) {
	const want = `<span class="unbroken">1 h 40 min</span> on 5 short &lt;b&gt; roads`
	if got := unbroken("1 h 40 min on 5 short <b> roads"); got != want {
		t.Errorf("got %s", got)
	}
}
