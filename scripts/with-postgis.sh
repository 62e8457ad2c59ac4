#!/usr/bin/env bash
# Runs a command with WAYOUT_TEST_DATABASE_URL naming a PostGIS server. Unless the variable is
# set already, that is a throwaway server, which is removed when the command ends.
#
#   with-postgis.sh go test ./...
set -euo pipefail

if [[ -n ${WAYOUT_TEST_DATABASE_URL:-} ]]; then
	exec "$@"
fi

postgis=$(dirname "$0")/postgis.sh
dir=$(mktemp -d /tmp/wayout-db.XXXXXX) # not TMPDIR: a socket's path must be short
trap '"$postgis" stop "$dir" immediate; rm -rf "$dir"' EXIT
trap 'exit 130' INT
trap 'exit 143' TERM

WAYOUT_TEST_DATABASE_URL=$("$postgis" start "$dir" -c fsync=off -c full_page_writes=off -c max_connections=300)
export WAYOUT_TEST_DATABASE_URL
"$@"
