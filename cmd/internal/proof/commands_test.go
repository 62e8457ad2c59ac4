//go:build unix

package proof

import (
	"encoding/json"
	"maps"
	"os"
	"regexp"
	"strings"
	"testing"

	"wayout/cmd/internal/compare"
	"wayout/internal/testkit/gridtown"
	"wayout/internal/testkit/pgtest"
	"wayout/internal/testkit/sample"
	"wayout/store"
)

func (s *site) writeBatchFile(content string) {
	s.tb.Helper()
	s.must(os.WriteFile(s.path("night.yaml"), []byte(content), 0o666))
}

func (s *site) expect(text, pattern string) {
	s.tb.Helper()
	if !regexp.MustCompile(pattern).MatchString(text) {
		s.tb.Errorf("got\n%s\nwant\n%s", text, pattern)
	}
}

func TestARealTownIsTheSameThroughTheDatabase(t *testing.T) {
	t.Parallel()
	s := newSite(t, pgtest.URL(t))
	const box, question = "--bbox=-75.77,39.67,-75.74,39.69", "-k 9 --mode walk --tree shortest --out "
	s.plan(append(strings.Fields("run "+question+"direct"), "--osm", sample.Delaware(t), box)...).exits(0)
	s.ingest(sample.Delaware(t), "--city", "newark", box).exits(0)
	s.plan(strings.Fields("run --city newark " + question + "stored")...).exits(0)

	gridtown.Write(t, s.path("other.osm"), 5, 1)
	s.ingest("other.osm", "--city", "newark").exits(2)
	s.ingest("other.osm", "--city", "newark", "--allow-shrink").exits(0)
	s.expect(s.plan("prune", "--keep", "1").exits(0), `^Deleted 0 plans and 0 snapshots\.\n$`)
	s.plan("export", "1", "--out", "exported").exits(0)
	want := s.readFolder("direct")
	for _, folder := range []string{"stored", "exported"} {
		if !maps.Equal(s.readFolder(folder), want) {
			t.Errorf("%s differs from what plan run --osm writes", folder)
		}
	}
	if s.count("wayout.plan_zones WHERE NOT ST_IsValid(geom)") > 0 || s.count("wayout.plans WHERE summary = '"+strings.ReplaceAll(want["summary.json"], "'", "''")+"'") != 1 {
		t.Error("a zone is invalid, or the stored summary is not that of the folder")
	}
}

func TestTwoNightsListedComparedAndPruned(t *testing.T) {
	t.Parallel()
	s := newSite(t, pgtest.URL(t))
	s.expect(s.plan("list", "--json").exits(0), `^\[\]\n$`)
	s.writeBatchFile("cities: [{name: town, extract: town.osm, people: 900, plans: [{name: cars, k: 2, effort: 1}]}]")
	for seed := range uint64(2) {
		gridtown.Write(t, s.path("town.osm"), 6, seed)
		s.expect(s.plan("batch", "night.yaml").exits(0), `^city  job     name  status  tries  seconds  result
town  ingest        done    1      [\d.]+ +snapshot \d
town  plan    cars  done    1      [\d.]+ +plan \d: 2 exits, \d+ min \d\d s
$`)
	}
	s.expect(s.plan("list", "--latest").exits(0), `^id  city  name  stored \(UTC\) +mode   people  exits  time +bound\n2   town  cars  20[-\d :]+drive  900     2 .*\n$`)
	var plans []store.PlanInfo
	s.must(json.Unmarshal([]byte(s.plan("list", "--city", "town", "--json").exits(0)), &plans))
	if len(plans) != 2 || plans[1].StartPlan != 1 {
		t.Fatalf("the plans are %+v", plans)
	}

	var d compare.Difference
	s.must(json.Unmarshal([]byte(s.plan("diff", "1", "2", "--json").exits(0)), &d))
	switched := pgtest.Value[int64](t, s.conn, `WITH homes AS (
		SELECT plan_id, from_node, exit_node, people_here FROM wayout.plan_routes UNION ALL SELECT plan_id, node AS from_node, node, people_here FROM wayout.plan_exits)
		SELECT coalesce(sum(b.people_here), 0) FROM homes a JOIN homes b USING (from_node) WHERE (a.plan_id, b.plan_id) = (1, 2) AND a.exit_node <> b.exit_node`)
	if d.EvacuationS.Change != plans[1].EvacuationS-plans[0].EvacuationS || d.PeopleSwitched != switched {
		t.Errorf("the difference is %+v, and %d people switch", d, switched)
	}
	s.expect(s.plan("diff", "2", "2").exits(0), `^Time: .* in both\.\nPeople: 900 in both\.\nExits: 2 kept, 0 moved, 0 opened, 0 closed\.\nSwitch exit: 0 people\.\n$`)
	s.plan("diff", "1", "3").exits(2)

	s.expect(s.plan("reproduce", "1").exits(0), "comes out the same")
	s.expect(s.plan("reproduce", "2").exits(0), "comes out the same")
	pgtest.Exec(t, s.conn, "UPDATE wayout.route SET clear_s = clear_s + 1 WHERE plan_id = 1")
	s.plan("reproduce", "1").exits(1)

	s.expect(s.plan("prune", "--keep", "1").exits(0), `^Deleted 1 plan and 1 snapshot\.\n$`)
	s.plan("export", "1", "--out", "gone").exits(2)
}

func TestABrokenCityFailsTheBatchAndABrokenFileStartsNothing(t *testing.T) {
	t.Parallel()
	s := newSite(t, pgtest.URL(t)).migrate()
	gridtown.Write(t, s.path("town.osm"), 5, 1)
	const night = "cities:\n- {name: lost, extract: lost.osm}\n- {name: ../town, extract: town.osm, plans: [{k: 1, tree: shortest}]}\n"

	s.writeBatchFile(night + "- {name: last, extract: town.osm, plans: [{k: 0}]}")
	s.plan("batch", "night.yaml").exits(2)
	s.writeBatchFile(night)
	s.plan("batch", "night.yaml", "--check").exits(2)
	s.plan("batch", "night.yaml", "--jobs", "0").exits(2)
	if s.count("wayout.runs") > 0 {
		t.Error("a refused batch was queued")
	}

	batch := s.plan("batch", "night.yaml", "--log", "json")
	s.expect(batch.exits(1), `\nlost +ingest +failed .*lost.osm: no such file.*\n../town +ingest +done .*\n../town +plan +default +done`)
	for line := range strings.Lines(batch.stderr.String()) {
		var record struct{ Time, Level, Msg string }
		if err := json.Unmarshal([]byte(line), &record); err != nil || record.Time == "" || record.Level == "" || record.Msg == "" {
			t.Errorf("the log has the line %q", line)
		}
	}
	s.expect(batch.stderr.String(), `"level":"ERROR","msg":"failed","run":1,"city":"lost"`)
}

func TestThePasswordIsInNoOutput(t *testing.T) {
	t.Parallel()
	s := newSite(t, pgtest.URL(t))
	s.writeBatchFile("cities: [{name: town, extract: town.osm}]")
	s.url = "postgresql://planner:sesame@/gis?host=" + s.dir
	for command, status := range map[string]int{"list": 2, "worker": 2, "batch night.yaml": 2, "batch --help": 0, "list --bd=" + s.url: 2,
		"list " + s.url: 2, "export " + s.url: 2, "list password=sesame": 2, "batch " + s.url: 2} {
		p := s.plan(strings.Fields(command)...)
		if output := p.exits(status) + p.stderr.String(); strings.Contains(output, "sesame") {
			t.Errorf("plan %s shows the password: %s", command, output)
		}
	}
}
