import assert from "node:assert/strict";
import { example } from "../support";
import { host } from "./host";
import { type Workbench, eventually, shows } from "./workbench";

const test = host("--disable-workspace-trust");

async function seesColours(window: Workbench, words: string[]): Promise<void> {
  const colourOf = (word: string) =>
    window.editor
      .locator(".view-line span span", { hasText: new RegExp(`^\\s*${word}\\s*$`) })
      .first()
      .evaluate((span) => getComputedStyle(span).color, undefined, { timeout: 1000 });
  await eventually(async () => assert.equal(new Set(await Promise.all(words.map(colourOf))).size, words.length));
}

const turnstile = example("symbolprose/turnstile.symbolprose");
const misspelt = turnstile.replace("(HOLD <Result> unlocked))", "(HOLD <Reslt> unlocked)) ");
const mistaken = {
  files: { "turnstile.symbolprose": misspelt },
  open: "turnstile.symbolprose",
  size: { width: 1280, height: 640 },
};

test("a program is coloured, checked, fixed and run", mistaken, async (window) => {
  await window.sees(/`unlocked` ✗ .*\n.*`locked` ✓ locked\n.*✓ fails as expected/);
  await seesColours(window, ["EDGE", "HEADL", "coin"]);
  await window.editor.locator(".squiggly-warning").first().waitFor();
  await window.command("View: Toggle Primary Side Bar Visibility");
  await window.goTo(19, 62);
  await window.command("Show or Focus Hover");
  await shows(
    window.page.locator(".monaco-hover:visible"),
    /<Reslt> is not listed in VAR; did you mean <Result>\?.*Quick Fix/s,
  );
  for (const theme of ["light", "dark"] as const) {
    await window.useTheme(theme);
    await seesColours(window, ["EDGE", "HEADL", "coin"]);
    await window.screenshot(`editor-${theme}`);
  }

  await window.page.setViewportSize({ width: 1280, height: 1000 });
  await window.takeAction(19, 62, "Change to <Result>");
  await window.sees(/`unlocked` ✓ unlocked/);
  await window.editor.locator(".squiggly-warning").first().waitFor({ state: "detached" });

  await eventually(async () => assert.equal(await window.lens("Run example · passed").count(), 3));
  await window.clickLens("Run example");
  await shows(window.view.locator(".verdict, .value"), /^✓ Passed in \d+ steps\nunlocked$/);
  await window.clickLens("Run all 3");
  await shows(window.page.locator(".statusbar-item"), /3 passed, 0 failed/);
  await window.clickLens("Run with input");
  await window.answer("Run with input", "(coin push)");
  await shows(window.view.locator(".verdict, .value"), /^→ Ran in \d+ steps\nlocked$/);
  await window.screenshot("run");
});

const reverse = `// input: \`(CALL reverse (a b c))\`  output: \`(c b a)\`
// input: \`(CALL reverse ())\`       output: \`()\`
(SYMP
    (FUNCTION reverse (PARAMS items)
        (RESULT (CALL onto items ())))

    (FUNCTION onto (PARAMS items done)
        (RESULT
            (IF (EQ items ())
                done
                (CALL onto (TAIL items) (CONS (HEAD items) items))))))
`;
const reversing = { files: { "reverse.symp": reverse }, open: "reverse.symp", size: { width: 1200, height: 600 } };

test("the edit that makes a failing example pass is marked, and is a quick fix", reversing, async (window) => {
  await window.sees(/`\(c b a\)` ✗ \(c c\)/);
  await window.command("View: Toggle Primary Side Bar Visibility");
  await eventually(async () => assert.equal(await window.editor.locator("[class*=squiggly-]").count(), 2));
  await window.lens("Run example · failed").waitFor();
  await window.press("Alt+F8", "Alt+F8"); // goes to the example, and then to the suspect place
  await shows(window.page.locator(".marker-widget"), /all the examples pass if you change items to done/);
  await window.screenshot("repair");
  await window.press("Escape");

  await window.page.setViewportSize({ width: 1280, height: 1000 });
  await window.takeAction(11, 62, "items to done");
  await window.press("Control+Home");
  await window.sees(/`\(c b a\)` ✓ \(c b a\)/);
});

const untidy = "(define   (twice x)\n(* 2   x))\n\n(list (twice 1) 2 3)\n";
const tidy = (last: string) => `(define (twice x)\n  (* 2 x))\n\n${last}\n`;

test(
  "formatting, references and the structural keys",
  { files: { "twice.symploke": untidy }, open: "twice.symploke" },
  async (window) => {
    await window.sees(/→ \(2 2 3\)/);
    await window.command("Format Document");
    await window.saves("twice.symploke", tidy("(list (twice 1) 2 3)"));

    const edits: [key: string, result: string][] = [
      ["Alt+.", "(list (twice 1 2) 3)"],
      ["Alt+,", "(list (twice 1) 2 3)"],
      ["Shift+Alt+S", "(list twice 1 2 3)"],
      ["Shift+Alt+R", "twice"],
    ];
    for (const [key, result] of edits) {
      await window.goTo(4, 9);
      await window.press(key);
      await window.saves("twice.symploke", tidy(result));
    }

    await window.clickLens("1 reference");
    await shows(window.page.locator(".peekview-title"), /twice.symploke/);
  },
);

const rules = "(REWRITE\n    (RULE (READ (EXP \\a)) (WRITE (EXP \\b))))\n";
const verilog = "module counter(input clk);\n  always @(posedge clk) count <= count + 1;\nendmodule\n";
const byContent = { "counter.sv": verilog, "rules.sv": rules, greet: example("symlah/greet.symlah") };

test("a .sv file is ours only if its content says so", { files: byContent, open: "rules.sv" }, async (window) => {
  await shows(window.language, /^Symbolverse$/);
  await window.lens("Run with input").waitFor();
  await window.goTo(2, 5);
  await window.press("Control+/");
  await window.sees(/\n {4}\/ \(RULE .*\) \/\n/);

  // Documents are judged in the order in which they open, so the second's language shows that the first has been judged.
  await window.open("counter.sv");
  await window.open("greet");
  await shows(window.language, /^Symlah$/);
  await window.sees(/✓ greeting=Hello, world!/);
  await window.open("counter.sv");
  await shows(window.language, /^Plain Text$/);
  assert.equal(await window.editor.locator(".squiggly-error, .codelens-decoration").count(), 0);
});

const sign = `; input: \`(sign 5)\`
; output: \`(above zero)\`
;
; input: \`(sign 0)\`
; output: \`(exactly nought)\`
(define (sign n)
  (cond ((> n 0) (list 'above 'zero))
        ((= n 0) (list 'exactly 'zero))
        (else (list 'below 'zero))))
`;
const suite = { "sign.symploke": sign, "doors/guests.symp": example("symp/guests.symp") };

/** Waits until the gutter has these marks of tests, from the top. */
async function seesMarks(window: Workbench, states: string[]): Promise<void> {
  const stateOfEach = (marks: HTMLElement[]) =>
    marks.sort((a, b) => a.offsetTop - b.offsetTop).map((mark) => /testing-(\w+)-icon/.exec(mark.className)?.[1]);
  await eventually(async () =>
    assert.deepEqual(await window.editor.locator(".testing-run-glyph").evaluateAll(stateOfEach), states),
  );
}

test("the marks in the gutter follow the live results", { files: suite, open: "sign.symploke" }, async (window) => {
  await seesMarks(window, ["passed", "failed"]);
  await window.goTo(7, 30);
  await window.type("x");
  await window.sees(/✗ \(abovex zero\)/);
  await seesMarks(window, ["failed", "failed"]);
  await window.screenshot("live-marks");
  await window.press("Backspace");
  await seesMarks(window, ["passed", "failed"]);
  const intrusions = window.page.locator(".part.panel:visible, .test-output-peek, .test-error-content-widget");
  assert.equal(await intrusions.count(), 0);
});

test(
  "the Test Explorer runs examples, with diffs and coverage",
  { files: suite, open: "sign.symploke" },
  async (window) => {
    const { page } = window;
    await window.sees(/✗ \(exactly zero\)/);
    await window.command("Testing: Focus on Test Explorer View");
    await shows(page.locator(".test-explorer .monaco-list-row"), /guests.symp.*doors/);
    await window.command("Test: Run All Tests");
    await shows(page.locator(".result-summary"), /3\/4/);
    await seesMarks(window, ["passed", "failed"]);
    assert.equal(await page.locator(".test-error-content-widget").count(), 0);

    const diff = page.locator(".monaco-diff-editor:visible").first();
    await window.editor.locator('.testing-run-glyph[class*="testing-failed-icon"]').click({ button: "right" });
    await window.clickMenuItem("Peek Error");
    await window.sees(/^\(exactly nought\)$/m, diff.locator(".editor.original"));
    await window.sees(/^\(exactly zero\)$/m, diff.locator(".editor.modified"));
    await window.screenshot("explorer");

    await window.press("Escape");
    await window.command("Test: Run All Tests with Coverage");
    await shows(page.locator(".test-coverage-list-item"), /sign.symploke/);
    await window.open("sign.symploke");
    await window.editor.locator(".coverage-deco-gutter.coverage-deco-hit").first().waitFor();
    await eventually(async () =>
      assert.deepEqual(await window.editor.locator(".line-numbers.coverage-deco-miss").allTextContents(), ["9"]),
    );
    await window.screenshot("coverage");
  },
);

const drawn = { files: { "turnstile.symbolprose": turnstile }, open: "turnstile.symbolprose" };

test("the graph shows a path, follows edits and leads to the source", drawn, async (window) => {
  const graph = window.view;
  const requests: string[] = [];
  await window.lens("Run example · passed").first().waitFor();
  await window.command("View: Toggle Primary Side Bar Visibility");
  await window.clickLens("Show graph");
  await shows(graph.locator(".node.taken"), /begin\s+locked\s+(unlocked\s+end|end\s+unlocked)/);
  window.page.on("request", (request) => requests.push(request.url()));
  assert.equal(await graph.locator(".edge.taken").count(), 3);
  await window.screenshot("graph-dark");
  await window.useTheme("light");
  await graph.locator("body.vscode-light").waitFor();
  await window.screenshot("graph");

  await graph.locator(".inputs").selectOption("(coin kick)");
  await eventually(async () => assert.equal(await graph.locator(".edge.taken").count(), 2));

  await graph.locator(".edge text", { hasText: "push" }).last().click();
  await shows(window.cursor, /^Ln 20, Col 5$/);

  await window.page.keyboard.insertText('(EDGE (SOURCE "<img src=x> & co") (TARGET end))');
  await shows(graph.locator(".node.unreachable"), /<img src=x> & co/);
  assert.equal(await graph.locator("img, a").count(), 0);
  assert.deepEqual(
    requests.filter((url) => url.startsWith("http") && !url.startsWith("http://127.0.0.1:")),
    [],
  );
  assert.match(
    (await graph.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content")) ?? "",
    /^default-src 'none'/,
  );
});
