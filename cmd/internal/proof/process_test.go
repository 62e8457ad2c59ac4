//go:build unix

package proof

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"syscall"
	"testing"
	"time"

	"wayout/internal/testkit/transcript"
)

// patience bounds every wait. Only a failing test comes near it.
const patience = 3 * time.Minute

var programs string // the folder of ingest and plan

func TestMain(m *testing.M) {
	if host := os.Getenv(hostVariable); host != "" {
		serveAs(host)
		return
	}
	var err error
	if programs, err = os.MkdirTemp("", "wayout-proof"); err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(programs) }()
	if out, err := exec.CommandContext(context.Background(), "go", "build", "-o", programs, "wayout/cmd/...").CombinedOutput(); err != nil {
		log.Panicf("go build: %v\n%s", err, out)
	}
	m.Run()
	for _, what := range slices.Sorted(maps.Keys(tally.counts)) {
		fmt.Printf("%6d  %s\n", tally.counts[what], what)
	}
}

var tally = struct {
	sync.Mutex
	counts map[string]int
}{counts: map[string]int{}}

func note(what string, n int) {
	tally.Lock()
	defer tally.Unlock()
	if testing.Verbose() {
		tally.counts[what] += n
	}
}

const roundsVariable = "WAYOUT_PROOF_ROUNDS"

// rounds runs a trial once for each seed.
func rounds(t *testing.T, trial func(*testing.T, *rand.Rand)) {
	t.Parallel()
	for seed := range setting(t, roundsVariable, 1) {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { trial(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

// setting returns the number in a variable of the environment.
func setting(t *testing.T, variable string, usual uint64) uint64 {
	t.Helper()
	count, err := strconv.ParseUint(cmp.Or(os.Getenv(variable), fmt.Sprint(usual)), 10, 32)
	if err != nil || count == 0 {
		t.Fatalf("%s must be a positive number", variable)
	}
	return count
}

// A process is a running program, which is killed when its test ends.
type process struct {
	tb             testing.TB
	cmd            *exec.Cmd
	stdout, stderr transcript.Text
	ended          chan struct{}
}

func start(tb testing.TB, cmd *exec.Cmd) *process {
	tb.Helper()
	p := &process{tb: tb, cmd: cmd, ended: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = &p.stdout, &p.stderr
	if err := cmd.Start(); err != nil {
		tb.Fatal(err)
	}
	go func() {
		_ = cmd.Wait() // the status is read from cmd
		close(p.ended)
	}()
	tb.Cleanup(func() { p.kill() })
	return p
}

func program(name string) string { return filepath.Join(programs, name) }

// kill reports whether the process was still alive.
func (p *process) kill() bool {
	_ = p.cmd.Process.Kill() // it may have ended
	<-p.ended
	return !p.cmd.ProcessState.Exited()
}

func (p *process) signal(signal syscall.Signal) *process {
	p.tb.Helper()
	if err := p.cmd.Process.Signal(signal); err != nil {
		p.tb.Fatal(err)
	}
	return p
}

// exits waits for the process to end with the given status, and returns its standard output.
func (p *process) exits(status int) string {
	p.tb.Helper()
	select {
	case <-p.ended:
	case <-time.After(patience):
		p.kill()
	}
	if got := p.cmd.ProcessState.ExitCode(); got != status {
		p.tb.Fatalf("%q: status %d, want %d\n%s%s", p.cmd.Args, got, status, &p.stdout, &p.stderr)
	}
	return p.stdout.String()
}

// says is like exits, and checks that standard error matches each pattern.
func (p *process) says(status int, patterns ...string) {
	p.tb.Helper()
	p.exits(status)
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(p.stderr.String()) {
			p.tb.Errorf("%q said\n%swant\n%s", p.cmd.Args[1:], &p.stderr, pattern)
		}
	}
}

func waitFor(tb testing.TB, what string, happened func() bool) {
	tb.Helper()
	pause := 4 * time.Millisecond
	for deadline := time.Now().Add(patience); !happened(); time.Sleep(pause) {
		pause = min(pause+time.Millisecond, 100*time.Millisecond)
		if time.Now().After(deadline) {
			tb.Fatal("waited in vain for " + what)
		}
	}
}
