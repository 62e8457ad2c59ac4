package pgtest

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

// A Pooler is a PgBouncer that belongs to one test, and that serves one database as one role.
type Pooler struct {
	URL string

	tb     testing.TB
	dir    string
	socket string
	cmd    *exec.Cmd
}

// PoolerOptions are PgBouncer's settings.
type PoolerOptions struct {
	Mode  string   // session, transaction or statement
	Size  int      // connections to the server; by default 20
	Port  int      // if set, it also listens there on 127.0.0.1
	Lines []string // more of its configuration file
}

// NewPooler starts a pooler that is removed when the test ends.
func NewPooler(tb testing.TB, database string, o PoolerOptions) *Pooler {
	tb.Helper()
	server, err := pgx.ParseConfig(database)
	must(tb, err)
	port := strconv.Itoa(cmp.Or(o.Port, 6432))
	p := &Pooler{tb: tb, dir: socketFolder(tb)}
	p.socket = filepath.Join(p.dir, ".s.PGSQL."+port)
	p.URL = fmt.Sprintf("postgresql://%s@:%s/%s?host=%s", url.User(server.User), port, server.Database, p.dir)

	target := fmt.Sprintf("%s = host=%s port=%d user=%s", server.Database, server.Host, server.Port, server.User)
	if server.Password != "" {
		target += " password='" + strings.ReplaceAll(server.Password, "'", "''") + "'"
	}
	lines := []string{
		"[databases]", target, "[pgbouncer]", "auth_type = any", "unix_socket_dir = " + p.dir, "listen_port = " + port,
		"pool_mode = " + o.Mode, fmt.Sprint("default_pool_size = ", cmp.Or(o.Size, 20)), "logfile = " + filepath.Join(p.dir, "log"),
		"server_login_retry = 1", "server_round_robin = 1", // a client that counts on getting the same session again soon fails
	}
	if o.Port != 0 {
		lines = append(lines, "listen_addr = 127.0.0.1")
	}
	if os.Geteuid() == 0 { // PgBouncer refuses to run as root
		lines = append(lines, "user = "+lend(tb, p.dir))
	}
	must(tb, os.WriteFile(filepath.Join(p.dir, "ini"), []byte(strings.Join(append(lines, o.Lines...), "\n")+"\n"), 0o644))
	tb.Cleanup(p.Crash)
	p.Start()
	return p
}

// lend gives a folder to the account that scripts/postgis.sh runs servers as, and returns its name.
func lend(tb testing.TB, dir string) string {
	tb.Helper()
	account, err := user.Lookup("postgres")
	if err != nil {
		account, err = user.Lookup("nobody")
	}
	must(tb, err)
	id, err := strconv.Atoi(account.Uid)
	must(tb, err)
	must(tb, os.Chown(dir, id, -1))
	return account.Username
}

// Start starts the pooler again.
func (p *Pooler) Start() {
	p.tb.Helper()
	program, err := exec.LookPath("pgbouncer")
	if err != nil {
		program = "/usr/sbin/pgbouncer"
	}
	p.cmd = exec.CommandContext(context.Background(), program, "-q", filepath.Join(p.dir, "ini"))
	if err := p.cmd.Start(); err != nil {
		p.tb.Fatalf("this test needs PgBouncer, which make test installs: %v", err)
	}
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		if conn, err := new(net.Dialer).DialContext(p.tb.Context(), "unix", p.socket); err == nil {
			must(p.tb, conn.Close())
			return
		} else if time.Now().After(deadline) {
			log, _ := os.ReadFile(filepath.Join(p.dir, "log"))
			p.tb.Fatalf("PgBouncer did not start: %v\n%s", err, log)
		}
	}
}

// Crash kills the pooler.
func (p *Pooler) Crash() {
	if p.cmd.Process != nil {
		_, _ = p.cmd.Process.Kill(), p.cmd.Wait() // it may have ended
	}
}
