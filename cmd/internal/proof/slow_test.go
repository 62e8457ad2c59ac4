//go:build unix

package proof

import (
	"os"
	"syscall"
	"testing"
	"time"

	"wayout/internal/testkit/pgtest"
)

// slow marks a trial that waits for a time limit of the product.
func slow(t *testing.T) {
	t.Helper()
	if os.Getenv(roundsVariable) == "" {
		t.Skip("waits for about a minute; set " + roundsVariable)
	}
	t.Parallel()
}

// A frozen process keeps its connections open and says nothing, as a machine without power does.
func TestAFrozenWorkersJobIsTakenOver(t *testing.T) {
	slow(t)
	for _, way := range ways {
		t.Run(way, func(t *testing.T) {
			t.Parallel()
			s := newNight(t, pgtest.URL(t))
			gate := s.closeGate("plan")
			if way != "direct" {
				s = s.at(pgtest.NewPooler(t, s.url, pgtest.PoolerOptions{Mode: way}).URL)
			}
			s.plan("batch", "night.yaml", "--enqueue-only").exits(0)
			frozen := s.plan("worker")
			gate.waitForWriter()
			frozen.signal(syscall.SIGSTOP)
			gate.open()
			s.plan("worker", "--until-empty").says(0, "the batch is waiting.*running on ", "put the jobs of a lost worker back")
			frozen.signal(syscall.SIGCONT)
			time.Sleep(3 * time.Second) // for it to do whatever harm it can
			frozen.signal(syscall.SIGTERM).exits(0)
			s.checkNight()
			note("workers frozen inside a transaction", 1)
		})
	}
}

// Each worker finds its three connections when it starts alone, but their leases can take them all.
func TestWorkersGetOnBehindAPoolerThatIsTooSmallForAll(t *testing.T) {
	slow(t)
	s := newSite(t, pgtest.URL(t)).migrate()
	s.towns = 3
	s.writeNight(smallSide, "tree: shortest")
	pooled := s.at(pgtest.NewPooler(t, s.url, pgtest.PoolerOptions{Mode: "transaction", Size: connections}).URL)
	for range connections {
		worker := pooled.plan("worker")
		waitFor(t, "a worker", func() bool { return worker.stderr.Has("waiting for jobs") })
	}
	s.plan("batch", "night.yaml", "--enqueue-only").exits(0)
	waitFor(t, "the night", func() bool { return s.count("wayout.runs WHERE finished_at IS NULL") == 0 })
	s.checkNight()
	note("nights of three workers on a pool for one", 1)
}
