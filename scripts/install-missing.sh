#!/usr/bin/env bash
# Installs those of the named tools that this machine lacks, from Debian's or Ubuntu's packages.
#
#   install-missing.sh postgis gdal osmium chromium osm2pgsql osm2pgrouting sumo pgbouncer make zip
set -euo pipefail

die() {
	echo "install-missing.sh: $*" >&2
	exit 1
}

has() { command -v "$1" >/dev/null; }

has_postgis() {
	local config
	for config in /usr/lib/postgresql/*/bin/pg_config "$(command -v pg_config)"; do
		[[ -x $config && -x $("$config" --bindir)/initdb && -f $("$config" --sharedir)/extension/postgis.control ]] && return
	done
	return 1
}

packages=()
for tool; do
	case $tool in
	postgis) has_postgis || packages+=(postgresql-postgis) ;;
	gdal) has ogrinfo || packages+=(gdal-bin) ;;
	osmium) has osmium || packages+=(osmium-tool) ;;
	chromium) has chromium || has chromium-browser || has google-chrome || packages+=(chromium) ;;
	pgbouncer) has pgbouncer || has /usr/sbin/pgbouncer || packages+=(pgbouncer) ;;
	osm2pgsql | osm2pgrouting | sumo | make | zip) has "$tool" || packages+=("$tool") ;;
	*) die "unknown tool $tool" ;;
	esac
done
((${#packages[@]})) || exit 0

has apt-get || die "please install what Debian calls ${packages[*]}"
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
if ((EUID != 0)); then
	has sudo || die "please run as root: apt-get install ${packages[*]}"
	apt=(sudo "${apt[@]}")
fi
echo "installing ${packages[*]}" >&2
"${apt[@]}" update
"${apt[@]}" install -y --no-install-recommends "${packages[@]}" >/dev/null
