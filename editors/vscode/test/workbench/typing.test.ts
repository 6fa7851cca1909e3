// Programs are typed into empty files, key by key, with VS Code's default settings.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { host } from "./host";
import { type Workbench, shows } from "./workbench";

const test = host("--disable-workspace-trust");

const size = { width: 1280, height: 720 };
const noProblems = /^\s*0\s+0\s*$/;

/** Types a program into the open, empty file, and requires that this gives the very program. */
async function typesProgram(window: Workbench, name: string, text: string): Promise<void> {
  await window.lens("Run with input").waitFor(); // the server is running
  const firstLineEnd = text.indexOf("\n");
  await window.type(text.slice(0, firstLineEnd));
  // Until the grammar has loaded, VS Code cannot tell a parenthesis from the text of a comment.
  await window.editor.locator(".view-line span[class^=mtk]:not(.mtk1)").first().waitFor();
  // A comment of several lines is never moved, so its first line must have been indented before its second is begun.
  const [start = "", ...fromComments] = text.slice(firstLineEnd).split(/^(?= +\/\*)/m);
  await window.type(start);
  for (const part of fromComments) {
    await shows(window.cursor, new RegExp(`Col ${part.indexOf("/*") + 1}$`));
    await window.type(part);
  }
  await window.saves(name, text);
}

const programs = path.join("test", "workbench", "programs");
const names = fs.readdirSync(programs);
const emptyFiles = Object.fromEntries(names.map((name) => [name, ""]));

test("typing a program in each language", { files: emptyFiles, size }, async (window) => {
  assert.ok(names.length >= 5);
  for (const name of names) {
    await window.open(name);
    await typesProgram(window, name, fs.readFileSync(path.join(programs, name), "utf8"));
    await window.sees(/`.* ✓ /);
    await window.screenshot(`typed-${name}`);
  }
  await shows(window.problems, noProblems); // until now, the files that were still empty had errors
});

const [firstDraft = "", withExamples = ""] = Array.from(
  fs.readFileSync("../../docs/tutorial.md", "utf8").matchAll(/^```symbolverse.*\n([^]*?)^```$/gm),
  (block) => block[1],
);
const tea = "tea.symbolverse";

test("typing the tutorial, and its other steps", { files: { [tea]: "" }, open: tea, size }, async (window) => {
  await typesProgram(window, tea, firstDraft);
  await window.editor.locator(".squiggly-warning").first().waitFor();
  await window.takeAction(3, 35, "Write (boil Kind)");

  const programStart = withExamples.indexOf("(REWRITE");
  await window.saves(tea, withExamples.slice(programStart));
  await window.press("Control+Home");
  await window.type(withExamples.slice(0, programStart));
  await window.saves(tea, withExamples);
  await window.sees(/✓ \(ready in 2 minutes\)[^]*✗ \(ready in 4 minutes\)/);
  await window.takeAction(6, 12, "Expect the actual result");
  await window.saves(tea, withExamples.replace("3 minutes", "4 minutes"));
  await window.sees(/✓ \(ready in 2 minutes\)[^]*✓ \(ready in 4 minutes\)/);
  await shows(window.problems, noProblems);
  await window.editor.locator('[class*="testing-failed-icon"]').waitFor({ state: "detached" });
  await window.screenshot("typed-tutorial");

  await window.setBreakpoint(11);
  await window.clickLens("Debug");
  await window.seesVariable(/matched =\s*\(steep green\)/);
  await shows(window.cursor, /^Ln 11,/);
  await window.screenshot("tutorial");
  await window.clickDebugButton("Step Back");
  await shows(window.cursor, /^Ln 10,/);
  await window.seesVariable(/Kind =\s*green/);
});

const double = "(define (double n)\n  (* 2 n))\n";
const total = "# input: `price=3|qty=2`\n      <output total>\ntotal <multiply xyz qty>\n";
const doubling = { files: { "a.symploke": double, "total.symlah": total }, open: "a.symploke", size };

test("an example is added, completed and recorded, and only Tab accepts", doubling, async (window) => {
  const suggestions = window.page.locator(".suggest-widget.visible .monaco-list-row.focused");
  await window.lens("Run with input").waitFor();
  await window.command("symls: Add an Example");
  await shows(window.cursor, /^Ln 1, Col 20 \(1 selected\)/);
  await window.type("(dou");
  await shows(suggestions, /^double/);
  await window.screenshot("completion-in-example");
  await window.press("Tab");
  await window.page.keyboard.type("4)");
  await window.sees(/`\(double \(double 4\)\)` → 16/);
  await window.takeAction(1, 12, "Record the result: 16");
  await window.sees(/output: `16` ✓ 16/);

  await window.press("Control+End");
  await window.type("(def");
  await shows(suggestions, /^def/);
  await window.press("Enter");
  await window.saves("a.symploke", `; input: \`(double (double 4))\`  output: \`16\`\n${double}(def\n  )`);
  assert.equal(await suggestions.count(), 0);

  // "price" is only in the example, and completing it replaces the rest of the word.
  await window.open("total.symlah");
  await window.lens("Run example").waitFor();
  await window.goTo(3, 17);
  await window.type("pr");
  await window.press("Control+Space"); // in the middle of a word, VS Code does not open the list by itself
  await shows(suggestions, /^price/);
  await window.press("Tab");
  await window.saves("total.symlah", total.replace("xyz", "price"));
  await window.sees(/→ total=6/);
});

const twice = "(defmacro twice (form) `(begin ,form ,form))\n(twice (newline))\n";
const expanding = { files: { "a.symploke": twice }, open: "a.symploke", size };

test("a macro's expansion is shown", expanding, async (window) => {
  await window.lens("Run with input").waitFor();
  await window.takeAction(2, 3, "Expand macro");
  await window.seesOutput(/\(begin \(newline\) \(newline\)\)/);
  await window.screenshot("expand-macro");
});
