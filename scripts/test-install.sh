#!/usr/bin/env bash
# Installs symls outside the checkout in the two ways that users do, and runs an example with each:
# from this machine's archive, which it builds, and with "go install" in a clone of the last commit.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
	echo "FAIL: $*" >&2
	exit 1
}

# try HOW PROGRAM EXAMPLES
try() {
	local result
	result=$(cd "$work" && env -i "$2" run "$3/symbolverse/weather.symbolverse" '(forecast Bergen rain)')
	[ "$result" = '(take umbrella to Bergen)' ] || fail "$1: the example gave $result"
	(cd "$3" && env -i "$2" test >"$work/log") || fail "$1: $(cat "$work/log")"
	echo "ok: $1"
}

DIST=$work/dist "$root/scripts/dist.sh" "$(go env GOHOSTOS)/$(go env GOHOSTARCH)"
(cd "$work/dist" && shasum -a 256 --check --quiet SHA256SUMS)
mkdir "$work/archive"
tar -xzf "$work"/dist/*.tar.gz -C "$work/archive" --strip-components 1
try "from the archive" "$work/archive/symls" "$work/archive/examples"
bash -c '. "$1" && complete -p symls' - "$work/archive/completions/symls.bash" >/dev/null || fail "bash's completion does not load"

git clone --quiet "file://$root" "$work/clone"
(cd "$work/clone" && GOBIN=$work/bin go install ./cmd/symls)
mv "$work/clone/examples" "$work/examples"
rm -rf "$work/clone"
try "with go install" "$work/bin/symls" "$work/examples"
