#!/usr/bin/env bash
# Runs a private PostGIS server. It keeps its data and its socket in one folder that only its
# owner can enter, and opens no network port.
#
#   postgis.sh start [DIR [SERVER OPTION...]]   start it, creating it if need be, and print its URL
#   postgis.sh follow DIR PRIMARY_DIR           the same for a read-only replica of a running one
#   postgis.sh stop [DIR [fast|immediate]]      stop it; the data stays
set -euo pipefail

die() {
	echo "postgis.sh: $*" >&2
	exit 1
}

# The folder of the newest PostgreSQL that has PostGIS. Debian keeps these off the PATH.
find_programs() {
	local config
	for config in $(printf '%s\n' /usr/lib/postgresql/*/bin/pg_config | sort -rV) "$(command -v pg_config)"; do
		if [[ -x $config && -x $("$config" --bindir)/initdb && -f $("$config" --sharedir)/extension/postgis.control ]]; then
			"$config" --bindir
			return
		fi
	done
	die "found no PostgreSQL server with PostGIS; on Debian or Ubuntu: apt-get install postgresql-postgis"
}

# PostgreSQL refuses to run as root, so root lends the folder to another account.
if ((EUID == 0)); then
	owner=$(id -un postgres 2>/dev/null || echo nobody)
	default_dir=/var/lib/wayout-db
	as_owner() { (cd / && setpriv --reuid "$owner" --regid "$(id -g "$owner")" --clear-groups "$@"); }
else
	owner=$(id -un)
	default_dir=${XDG_DATA_HOME:-$HOME/.local/share}/wayout-db
	as_owner() { "$@"; }
fi

running() { as_owner "$bin/pg_ctl" status -D "$dir/data" >/dev/null 2>&1; }

sql() { "$bin/psql" -XqAt -v ON_ERROR_STOP=1 -h "$dir" -p 5432 -U postgres -d "$1" -c "$2"; }

create() {
	[[ -z $(ls -A "$dir") || -d $dir/new ]] || die "$dir holds other files; name a new or empty folder"
	chown "$owner" "$dir"
	chmod 700 "$dir"
	as_owner test -w "$dir" || die "the account $owner cannot reach $dir; name a folder outside root's home"
	rm -rf "$dir/new"
	if [[ -n $primary ]]; then
		as_owner "$bin/pg_basebackup" -D "$dir/new" -h "$primary" -p 5432 -U postgres --write-recovery-conf --checkpoint fast --no-sync --no-manifest
	else
		as_owner "$bin/initdb" -D "$dir/new" -U postgres --auth trust --encoding UTF8 --no-locale --no-sync >/dev/null
	fi
	mv "$dir/new" "$dir/data"
}

start() {
	[[ -d $dir/data ]] || create
	if ! running; then
		as_owner "$bin/pg_ctl" start -s -w -D "$dir/data" -l "$dir/log" -o "-h '' -p 5432 -k '$dir' $*" </dev/null >&2 ||
			die "the server did not start: $(tail -n 3 "$dir/log")"
	fi
	[[ -n $(sql postgres "SELECT 1 FROM pg_database WHERE datname = 'wayout'") ]] || sql postgres "CREATE DATABASE wayout"
	echo "postgresql://postgres@:5432/wayout?host=$dir"
}

primary=
if [[ ${1:-} == follow && $# == 3 ]]; then
	primary=$(realpath "$3")
	set -- start "$2"
fi
[[ ${1:-} == start || ${1:-} == stop ]] || die "usage: postgis.sh start|stop [DIR], or follow DIR PRIMARY_DIR"
bin=$(find_programs)
dir=${2:-$default_dir}
[[ $dir == /* ]] || dir=$PWD/$dir
[[ $dir =~ ^[A-Za-z0-9_./-]{1,88}$ ]] || die "$dir cannot hold a socket; name a short path of letters, digits and _./-"

if [[ $1 == start ]]; then
	mkdir -p "$dir"
	start "${@:3}"
elif running; then
	as_owner "$bin/pg_ctl" stop -s -w -D "$dir/data" -m "${3:-fast}"
fi
