#!/bin/sh
# Installs code-server, and the Node.js that it needs, from npm into DIR.
# Its native modules are compiled, which takes minutes and needs a C++ compiler and libkrb5-dev.
set -eu

if [ $# -ne 3 ]; then
	echo "usage: $0 DIR CODE_SERVER_VERSION NODE_VERSION" >&2
	exit 2
fi
dir=$1

unpack() {
	mkdir "$2"
	archive=$(npm pack --silent "$1")
	tar -xzf "$archive" -C "$2" --strip-components 1 --no-same-owner
	rm "$archive"
}

# Whatever is there is from an install that did not finish.
rm -rf "$dir/node" "$dir/server"
mkdir -p "$dir"
cd "$dir"
unpack "node-$(node -p 'process.platform + "-" + process.arch')@$3" node
unpack "code-server@$2" server

cd server
PATH="$dir/node/bin:$PATH" npm_config_nodedir="$dir/node" npm install --omit=dev --no-audit --no-fund
touch "$dir/installed"
