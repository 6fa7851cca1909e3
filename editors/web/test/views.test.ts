import assert from "node:assert/strict";
import { scenario } from "./playground";

scenario("the Run view explains a failure, makes the edit, and runs again", async (playground) => {
  await playground.visit();
  await playground.sees(".verdict", "Failed");
  await playground.click(/^Apply/);
  await playground.sees(".verdict", "Passed");
  assert.match(await playground.text(), /\\hello/);
  await playground.run("(leave Grace)");
  await playground.sees("#run-view .value", "(bye Grace)");
});

scenario("a step marks its place, in an imported file too", async (playground) => {
  const { page } = playground;
  await playground.open({
    "main.symbolverse":
      '/ input: `a` output: `c` /\n(REWRITE (FETCH "b.symbolverse") (RULE (READ (EXP \\a)) (WRITE (EXP \\b))))',
    "b.symbolverse": "(REWRITE (RULE (READ (EXP \\\\b)) (WRITE (EXP \\\\c))))",
  });
  await playground.sees(".verdict", "Passed in 2 steps");
  await page.getByRole("slider").press("ArrowRight");
  await playground.sees(".cm-content .step", "\\\\c");
  await page.getByRole("slider").press("ArrowLeft");
  await playground.sees(".cm-content .step", "\\a");
  await playground.sees("#view-file", "main.symbolverse");
});

scenario("the graph loads its library on demand, follows edits, and leads to the text", async (playground) => {
  const { page } = playground;
  const program = "(GRAPH (EDGE (SOURCE begin) (TARGET middle))\n    (EDGE (SOURCE middle) (TARGET end)))";
  await playground.open({ "a.symbolprose": program });
  await playground.sees("#problem-note, #problem-list", /./);
  assert.equal(page.workers().length, 1);
  await playground.tab("Graph").click();
  await playground.sees("#graph-view .node", "middle");
  await playground.paste(program.replaceAll("middle", "halfway"));
  await page.locator("#graph-view .node", { hasText: "halfway" }).click();
  await page.locator(".cm-content:focus").waitFor();
});

scenario("a macro's expansion is shown", async (playground) => {
  await playground.open({ "a.symploke": "(defmacro twice (x) `(begin ,x ,x))\n(twice (display 1))" });
  await playground.moveTo("wice (display");
  await playground.choose("More…", "Fix or refactor");
  await playground.click(/^Expand/);
  await playground.sees("dialog pre", /begin\s+\(display 1\)\s+\(display 1\)/);
});
