// Package dburl reads a database URL as libpq does. pgx knows only some of libpq's settings, and
// would pass the others to the server, which refuses them.
package dburl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// No error of this package quotes a value, nor repeats the parser's message, which would.
var errMalformed = errors.New("the database URL or a PG* variable is malformed, or names a file that cannot be read; " +
	"write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with any @ / ? # % in the password percent-encoded")

// variables has the settings that pgx does not know, each with its variable if it has one. Those
// that nothing below looks at are dropped: they tune what is not used here, and guard nothing.
var variables = map[string]string{
	"hostaddr": "PGHOSTADDR", "fallback_application_name": "", "replication": "",
	"keepalives": "", "keepalives_idle": "", "keepalives_interval": "", "keepalives_count": "",
	"requiressl": "PGREQUIRESSL", "ssl_min_protocol_version": "PGSSLMINPROTOCOLVERSION", "ssl_max_protocol_version": "PGSSLMAXPROTOCOLVERSION",
	"gssencmode": "PGGSSENCMODE", "sslcrl": "PGSSLCRL", "sslcrldir": "PGSSLCRLDIR", "requirepeer": "PGREQUIREPEER",
	"tcp_user_timeout": "", "load_balance_hosts": "", "sslcompression": "", "sslkeylogfile": "", "gsslib": "", "gssdelegation": "",
	"scram_client_key": "", "scram_server_key": "", "oauth_issuer": "", "oauth_client_id": "", "oauth_client_secret": "", "oauth_scope": "",
}

type settings map[string]string

// Parse reads either of libpq's forms, and takes what is left out from the PG* variables. It
// refuses a setting that asks for security that cannot be given.
func Parse(text string) (*pgxpool.Config, error) {
	config, extra, err := split(text)
	if err != nil {
		return nil, err
	}
	conn := config.ConnConfig
	if addresses := extra["hostaddr"]; addresses != "" && isSocket(conn.Host) { // no host was named, so TLS is not set up
		if config, extra, err = split(withHost(text, addresses)); err != nil {
			return nil, err
		}
		conn = config.ConnConfig
	}
	conn.ConnectTimeout = cmp.Or(conn.ConnectTimeout, 10*time.Second)
	conn.RuntimeParams["application_name"] = cmp.Or(conn.RuntimeParams["application_name"], extra["fallback_application_name"], "wayout")
	conn.RuntimeParams["client_encoding"] = "UTF8"
	if conn.DefaultQueryExecMode == pgx.QueryExecModeCacheStatement {
		conn.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe // a pooler does not keep prepared statements
	}
	if !isOneOf(extra["replication"], "", "0", "false", "off", "no") {
		return nil, errors.New("the database URL asks for a replication connection; take replication out of it")
	}
	if err := cmp.Or(extra.setAddresses(&conn.Config), extra.setKeepAlive(&conn.Config), extra.secure(&conn.Config)); err != nil {
		return nil, err
	}
	return config, nil
}

// split returns what pgx makes of a URL, and apart from that the settings that it does not know.
func split(text string) (*pgxpool.Config, settings, error) {
	config, err := pgxpool.ParseConfig(text)
	if err != nil || spillsPassword(config.ConnConfig) {
		return nil, nil, errMalformed
	}
	extra := settings{}
	for key, variable := range variables {
		value, given := config.ConnConfig.RuntimeParams[key]
		if !given {
			value = os.Getenv(variable)
		}
		extra[key] = value
		delete(config.ConnConfig.RuntimeParams, key)
	}
	return config, extra, nil
}

// spillsPassword reports whether the @ that ends a password was taken for part of something else,
// which a message might then show.
func spillsPassword(conn *pgx.ConnConfig) bool {
	for key, value := range conn.RuntimeParams {
		if !strings.HasSuffix(key, "application_name") && strings.Contains(key+value, "@") {
			return true
		}
	}
	return strings.Contains(conn.Host+conn.Database, "@")
}

func withHost(text, hosts string) string {
	switch {
	case !strings.HasPrefix(text, "postgres://") && !strings.HasPrefix(text, "postgresql://"):
		return text + " host=" + hosts
	case strings.Contains(text, "?"):
		return text + "&host=" + url.QueryEscape(hosts)
	}
	return text + "?host=" + url.QueryEscape(hosts)
}

// routes returns every way of connecting that pgx will try, in order.
func routes(conn *pgconn.Config) []*pgconn.FallbackConfig {
	return append([]*pgconn.FallbackConfig{{Host: conn.Host, Port: conn.Port, TLSConfig: conn.TLSConfig}}, conn.Fallbacks...)
}

func isSocket(host string) bool {
	network, _ := pgconn.NetworkAddress(host, 0)
	return network == "unix"
}

// setAddresses makes hostaddr stand in for the name service. The host still names the certificate.
func (s settings) setAddresses(conn *pgconn.Config) error {
	if s["hostaddr"] == "" {
		return nil
	}
	hosts := slices.CompactFunc(routes(conn), func(a, b *pgconn.FallbackConfig) bool { return a.Host == b.Host && a.Port == b.Port })
	addresses := strings.Split(s["hostaddr"], ",")
	known := map[string][]string{}
	for i, address := range addresses {
		if _, err := netip.ParseAddr(address); err != nil || len(addresses) != len(hosts) {
			return errors.New("the database setting hostaddr must be one IP address for each host")
		}
		known[hosts[i].Host] = append(known[hosts[i].Host], address)
	}
	conn.LookupFunc = func(_ context.Context, host string) ([]string, error) { return known[host], nil }
	return nil
}

func (s settings) setKeepAlive(conn *pgconn.Config) error {
	numbers := map[string]int{"keepalives": 1}
	for key, value := range s {
		if strings.HasPrefix(key, "keepalives") && value != "" {
			n, err := strconv.ParseInt(value, 10, 32)
			if err != nil {
				return fmt.Errorf("the database setting %s must be a whole number", key)
			}
			numbers[key] = int(n)
		}
	}
	dialer := net.Dialer{Timeout: conn.ConnectTimeout, KeepAlive: -1, KeepAliveConfig: net.KeepAliveConfig{
		Enable:   numbers["keepalives"] != 0,
		Idle:     time.Duration(numbers["keepalives_idle"]) * time.Second,
		Interval: time.Duration(numbers["keepalives_interval"]) * time.Second,
		Count:    numbers["keepalives_count"],
	}}
	conn.DialFunc = dialer.DialContext
	return nil
}

func isOneOf(value string, choices ...string) bool {
	return slices.Contains(choices, strings.ToLower(value))
}
