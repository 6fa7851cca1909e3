import assert from "node:assert/strict";
import { test } from "node:test";
import { parseHref, partAt } from "../../../shared/graph/places";

test("a link names a place", () => {
  assert.deepEqual(parseHref("file:///a%23b.symp#L12,3"), { uri: "file:///a%23b.symp", line: 12, column: 3 });
  assert.equal(parseHref("file:///a.symp#L0,1"), undefined);
  assert.equal(parseHref(""), undefined);
});

test("the current part is the innermost in the same file", () => {
  const outer = { href: "file:///a+b#L1,1", classes: ["node", "range_1_1_9_5", "range_20_1_20_9"] };
  const inner = { href: "file:///a+b#L2,3", classes: ["node", "range_2_3_2_8"] };
  const other = { href: "file:///c#L1,1", classes: ["node", "range_2_4_99_1"] };
  const at = (line: number, column: number) => partAt([inner, outer, other], { uri: "file:///a%2Bb", line, column });
  assert.deepEqual(
    [at(2, 2), at(2, 3), at(2, 7), at(2, 8), at(10, 1), at(20, 1)],
    [outer, inner, inner, outer, undefined, outer],
  );
});
