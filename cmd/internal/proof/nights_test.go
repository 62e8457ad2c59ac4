//go:build unix

package proof

import (
	"context"
	"fmt"
	"log"
	"log/slog"
	"math/rand/v2"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"

	"wayout/cmd/internal/batch"
	"wayout/internal/testkit/pgtest"
	"wayout/store"
)

// hostVariable makes the test program a worker of a machine with that name.
const hostVariable = "WAYOUT_PROOF_HOST"

func serveAs(host string) {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM)
	config := batch.Config{Jobs: 1, Host: host, Log: slog.Default()}
	db, err := store.Connect(ctx, os.Getenv("DATABASE_URL"), store.Options{Access: store.Writer, Connections: config.Connections()})
	if err == nil {
		err = batch.Serve(ctx, db, config)
		db.Close()
	}
	if stop(); err != nil {
		log.Fatal(err)
	}
}

// Each night draws a way to the database, a fleet and a mishap. The workers start with exactly the
// connections that the manual says they need.
var (
	ways    = []string{"direct", "session", "transaction"}
	fleets  = []string{"one machine", "a second machine with the files", "a second machine without the files"}
	mishaps = []struct {
		name   string
		strike func(*night)
	}{
		{"a worker killed", func(n *night) { n.victim().kill(); n.restart = true }},
		{"a worker stopped", func(n *night) { n.victim().signal(syscall.SIGTERM).exits(0); n.restart = true }},
		{"a worker paused", (*night).pauseWorker},
		{"connections cut, or the pooler killed", (*night).cutConnections},
		{"too few connections for a while", (*night).squeeze},
	}
)

const (
	towns       = 2
	connections = 3 // of a worker
	lanes       = 16
)

func TestSeededNightsLoseAndDoubleNothing(t *testing.T) {
	t.Parallel()
	count := setting(t, "WAYOUT_PROOF_NIGHTS", uint64(len(ways)*len(mishaps)))
	var (
		next    atomic.Uint64
		running sync.WaitGroup
	)
	for range min(lanes, count/3+1) { // a night is mostly waiting
		ground := newGround(t)
		running.Go(func() {
			for seed := next.Add(1) - 1; seed < count && !t.Failed(); seed = next.Add(1) - 1 {
				t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { ground.night(t, seed).run() })
			}
		})
	}
	running.Wait()
}

// A ground is a database that serves one night after another.
type ground struct {
	url, role, roleURL string
	conn, holder       *pgx.Conn
	db                 *store.Store
}

func newGround(t *testing.T) (g ground) {
	s := newSite(t, pgtest.URL(t))
	g.url, g.conn, g.holder = s.url, s.conn, pgtest.Connect(t, s.url)
	g.role, g.roleURL = pgtest.Role(t, s.url)
	pgtest.Exec(t, s.conn, "CREATE SCHEMA wayout AUTHORIZATION "+g.role)
	s.at(g.roleURL).migrate()
	var err error
	g.db, err = store.Open(t.Context(), s.url)
	s.must(err)
	t.Cleanup(g.db.Close)
	s.every = time.Second / 2
	s.watch()
	t.Cleanup(func() { pgtest.Exec(t, g.holder, "ROLLBACK") })
	return g
}

type night struct {
	*site
	ground ground
	random *rand.Rand

	way, fleet string
	mishap     int
	pooler     *pgtest.Pooler
	workers    []*process // the first is on the machine that queued the jobs
	struck     int
	restart    bool
}

func (g ground) night(t *testing.T, seed uint64) *night {
	pgtest.Exec(t, g.conn, `DELETE FROM wayout.river_job; DELETE FROM wayout.river_queue; DELETE FROM wayout.run; DELETE FROM wayout.batch;
		DELETE FROM wayout.plan; DELETE FROM wayout.snapshot; DELETE FROM wayout.link; DELETE FROM wayout.city`)
	n := &night{ground: g, random: rand.New(rand.NewPCG(seed, 0)), way: ways[int(seed)%len(ways)], mishap: int(seed) % len(mishaps)}
	n.site = &site{tb: t, url: g.roleURL, dir: t.TempDir(), conn: g.conn, towns: towns}
	n.fleet, n.workers = fleets[n.random.IntN(len(fleets))], make([]*process, 2)
	if n.fleet == fleets[0] {
		n.workers = n.workers[:1]
	}
	n.struck = n.random.IntN(len(n.workers))
	n.limit(-1)
	if n.way != "direct" {
		n.pooler = pgtest.NewPooler(t, g.roleURL, pgtest.PoolerOptions{Mode: n.way, Size: connections * len(n.workers)})
		n.url = n.pooler.URL
	}
	t.Cleanup(func() {
		for _, worker := range n.workers {
			if t.Failed() && worker != nil {
				worker.kill()
				t.Logf("%s, %s, %s; a worker said:\n%s", n.way, n.fleet, mishaps[n.mishap].name, &worker.stderr)
			}
		}
	})
	return n
}

func (n *night) run() {
	n.enqueue()
	// No job starts before all the workers have, and the last cannot end before the mishap.
	pgtest.Exec(n.tb, n.ground.holder, "BEGIN; SELECT FROM wayout.run ORDER BY id DESC LIMIT 1 FOR UPDATE; SAVEPOINT last; SELECT FROM wayout.run FOR UPDATE")
	for i := range n.workers {
		n.startWorker(i)
	}
	waitFor(n.tb, "the workers", func() bool { return n.count("wayout.river_queue") == len(n.workers) })
	if n.fleet == fleets[1] {
		waitFor(n.tb, "a job on each machine", func() bool { return n.count("(SELECT DISTINCT queue FROM wayout.river_job) queues") == 2 })
	}
	pgtest.Exec(n.tb, n.ground.holder, "ROLLBACK TO last")
	started := n.random.IntN(2 * towns)
	waitFor(n.tb, "progress", func() bool { return n.count("wayout.run WHERE attempts > 0 OR finished_at IS NOT NULL") >= started })
	sleepUpTo(n.random, 50*time.Millisecond)

	mishaps[n.mishap].strike(n)
	pgtest.Exec(n.tb, n.ground.holder, "ROLLBACK")
	if n.restart {
		if n.pooler == nil {
			n.limit(-1) // the server takes a moment to notice that the old worker's sessions have ended
		}
		sleepUpTo(n.random, 2*time.Second)
		n.startWorker(n.struck)
	}
	n.workers[0].exits(0)
	n.check()
}

func (n *night) enqueue() {
	n.writeNight(smallSide, "tree: shortest")
	host, err := os.Hostname()
	n.must(err)
	file, err := batch.ReadFile(n.path("night.yaml"))
	n.must(err)
	for range 1 + n.random.IntN(4)/3 {
		_, err := batch.Prepare(n.tb.Context(), file, host).Enqueue(n.tb.Context(), n.ground.db, 5)
		n.must(err)
	}
	pgtest.Exec(n.tb, n.conn, "UPDATE wayout.batch SET created_at = now() - interval '2 days'") // the age of a batch must not matter
	if n.fleet == fleets[2] {
		n.must(os.Remove(n.path("night.yaml")))
		for town := range towns {
			n.must(os.Chtimes(n.path(fmt.Sprint(town, ".osm")), time.Time{}, time.Unix(1e9, 0)))
		}
	}
	waitFor(n.tb, "the last night's sessions to end", func() bool { return n.count(n.sessions()) == 0 })
	n.limit(connections * len(n.workers))
}

func (n *night) startWorker(i int) {
	if i == 0 {
		n.workers[i] = n.plan("worker", "--until-empty")
		return
	}
	self, err := os.Executable()
	n.must(err)
	far := *n.site
	far.env = []string{hostVariable + "=far"}
	n.workers[i] = far.start(self)
}

func (n *night) check() {
	n.checkNight()
	if n.fleet == fleets[2] && n.count("wayout.runs WHERE worker LIKE 'far:%' AND kind <> 'plan'") > 0 {
		n.tb.Error("a machine without the files took a job that needs them")
	}
	if len(n.workers) > 1 {
		if !n.workers[1].kill() {
			n.tb.Error("the second worker gave up")
		}
		note("seeded nights: jobs done by "+n.fleet, n.count("wayout.runs WHERE worker LIKE 'far:%'"))
	}
	for _, what := range []string{"in all", "way: " + n.way, "fleet: " + n.fleet, "mishap: " + mishaps[n.mishap].name, fmt.Sprint("batches: ", n.count("wayout.batch"))} {
		note("seeded nights, "+what, 1)
	}
}

func (n *night) victim() *process { return n.workers[n.struck] }

func (n *night) sessions() string { return "pg_stat_activity WHERE usename = '" + n.ground.role + "'" }

func (n *night) limit(connections int) {
	pgtest.Exec(n.tb, n.conn, fmt.Sprintf("ALTER ROLE %s CONNECTION LIMIT %d", n.ground.role, connections))
}

func (n *night) pauseWorker() {
	n.victim().signal(syscall.SIGSTOP)
	sleepUpTo(n.random, 6*time.Second) // at times long enough for a job without its lease to be taken over
	n.victim().signal(syscall.SIGCONT)
}

func (n *night) cutConnections() {
	if n.pooler == nil {
		pgtest.Exec(n.tb, n.conn, "SELECT pg_terminate_backend(pid) FROM "+n.sessions())
		return
	}
	n.pooler.Crash()
	sleepUpTo(n.random, time.Second)
	n.pooler.Start()
}

func (n *night) squeeze() {
	n.limit(n.random.IntN(connections))
	pgtest.Exec(n.tb, n.conn, "SELECT pg_terminate_backend(pid) FROM "+n.sessions())
	sleepUpTo(n.random, 4*time.Second)
	n.limit(connections * len(n.workers))
}
