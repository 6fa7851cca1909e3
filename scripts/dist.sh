#!/usr/bin/env bash
# Builds an archive and a .vsix for each OS/ARCH that is given, or for all six, in $DIST (by default dist/).
# Only this machine's own archive has cgo, and so "symls highlight" and "symls query".
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
platforms=(linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64)
[ $# -gt 0 ] || set -- "${platforms[@]}"
for platform in "$@"; do
	if ! printf '%s\n' "${platforms[@]}" | grep -qxF -- "$platform"; then
		echo "usage: $0 [OS/ARCH...], each one of: ${platforms[*]}" >&2
		exit 2
	fi
	if [[ $platform = windows/* ]] && ! command -v zip >/dev/null; then
		echo "$0: the archives for Windows need zip" >&2
		exit 2
	fi
done

mkdir -p "${DIST:=$root/dist}"
dist=$(cd "$DIST" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

build() { go build -trimpath -ldflags '-s -w' -o "$1" ./cmd/symls; }

# Prints the licence of Go, and of each module that symls is built from.
notices() {
	{
		echo "Go $(go env GOROOT)"
		go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/symls
	} | LC_ALL=C sort -u | while read -r name folder; do
		printf '== %s\n\n' "$name"
		find "$folder/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'notice*' \) -exec cat {} +
		echo
	done
}

host=$(go env GOHOSTOS)/$(go env GOHOSTARCH)
build "$work/symls"
version=$("$work/symls" --version | cut -d' ' -f2)

mkdir -p "$work/common/completions"
cp -R LICENSE docs examples "$work/common"
[ ! -f README.md ] || cp README.md "$work/common"
for pair in bash:symls.bash zsh:_symls fish:symls.fish powershell:symls.ps1; do
	"$work/symls" completion "${pair%:*}" >"$work/common/completions/${pair#*:}"
done

for platform in "$@"; do
	os=${platform%/*} arch=${platform#*/}
	name=symls-$version-$os-$arch program=symls
	[ "$os" != windows ] || program=symls.exe
	cp -R "$work/common" "$work/$name"
	GOOS=$os GOARCH=$arch CGO_ENABLED=1 notices >"$work/$name/NOTICES.txt"

	# The editor has no use for cgo's commands, and without cgo its server needs no particular C library.
	GOOS=$os GOARCH=$arch CGO_ENABLED=0 build "$work/$name/$program"
	target=${os/windows/win32}-${arch/amd64/x64}
	make -s -C editors/vscode vsix TARGET="$target" VSIX="$dist/symls-$version-$target.vsix" \
		SERVER="$work/$name/$program" SERVER_NOTICES="$work/$name/NOTICES.txt" >"$work/log" || { cat "$work/log"; exit 1; }

	[ "$platform" != "$host" ] || cp "$work/symls" "$work/$name/$program"
	if [ "$os" = windows ]; then
		rm -f "$dist/$name.zip"
		(cd "$work" && zip -qr "$dist/$name.zip" "$name")
	else
		tar -czf "$dist/$name.tar.gz" -C "$work" --owner 0 --group 0 "$name"
	fi
	echo "built $name and symls-$version-$target.vsix"
done

cd "$dist"
shasum -a 256 "symls-$version-"* >SHA256SUMS
