// Runs VS Code's tokenizer over each testdata/NAME.LANGUAGE.txt. There a line that starts with "|" is the program's, and
// the lines below it give the innermost scope of each of its tokens, parentheses aside. UPDATE=1 rewrites them.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const languages = require("./languages");

const testdata = path.join(__dirname, "testdata");
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async (scope) => require(`./${scope.replace("source.", "")}.tmLanguage.json`),
});

async function annotate(language, lines) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  let state = textmate.INITIAL;
  let annotated = "";
  for (const line of lines) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    annotated += `|${line}\n`;
    const starts = tokens.filter((token, i) => token.scopes.at(-1) !== tokens[i - 1]?.scopes.at(-1));
    for (const [i, { startIndex, scopes }] of starts.entries()) {
      const text = line.slice(startIndex, starts[i + 1]?.startIndex);
      const scope = scopes.at(-1).replace(`.${language}`, "");
      if (text.trim() && scope !== "source" && !scope.startsWith("punctuation.section")) {
        annotated += ` ${" ".repeat(startIndex)}${"^".repeat(text.length)} ${scope}\n`;
      }
    }
  }
  return annotated;
}

for (const file of fs.readdirSync(testdata)) {
  test(file, async () => {
    const expected = fs.readFileSync(path.join(testdata, file), "utf8");
    const lines = expected.split("\n").filter((line) => line.startsWith("|"));
    const actual = await annotate(file.split(".")[1], lines.map((line) => line.slice(1)));
    if (process.env.UPDATE) {
      fs.writeFileSync(path.join(testdata, file), actual);
    } else {
      assert.equal(actual, expected);
    }
  });
}

// Oniguruma gives up on a pattern that backtracks too much, so a fence after a long line would be missed.
test("a fence opens after a long line", async () => {
  for (const language of Object.keys(languages).filter((name) => !["symploke", "symlah"].includes(name))) {
    const annotated = await annotate(language, [`${'(a "b\\"" c) '.repeat(500)}"""`, "inside"]);
    assert.match(annotated, /\|inside\n \^+ string.quoted.fenced\n$/, language);
  }
});
