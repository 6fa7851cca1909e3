import assert from "node:assert/strict";
import { scenario } from "./playground";

/** Each is typed key by key with no indentation, and has one typo. */
const programs = {
  Symbolverse: {
    text: "/ input: `(twice a)` output: `(a a)` /\n(REWRITE\n    (RULE (VAR Item)\n        (READ (EXP (\\twice \\Item)))\n        (WRITE (EXP (\\Item \\Item)))))",
    typo: ["(WRITE", "(WRIET"],
  },
  Symbolprose: {
    text: "/ input: `a` output: `(a a)` /\n(GRAPH\n    (EDGE (SOURCE begin)\n        (MID (HOLD <Result> (<Params> <Params>)))\n        (TARGET end)))",
    typo: ["begin", "bgein"],
  },
  Symp: {
    text: "// input: `(CALL twice a)` output: `(a a)`\n(SYMP\n    (FUNCTION twice (PARAMS item)\n        (RESULT (item item))))",
    typo: ["RESULT", "RESLUT"],
  },
  Symploke: {
    text: "; input: `(twice 4)` output: `8`\n(define (twice number)\n  (* 2 number))",
    typo: ["2 number", "2 nubmer"],
  },
  Symlah: {
    text: "# input: `number=4` output: `twice=8`\ntwice <add number number>\n      <output twice>",
    typo: ["<add", "<addd"],
  },
};

for (const [language, { text, typo }] of Object.entries(programs)) {
  scenario(`a program in ${language} is typed, indented and fixed, and its example passes`, async (playground) => {
    const { page } = playground;
    await playground.visit();
    await playground.choose("Projects", `${language}$`, "New");
    await playground.ready();
    await playground.editor.click();
    const mistyped = text.replace(typo[0]!, typo[1]!);
    for (const [index, line] of mistyped.split("\n").entries()) {
      if (index > 0) {
        await page.keyboard.press("Escape");
        await page.keyboard.press("Enter");
      }
      await page.keyboard.type(line.trimStart());
    }
    await playground.has(mistyped);
    await page.locator("#problem-list .fix").first().click();
    await playground.has(text);
    await playground.sees(".result.passed", "✓");
    await playground.sees("#problem-note", "Nothing found");
    await page.locator(".token-comment:visible").first().waitFor();
  });
}

scenario("the first visit shows a mistake, whose fix can be taken by keyboard and undone", async (playground) => {
  const { page } = playground;
  await playground.visit();
  await playground.sees(".result.failed", "✗");
  const before = await playground.text();
  await playground.moveTo("hello \\Name");
  await page.keyboard.press("Control+.");
  await playground.sees(".choice:focus", "hello");
  await page.keyboard.press("Enter");
  await playground.sees("#problem-note", "Nothing found");
  await page.locator(".result.passed").nth(1).waitFor();
  await page.keyboard.press("Control+z");
  await playground.has(before);
  await page.keyboard.press("Tab");
  assert.equal(await playground.editor.evaluate((content) => content.matches(":focus")), false);
});

scenario("a fix can be taken from the mark in the text", async (playground) => {
  await playground.open({ "a.symploke": "(define (twice number) (* 2 nubmer))" });
  await playground.page.locator(".cm-lintRange", { hasText: "nubmer" }).hover();
  await playground.page.locator(".cm-diagnosticAction", { hasText: "number" }).first().click();
  await playground.has("(define (twice number) (* 2 number))");
});

scenario("a failing example gets a repair", async (playground) => {
  const examples = "; input: `(area 2 3)` output: `6`\n; input: `(area 4 5)` output: `20`\n";
  await playground.open({ "area.symploke": `${examples}(define (area width height) (+ width height))` });
  await playground.page.locator(".fix", { hasText: "*" }).first().click();
  await playground.has(`${examples}(define (area width height) (* width height))`);
  await playground.sees("#problem-note", "Nothing found");
});

scenario("completion, hover and formatting come from the server", async (playground) => {
  const { page } = playground;
  await playground.open({ "a.symploke": "; Doubles a number.\n(define   (double-it n)   (* 2 n))\n" });
  await playground.click("Format");
  await playground.has("; Doubles a number.\n(define (double-it n) (* 2 n))\n");
  await playground.editor.press("Control+End");
  await page.keyboard.type("(doub");
  await page.getByRole("option", { name: /double-it/ }).click();
  await playground.sees(".cm-line", /^\(double-it/);
  await page.keyboard.press("Escape");
  await page.locator(".token-function", { hasText: "double-it" }).first().hover();
  await playground.sees(".cm-lsp-hover-tooltip", "Doubles a number.");
});

const library = "(SYMP\n    (FUNCTION second-one (PARAMS items)\n        (RESULT (HEAD (TAIL items)))))";
const importer =
  "(SYMP\n    (ALIAS lists (FILE 'lib/my lists.symp'))\n    // input: `(CALL pick (a b))` output: `b`\n" +
  "    (FUNCTION pick (PARAMS items)\n        (RESULT (CALL lists.second-one items))))";

scenario("an import works across tabs, with go to definition and both kinds of rename", async (playground) => {
  const { page } = playground;
  await playground.open({ "main.symp": importer });
  await playground.sees("#problem-list", "my lists.symp");
  await playground.click("New file");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("lib/my lists.symp\n");
  await playground.paste(library);
  await playground.tab("main.symp").click();
  await playground.sees(".result.passed", "✓");

  await playground.moveTo("cond-one");
  await page.keyboard.press("F12");
  await playground.has(library);
  await page.keyboard.press("F2");
  assert.equal(await page.getByLabel("New name").inputValue(), "second-one");
  await page.getByLabel("New name").fill("next");
  await page.keyboard.press("Enter");
  await playground.has(library.replace("second-one", "next"));

  await playground.choose("More…", "Rename file");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("lists.symp\n");
  await playground.tab("lists.symp").waitFor();
  await playground.tab("main.symp").click();
  await playground.has(importer.replace("second-one", "next").replace("lib/my ", ""));
  await playground.sees("#problem-note", "Nothing found");

  page.once("dialog", (dialog) => void dialog.accept());
  await playground.tab("lists.symp").click();
  await playground.choose("More…", "Delete file");
  await playground.sees("#problem-list", "lists.symp");
});

scenario("pasted text gets its language", async (playground) => {
  await playground.visit();
  for (const [language, { text }] of Object.entries(programs).reverse()) {
    await playground.paste(text);
    await playground.tab(`welcome.${language.toLowerCase()}`).waitFor();
    await playground.sees(".result.passed", "✓");
  }
  await playground.page.keyboard.press("Control+z");
  await playground.has(programs.Symbolprose.text);
});

scenario("each example in the menu has what it imports, and passes", async (playground) => {
  const { page } = playground;
  await playground.visit();
  await playground.click("Examples");
  const count = await page.locator(".choice").count();
  await page.keyboard.press("Escape");
  assert.ok(count > 20);
  // The last is the one with a mistake.
  for (let index = 0; index < count - 1; index++) {
    await playground.click("Examples");
    await page.locator(".choice").nth(index).click();
    await playground.sees(".result.passed", "✓");
    await playground.sees("#problem-note", "Nothing found");
  }
});
