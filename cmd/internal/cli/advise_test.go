package cli_test

import (
	"testing"

	"wayout/cmd/internal/cli"
	"wayout/internal/testkit/pgtest"
)

func TestAdviceIsTakenAsMeasures(t *testing.T) {
	enterCopy(t)
	const town = " --osm town.osm --population people.csv "
	succeed(t, cli.Plan, "advise"+town+"-k 1 --out advised")
	succeed(t, cli.Plan, "run"+town+"-k 1 --out plain")
	succeed(t, cli.Plan, "run"+town+"--exits advised/exits.geojson --out again"+
		" --contraflow advised/advice.geojson --police advised/advice.geojson --open advised/advice.geojson")
	advised, plain, again := summaryIn(t, "advised"), summaryIn(t, "plain"), summaryIn(t, "again")
	if again.EvacuationS != advised.EvacuationS || advised.EvacuationS >= plain.EvacuationS || len(again.Settings.Contraflow.IDs) == 0 {
		t.Errorf("%d s as advised, %d s with contraflow on %v, and %d s with no measures", advised.EvacuationS, again.EvacuationS, again.Settings.Contraflow.IDs, plain.EvacuationS)
	}
	wantFailure(t, cli.Plan, "advise"+town+"-k 1 --measures 21 --out many", 2, "from 0 to 20")
}

func TestStoredAdviceIsExportedAndReproduced(t *testing.T) {
	url := pgtest.URL(t)
	enterCopy(t)
	t.Setenv("DATABASE_URL", url)
	succeed(t, cli.Ingest, "town.osm --city town --population people.csv")
	for i, question := range []string{"-k 1", "--within 30m", "--hazard wave.geojson"} {
		id := string(rune('1' + i))
		succeed(t, cli.Plan, "advise --city town --out advised "+question)
		succeed(t, cli.Plan, "export "+id+" --out exported")
		for _, file := range []string{"advice.geojson", "single_egress.geojson", "weak_roads.geojson", "summary.json", "report.html"} {
			if read(t, "exported/"+file) != read(t, "advised/"+file) {
				t.Errorf("%s: %s differs when it is exported", question, file)
			}
		}
		succeed(t, cli.Plan, "reproduce "+id)
	}
}

func TestABatchAsksForAdvice(t *testing.T) {
	url := pgtest.URL(t)
	enterCopy(t)
	t.Setenv("DATABASE_URL", url)
	db := pgtest.Connect(t, url)
	night := func(measures string) {
		write(t, "night.yaml", "cities: [{name: town, extract: town.osm, population: people.csv, plans: [{exits: exits.csv"+measures+"}]}]")
	}
	for _, c := range []struct {
		measures      string
		plans, advice int64
	}{{"", 1, 0}, {", measures: 2", 2, 2}, {", measures: 2", 2, 2}} {
		night(c.measures)
		succeed(t, cli.Plan, "batch night.yaml")
		plans, advice := pgtest.Value[int64](t, db, "SELECT count(*) FROM wayout.plans"), pgtest.Value[int64](t, db, "SELECT count(*) FROM wayout.plan_advice")
		if plans != c.plans || advice != c.advice {
			t.Errorf("after %q there are %d plans and %d measures, want %d and %d", c.measures, plans, advice, c.plans, c.advice)
		}
	}
	night(", measures: 21")
	wantFailure(t, cli.Plan, "batch night.yaml", 2, "line 1: 21 measures")
}
