package batch

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"wayout/internal/testkit/gridtown"
	"wayout/internal/testkit/pgtest"
)

// hide makes a file look, to any machine but the one that queued it, as an old copy would.
func (o office) hide(name string) {
	o.t.Helper()
	o.must(os.Chtimes(o.path(name), longAgo, longAgo))
}

var longAgo = time.Unix(1e9, 0)

func (o office) neglect() {
	pgtest.Exec(o.t, o.conn, "UPDATE wayout.batch SET created_at = now() - 2 * $1::interval", patience)
	pgtest.Exec(o.t, o.conn, "UPDATE wayout.run SET doable_at = now() - 2 * $1::interval", patience)
}

func (o office) survey(host string) {
	o.t.Helper()
	o.must((&worker{db: o.db, Config: o.config(host)}).survey(o.t.Context()))
}

func TestAnotherMachineTakesOnlyTheJobsThatItCanDo(t *testing.T) {
	o := newOffice(t)
	o.must(os.WriteFile(o.path("exits.csv"), []byte("lon,lat\n7.001,45.001\n"), 0o666))
	gridtown.Write(t, o.path("b.osm"), 5, 1)
	batch := o.enqueue("- {name: b, extract: b.osm}\n" + strings.Replace(townA, "k: 2", "exits: exits.csv", 1))
	o.must(os.Remove(o.path("exits.csv")))
	o.must(os.Remove(o.path("night.yaml")))
	o.hide("b.osm")

	o.until(Drain, "there", func() bool { return o.log.Has(`jobs=2 why="needs a worker that can read the files as here saw them"`) })
	if fetched := o.count("wayout.river_job WHERE attempted_at IS NOT NULL"); fetched != 2 {
		t.Errorf("the other machine was handed %d jobs, want the ingest and the plan of a", fetched)
	}
	o.finish(batch, "done/done/done/done")
	if n := o.count("wayout.runs WHERE worker LIKE 'there:%' AND city = 'a' AND kind <> 'export'"); n != 2 {
		t.Errorf("the other machine did %d jobs, want the ingest and the plan of a", n)
	}
}

func TestTheJobsOfOtherMachinesDoNotStarveAWorker(t *testing.T) {
	o := newOffice(t)
	var cities strings.Builder
	for i := range 300 {
		fmt.Fprintf(&cities, "- {name: far%d, extract: a.osm}\n", i)
	}
	o.enqueueOn("there", cities.String())
	pgtest.Exec(t, o.conn, "UPDATE wayout.river_job SET priority = 1")
	o.hide("a.osm")
	o.night(townA, "done/done/done")
	o.finish(o.enqueueOn("elsewhere", townA), "unchanged/unchanged/unchanged") // found behind all those
	if n := o.count("wayout.river_job WHERE attempted_at IS NULL"); n != 300 {
		t.Errorf("%d jobs were left alone, want 300", n)
	}
}

func TestAnAdoptedJobGoesBackIfItsFilesChange(t *testing.T) {
	o := newOffice(t)
	batch := o.enqueue(townA)
	pgtest.Exec(t, o.conn, "UPDATE wayout.river_job SET queue = $1", queueOf("there"))
	o.hide("a.osm")
	o.until(Serve, "there", o.exists("wayout.river_job WHERE state = 'available' AND queue = '"+queueOf("here")+"'"))
	o.finish(batch, "done/done/done")
}

func TestAnOldBatchGoesOnWhileAnyWorkerCouldDoIt(t *testing.T) {
	o := newOffice(t)
	batch := o.enqueue(townA)
	o.hide("a.osm")
	o.neglect()
	o.survey("here") // as it does while it is busy with other cities
	o.survey("there")
	o.finish(batch, "done/done/done")
}

func TestAJobThatNoMachineCanDoSaysSoAndEnds(t *testing.T) {
	o := newOffice(t)
	batch := o.enqueue(townA)
	o.hide("a.osm")
	const explained = "wayout.runs WHERE status = 'queued' AND error = '" + noneToRead + "'"
	pgtest.Exec(t, o.conn, "UPDATE wayout.run SET doable_at = now() - $1::interval", unattended)
	if o.survey("there"); o.count(explained) != 1 {
		t.Error("the record does not say why the job waits")
	}
	if o.survey("here"); o.count(explained) != 0 {
		t.Error("the reason outlived its cause")
	}

	o.neglect()
	o.must(Drain(t.Context(), o.db, o.config("there")))
	if runs := o.finish(batch, "failed/skipped/skipped"); !strings.Contains(runs[0].Error, "no worker could read the files as here saw them") {
		t.Errorf("error %q", runs[0].Error)
	}
}
