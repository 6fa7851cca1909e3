import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { dependsOnContent, languageByContent } from "../../src/languages";
import { examples, folderWith, symls } from "../support";

const cases: [name: string, text: string, language?: string][] = [
  ["a.sv", "(REWRITE)", "symbolverse"],
  ["A.SV", "/ note /\n(\n  FETCH x)", "symbolverse"],
  ["a.sv", "///\r\n(GRAPH / module\r\n///\r\n(FILE x)", "symbolverse"],
  ["a.sv", "/ unclosed\n(REWRITE (RULE (READ (EXP a)) (WRITE (EXP b))))", "symbolverse"],
  ["a.sv", "module counter(input clk);\nendmodule\n"],
  ["a.sv", "// REWRITE (this)\n(* keep *) module top; endmodule\n"],
  ["a.sv", '/* FETCH */\n`include "x.svh"\nclass c; endclass\n'],
  ["a.sv", "(GRAPH)"],
  ["a.sv", ""],
  ["rules", "(REWRITE)", "symbolverse"],
  ["machine", "// 2025\n(GRAPH)", "symbolprose"],
  ["main", "/* a\nb */ (SYMP)", "symp"],
  ["greet", "#!/usr/bin/env symls\n\nnamé[1] <ADD 'a' b>\n", "symlah"],
  ["page", "<html><output></output>"],
  ["format", "<format x>"],
  ["LICENSE", "MIT License\n\n<output x>"],
  ["blank", " \n".repeat(100_000)],
  ["fences", "///\n".repeat(20_001)],
];

for (const [name, text, language] of cases) {
  test(`${name} with ${JSON.stringify(text.slice(0, 40))} is ${language ?? "not ours"}, as it is to the server`, () => {
    assert.ok(dependsOnContent(name));
    assert.equal(languageByContent(name, text), language);
    const { status } = spawnSync(symls, ["tokens", path.join(folderWith({ [name]: text }), name)], { stdio: "ignore" });
    assert.equal(status !== 2, language !== undefined);
  });
}

test("other names say all there is to say", () => {
  assert.deepEqual(["a.txt", "a.svh", "/x/.profile", "a.symp"].filter(dependsOnContent), []);
  assert.ok(dependsOnContent("/a.b/c"));
});

test("the examples are known without their extensions", () => {
  for (const language of ["symbolverse", "symbolprose", "symp", "symlah"]) {
    const names = fs.readdirSync(path.join(examples, language)).filter((name) => name.endsWith(language));
    assert.ok(names.length > 0);
    for (const name of names) {
      assert.equal(
        languageByContent("program", fs.readFileSync(path.join(examples, language, name), "utf8")),
        language,
        name,
      );
    }
  }
});

test("every keyword that Symlah's grammar knows starts a program", () => {
  const grammar = fs.readFileSync("../../grammars/textmate/symlah.tmLanguage.json", "utf8");
  const keywords = Array.from(grammar.matchAll(/\(\?i:\((?:\(\?:)?([a-z|]+)\)/g), ([, row = ""]) =>
    row.split("|"),
  ).flat();
  assert.ok(keywords.length > 30);
  assert.deepEqual(
    keywords.filter((keyword) => languageByContent("program", `<${keyword} x>`) !== "symlah"),
    [],
  );
});
