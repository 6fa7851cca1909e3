import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as path from "node:path";
import { test } from "node:test";
import { hasCStyleComments, toggleLineComment, toggleSlashComment } from "../../src/comments";
import { folderWith, symls } from "../support";

const cases: [plain: string, commented: string][] = [
  ["  (a b)", "  / (a b) /"],
  ["(a\n\n  b)", "/ (a /\n\n  / b) /"],
  ["  (a) /note/", "  ///\n  (a) /note/\n  ///"],
  ["(a)\n///\nnote\n///", "/////\n(a)\n///\nnote\n///\n/////"],
  ["(a)\n/////\nnote\n/////", "///////\n(a)\n/////\nnote\n/////\n///////"],
  ["///\none\n///\n(a)\n///\ntwo\n///", "/////\n///\none\n///\n(a)\n///\ntwo\n///\n/////"],
];

for (const [plain, commented] of cases) {
  test(`commenting out ${JSON.stringify(plain)}`, () => {
    assert.equal(toggleSlashComment(plain.split("\n")).join("\n"), commented);
    assert.equal(toggleSlashComment(commented.split("\n")).join("\n"), plain);
    const file = path.join(folderWith({ "a.symbolverse": `${commented}\n(REWRITE)\n` }), "a.symbolverse");
    assert.equal(execFileSync(symls, ["tokens", file], { encoding: "utf8" }).trim().split("\n").length, 3);
  });
}

test("the 2025 dialect has line comments", () => {
  assert.ok(hasCStyleComments("(GRAPH (EDGE (SOURCE BEGIN) (TARGET END)))"));
  assert.ok(!hasCStyleComments("(GRAPH (EDGE (SOURCE begin) (MID (HOLD <Result> (INSTR a))) (TARGET end)))"));
  const [plain, commented] = [
    ["  a // b", "", "// c"],
    ["  // a // b", "", "// // c"],
  ];
  assert.deepEqual(toggleLineComment(plain), commented);
  assert.deepEqual(toggleLineComment(commented), plain);
});
