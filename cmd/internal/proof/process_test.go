//go:build unix

package proof

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"syscall"
	"testing"
	"time"
)

// patience bounds every wait. Only a failing test comes near it.
const patience = 3 * time.Minute

var programs string // the folder of ingest and plan

func TestMain(m *testing.M) {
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
	count := uint64(1)
	if text := os.Getenv(roundsVariable); text != "" {
		var err error
		if count, err = strconv.ParseUint(text, 10, 32); err != nil || count == 0 {
			t.Fatalf("%s is %q, but must be a positive number", roundsVariable, text)
		}
	}
	for seed := range count {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { trial(t, rand.New(rand.NewPCG(seed, 0))) })
	}
}

// A process is a running program, which is killed when its test ends.
type process struct {
	tb             testing.TB
	cmd            *exec.Cmd
	stdout, stderr bytes.Buffer // to be read once it has ended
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

func waitFor(tb testing.TB, what string, happened func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(patience); !happened(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatal("waited in vain for " + what)
		}
	}
}
