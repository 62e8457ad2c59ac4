//go:build linux

package proof

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"wayout/internal/testkit/pgtest"
	"wayout/internal/testkit/sample"
)

// The benchmarks run on a server with default settings, which really writes its commits to disk.

// freshSite returns a site with a new database on the server.
func freshSite(b *testing.B, server *pgtest.Server, name string) *site {
	b.Helper()
	admin := pgtest.Connect(b, server.URL)
	pgtest.Exec(b, admin, "DROP DATABASE IF EXISTS "+name+" WITH (FORCE)")
	pgtest.Exec(b, admin, "CREATE DATABASE "+name)
	s := newSite(b, strings.Replace(server.URL, "/wayout?", "/"+name+"?", 1))
	pgtest.Exec(b, s.conn, "CREATE EXTENSION postgis")
	pgtest.Exec(b, s.conn, "CHECKPOINT")
	return s
}

// A load is what an importer's process took.
type load struct{ seconds, megabytes float64 }

func (s *site) measure(path string, args ...string) load {
	s.tb.Helper()
	began := time.Now()
	p := s.start(path, args...)
	p.exits(0)
	return load{time.Since(began).Seconds(), float64(p.cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6}
}

func median(loads []load) load {
	slices.SortFunc(loads, func(a, b load) int { return int(1e6 * (a.seconds - b.seconds)) })
	return loads[len(loads)/2]
}

// BenchmarkImporters loads Delaware into a database that holds only PostGIS, so each program also
// creates its tables and indexes. osm2pgrouting reads only XML, which it is given ready made.
func BenchmarkImporters(b *testing.B) {
	server, extract := pgtest.NewServer(b), sample.Delaware(b)
	for b.Loop() {
		var ours, theirs []load
		for range 5 {
			s := freshSite(b, server, "ours")
			ours = append(ours, s.measure(program("ingest"), extract, "--city", "delaware"))
			s = freshSite(b, server, "theirs")
			theirs = append(theirs, s.measure("osm2pgsql", "--latlong", "--database", s.url, extract))
		}
		s := freshSite(b, server, "routing")
		s.start("osmium", "cat", extract, "-o", "delaware.osm").exits(0)
		address, err := url.Parse(s.url)
		s.must(err)
		routing := s.measure("osm2pgrouting", "--file", "delaware.osm", "--conf", "/usr/share/osm2pgrouting/mapconfig.xml",
			"--host", address.Query().Get("host"), "--port", address.Port(), "--username", address.User.Username(), "--dbname", "routing")
		if s.count("ways") == 0 {
			b.Fatal("osm2pgrouting loaded nothing")
		}
		for name, l := range map[string]load{"ingest": median(ours), "osm2pgsql": median(theirs), "osm2pgrouting": routing} {
			b.ReportMetric(l.seconds, name+"-s")
			b.ReportMetric(l.megabytes, name+"-MB")
		}
		b.ReportMetric(median(ours).seconds/median(theirs).seconds, "share-of-osm2pgsql")
		b.ReportMetric(routing.seconds/median(ours).seconds, "times-osm2pgrouting")
	}
	b.ReportMetric(0, "ns/op")
}

// BenchmarkWorkers times a night of twelve cities with one worker and with two, each on one core.
func BenchmarkWorkers(b *testing.B) {
	server := pgtest.NewServer(b)
	night := func(count int) float64 {
		s := freshSite(b, server, "night").writeNight(40, "effort: 1")
		s.env = []string{"GOMAXPROCS=1"}
		s.plan("batch", "night.yaml", "--enqueue-only").exits(0)
		began := time.Now()
		var workers []*process
		for range count {
			workers = append(workers, s.plan("worker", "--until-empty"))
		}
		for _, worker := range workers {
			worker.exits(0)
		}
		seconds := time.Since(began).Seconds()
		if plans := s.count("wayout.plans"); plans != cityCount {
			b.Fatalf("%d plans", plans)
		}
		b.ReportMetric(seconds, fmt.Sprint(count, "-worker-s"))
		return seconds
	}
	for b.Loop() {
		b.ReportMetric(night(1)/night(2), "speedup")
	}
	b.ReportMetric(0, "ns/op")
}
