package simulate

import (
	"math"
	"path/filepath"
	"testing"

	"wayout"
	"wayout/ingest"
	"wayout/internal/sumo"
	"wayout/internal/testkit/gridtown"
	"wayout/planner/export"
	"wayout/road"
)

// A wrong, missing or doubled edge would change a journey's length by a block of about 100 m.
func TestJourneysAreAsLongAsThePlanSays(t *testing.T) {
	const toleranceM = 45 // a journey starts and ends at the rim of a junction, and cuts its corners
	for seed := range uint64(3) {
		dir := t.TempDir()
		extract, out := filepath.Join(dir, roadsFile), filepath.Join(dir, "plan")
		gridtown.Write(t, extract, 7, seed)
		planned, err := wayout.Plan(t.Context(), wayout.Options{Extract: extract, Input: ingest.Options{People: 2000}, Settings: road.Settings{K: 2, Tree: "shortest"}})
		must(t, err)
		must(t, export.Write(out, planned.Plan))
		p, err := readPlan(out)
		must(t, err)
		network, err := sumo.Import(t.Context(), dir, extract, sumo.ImportOptions{LeftHand: seed == 2})
		must(t, err)

		l := newLayout(p, network)
		for _, start := range p.routes {
			var wantM, gotM float64
			for r := start; r != nil; r = r.next {
				if r.Way != 0 {
					wantM += r.LengthM
				}
			}
			j := l.follow(start, 1)
			for i, e := range j.edges {
				if i == len(j.edges)-1 {
					gotM += j.toM - j.fromM
				} else {
					gotM += e.LengthM + sumo.Turn{From: e, To: j.edges[i+1]}.AcrossM()
				}
			}
			if math.Abs(gotM-wantM) > toleranceM {
				t.Errorf("seed %d, from node %d: %.0f m in SUMO, and %.0f m in the plan", seed, start.From, gotM, wantM)
			}
		}
		if len(p.routes) < 40 || !l.links.lacking.IsEmpty() {
			t.Errorf("seed %d: %d routes, which lack %+v", seed, len(p.routes), l.links.lacking)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
