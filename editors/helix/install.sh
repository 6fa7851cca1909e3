#!/bin/sh
# Adds the five languages to Helix's configuration: their parsers, their queries and languages.toml.
set -eu
cd "$(dirname "$0")"
config=${XDG_CONFIG_HOME:-$HOME/.config}/helix

# The grammars' queries have Neovim's names for their captures. This prints one with Helix's names.
rename_captures() {
	sed -e 's/@number/@constant.numeric/g' \
		-e 's/@boolean/@constant.builtin.boolean/g' \
		-e 's/@module/@namespace/g' \
		-e 's/@keyword\.conditional/@keyword.control.conditional/g' \
		-e 's/@keyword\.import/@keyword.control.import/g' \
		-e 's/\.outer/.around/g' \
		-e 's/\.inner/.inside/g' "$1"
}

mkdir -p "$config/runtime/grammars"
for grammar in ../../grammars/*/grammar.js; do
	source=$(dirname "$grammar")
	name=$(basename "$source")
	"${CC:-cc}" -shared -fPIC -O2 -I "$source/src" -o "$config/runtime/grammars/$name.so" "$source"/src/*.c

	queries=$config/runtime/queries/$name
	mkdir -p "$queries"
	rename_captures "$source/queries/highlights.scm" >"$queries/highlights.scm"
	rename_captures "$source/queries/textobjects.scm" >"$queries/textobjects.scm"
	if [ -f "indents/$name.scm" ]; then
		cp "indents/$name.scm" "$queries/indents.scm"
	fi
done
echo "Installed the parsers and their queries in $config/runtime."

if grep -qs '^\[language-server\.symls\]' "$config/languages.toml"; then
	echo "Left $config/languages.toml as it is, since it has symls. The current lines are in $PWD/languages.toml."
else
	{ echo; cat languages.toml; } >>"$config/languages.toml"
	echo "Added the languages to $config/languages.toml."
fi
