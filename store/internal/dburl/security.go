package dburl

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// secure applies the settings that ask for security, and refuses those that cannot be met. As in
// libpq, those about TLS mean nothing on a Unix socket, and requirepeer means nothing elsewhere.
func (s settings) secure(conn *pgconn.Config) error {
	if !isOneOf(s["gssencmode"], "", "disable", "prefer") {
		return errors.New("the database setting gssencmode asks for GSSAPI encryption, which this program lacks; use sslmode=verify-full instead")
	}
	ways := routes(conn)
	if strings.HasPrefix(s["requiressl"], "1") {
		ways = slices.DeleteFunc(ways, func(way *pgconn.FallbackConfig) bool { return way.TLSConfig == nil && !isSocket(way.Host) })
		if len(ways) == 0 {
			return errors.New("the database settings requiressl=1 and sslmode=disable contradict each other; keep one")
		}
		conn.Host, conn.Port, conn.TLSConfig, conn.Fallbacks = ways[0].Host, ways[0].Port, ways[0].TLSConfig, ways[1:]
	}
	least, leastErr := s.tlsVersion("ssl_min_protocol_version")
	most, mostErr := s.tlsVersion("ssl_max_protocol_version")
	if err := cmp.Or(leastErr, mostErr); err != nil {
		return err
	}
	if most != 0 && most < cmp.Or(least, tls.VersionTLS12) {
		return errors.New("the database setting ssl_max_protocol_version is below ssl_min_protocol_version, which is TLSv1.2 by default; raise it")
	}
	for _, way := range ways {
		switch {
		case isSocket(way.Host) && s["requirepeer"] != "":
			return errors.New("the database setting requirepeer asks for a check of the server's account, which this program cannot make; " +
				"put the socket in a folder that only that account can write to, and take the setting out")
		case way.TLSConfig == nil:
		case s["sslcrl"]+s["sslcrldir"] != "":
			return errors.New("the database setting sslcrl or sslcrldir asks for a check for revoked certificates, which this program cannot make; " +
				"trust only the server's own certificate with sslrootcert, and take the setting out")
		default:
			way.TLSConfig.MinVersion, way.TLSConfig.MaxVersion = least, most
		}
	}
	return nil
}

// tlsVersion returns 0 for a setting that is not given.
func (s settings) tlsVersion(key string) (uint16, error) {
	versions := map[string]uint16{"": 0, "tlsv1": tls.VersionTLS10, "tlsv1.1": tls.VersionTLS11, "tlsv1.2": tls.VersionTLS12, "tlsv1.3": tls.VersionTLS13}
	version, ok := versions[strings.ToLower(s[key])]
	if !ok {
		return 0, fmt.Errorf("the database setting %s must be TLSv1, TLSv1.1, TLSv1.2 or TLSv1.3", key)
	}
	return version, nil
}
