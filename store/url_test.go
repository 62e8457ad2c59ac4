package store_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"wayout/internal/fault"
	"wayout/internal/testkit/pgtest"
	"wayout/store"
)

// with adds settings to a URL.
func with(t *testing.T, database, settings string) string {
	t.Helper()
	u := succeed(url.Parse(database))(t)
	u.RawQuery = strings.TrimPrefix(u.RawQuery+"&"+settings, "&")
	return u.String()
}

func succeed[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// wantConnection checks that a URL works, or else is refused with the given words.
func wantConnection(t *testing.T, database, refusal string) {
	t.Helper()
	db, err := store.Connect(t.Context(), database, store.Options{Access: store.Reader})
	if err == nil {
		db.Close()
	}
	if refusal == "" && err != nil || refusal != "" && (!fault.IsInput(err) || !strings.Contains(err.Error(), refusal)) {
		t.Errorf("%s: error %v, want %q", database, err, refusal)
	}
}

func TestLibpqsSettingsAreNotSentToTheServer(t *testing.T) {
	t.Parallel()
	database := pgtest.BareURL(t)
	for settings, refusal := range map[string]string{
		"keepalives=1&keepalives_idle=30&keepalives_interval=10&keepalives_count=5&tcp_user_timeout=9000": "",
		"keepalives=0&gssencmode=disable&gsslib=gssapi&sslcompression=0&load_balance_hosts=random":        "",
		"gssencmode=prefer&requiressl=0&replication=off&client_encoding=LATIN1":                           "",
		"gssencmode=require":   "GSSAPI encryption",
		"replication=database": "replication connection",
		"keepalive=1":          `"keepalive"; take it out`,
	} {
		wantConnection(t, with(t, database, settings), refusal)
	}
	db := open(t, with(t, pgtest.URL(t), "fallback_application_name=nightly"))
	var name string
	if err := db.Pool().QueryRow(t.Context(), "SHOW application_name").Scan(&name); err != nil || name != "nightly" {
		t.Errorf("the application is called %q (%v)", name, err)
	}
}

// listen serves a database over TCP, to a role with no rights, and returns a URL that lacks the host.
func listen(t *testing.T, database string, configuration ...string) string {
	t.Helper()
	free := succeed(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))(t)
	port := free.Addr().(*net.TCPAddr).Port
	succeed(0, free.Close())(t)
	role, roleURL := pgtest.Role(t, database)
	pgtest.NewPooler(t, roleURL, pgtest.PoolerOptions{Mode: "session", Port: port, Lines: configuration})
	return fmt.Sprintf("postgresql://%s@%s?port=%d", role, succeed(url.Parse(database))(t).Path, port)
}

// certify writes a key with a certificate for db.test, where the pooler's account can read them.
func certify(t *testing.T) string {
	t.Helper()
	key := succeed(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))(t)
	template := &x509.Certificate{DNSNames: []string{"db.test"}, NotAfter: time.Now().Add(time.Hour)}
	certificate := succeed(x509.CreateCertificate(rand.Reader, template, template, key.Public(), key))(t)
	content := append(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}),
		pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: succeed(x509.MarshalPKCS8PrivateKey(key))(t)})...)
	path := filepath.Join("/tmp", "wayout-test-"+rand.Text()+".pem")
	succeed(0, os.WriteFile(path, content, 0o644))(t)
	t.Cleanup(func() { succeed(0, os.Remove(path))(t) })
	return path
}

func TestNoSettingGetsLessSecurityThanItAsksFor(t *testing.T) {
	database, certificate := pgtest.BareURL(t), certify(t)
	plain := listen(t, database)
	secure := listen(t, database, "client_tls_sslmode = require", "client_tls_protocols = tlsv1.2",
		"client_tls_cert_file = "+certificate, "client_tls_key_file = "+certificate)
	socket := pgtest.NewPooler(t, database, pgtest.PoolerOptions{Mode: "session"}).URL
	const local = "&host=127.0.0.1"
	verified := "&hostaddr=127.0.0.1&sslmode=verify-full&sslrootcert=" + certificate
	for _, c := range [][2]string{
		{plain + local, ""},
		{plain + "&hostaddr=127.0.0.1", ""},
		{plain + "&hostaddr=127.0.0.1&sslmode=require", "refused TLS"},
		{plain + "&hostaddr=localhost", "one IP address for each host"},
		{plain + local + "&requiressl=1", "refused TLS"},
		{plain + local + "&requiressl=1&sslmode=disable", "contradict"},
		{plain + local + "&sslmode=disable&sslcrl=revoked.pem&requirepeer=postgres", ""},
		{secure + local + "&requiressl=1&ssl_min_protocol_version=TLSv1.2", ""},
		{secure + local + "&sslmode=require&ssl_min_protocol_version=TLSv1.3", "protocol version"},
		{secure + local + "&ssl_max_protocol_version=TLSv1.1", "below ssl_min_protocol_version"},
		{secure + local + "&ssl_min_protocol_version=SSLv3", "must be TLSv1"},
		{secure + verified + "&host=db.test", ""},
		{secure + verified + "&host=other.test", "not other.test"},
		{secure + verified + "&host=db.test&sslcrl=revoked.pem", "revoked certificates"},
		{secure + local + "&sslmode=require&channel_binding=require", "channel binding"},
		{socket + "&requirepeer=postgres", "requirepeer"},
	} {
		wantConnection(t, c[0], c[1])
	}
	for variable, c := range map[string][2]string{
		"PGGSSENCMODE": {"require", "GSSAPI"}, "PGREQUIRESSL": {"1", "refused TLS"}, "PGSSLCRLDIR": {"revoked", "revoked certificates"},
	} {
		t.Setenv(variable, c[0])
		wantConnection(t, plain+local, c[1])
		t.Setenv(variable, "")
	}
}
