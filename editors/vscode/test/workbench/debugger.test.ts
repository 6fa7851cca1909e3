import assert from "node:assert/strict";
import { example } from "../support";
import { host } from "./host";
import { eventually, shows } from "./workbench";

const test = host("--disable-workspace-trust");

const turnstile = {
  files: {
    "turnstile.symbolprose": example("symbolprose/turnstile.symbolprose"),
    ".vscode/settings.json":
      '{"editor.wordWrap": "on", "editor.minimap.enabled": false, "debug.toolBarLocation": "commandCenter"}',
  },
  open: "turnstile.symbolprose",
  size: { width: 1500, height: 860 },
};

test("an example is debugged from its lens, and stepped back", turnstile, async (window) => {
  const graph = window.view;
  const current = graph.locator(".node.current");
  await window.sees(/✓ unlocked/);
  await window.setBreakpoint(19);
  await window.press("Control+Home"); // going to the line has scrolled the top lens out of sight
  await window.clickLens("Show graph");
  await graph.locator(".node.taken").first().waitFor();
  await window.clickLens("Debug");
  await window.seesVariable(/<Events> =\s*\(\)/);
  await shows(current, /^\s*unlocked\s*$/);

  await window.clickDebugButton("Step Back");
  await window.seesVariable(/<Events> =\s*\(coin\)/);
  await shows(current, /^\s*locked\s*$/);
  await shows(window.cursor, /^Ln 16,/);
  await window.screenshot("debugger");

  await window.clickDebugButton("Stop");
  await current.waitFor({ state: "detached" });
});

const items = `((${"word ".repeat(60)}end) b)`;
const relay = `// input: \`(CALL relay ${items})\`
(SYMP
    (FUNCTION relay (PARAMS all-items)
        (RESULT
            (CALL first (TAIL all-items))))
    (FUNCTION first (PARAMS all-items)
        (RESULT (HEAD all-items))))
`;

test(
  "values are hovered and copied whole, and the input closes with the run",
  { files: { "relay.symp": relay }, open: "relay.symp" },
  async (window) => {
    const { page } = window;
    const inputTab = page.locator(".tab", { hasText: "<input>" });
    const frames = page.locator(".debug-call-stack .monaco-list-row");
    await window.sees(/→ b/);
    await window.clickLens("Debug");
    await inputTab.waitFor();
    await window.seesVariable(/all-items =\s*\(\(word/);
    await shows(frames, /^the input[^\n]*$/);

    await window.clickDebugButton("Step Into");
    await shows(frames, /^relay.*\nthe input[^\n]*$/);
    await shows(window.cursor, /^Ln 5,/);
    await window.sees(/all-items = \(\(word/); // the values at the ends of lines, which have a hover of their own
    const uses = window.editor.locator(".view-line span span", { hasText: /^\s*all-items\s*$/ });
    await uses.nth(1).hover();
    await shows(page.locator(".debug-hover-widget:visible"), /\(\(word word/);
    await window.screenshot("debug-hover");

    await page
      .locator(".debug-variables .monaco-list-row", { hasText: "all-items" })
      .first()
      .click({ button: "right" });
    await window.clickMenuItem("Copy Value");
    await eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), items));

    await window.clickDebugButton("Stop");
    await inputTab.waitFor({ state: "detached" });
  },
);

test(
  "the walkthrough opens an example that works unsaved, and a restart runs its current text",
  { files: { "notes.md": "" } },
  async (window) => {
    const { page } = window;
    await window.command("Welcome: Open Walkthrough...");
    await page.locator(".quick-input-list .label-name", { hasText: "Get started with symls" }).click();
    await page.locator(".monaco-button", { hasText: "Open the example" }).click();
    await window.sees(/✓ unlocked/);
    await window.screenshot("walkthrough");
    await window.clickLens("Debug");
    await window.seesVariable(/<Params> =\s*\(coin\)/);
    await shows(window.cursor, /^Ln 12,/);

    // The run still has the old text, in which this breakpoint is on line 19.
    await window.goTo(1, 1);
    await window.type("\n\n");
    await window.setBreakpoint(21);
    await window.goTo(1, 1);
    await window.clickDebugButton("Continue");
    await window.seesVariable(/<Events> =\s*\(\)/);
    await shows(window.cursor, /^Ln 21,/);

    await window.goTo(1, 1);
    await window.type("\n");
    await window.clickDebugButton("Restart");
    await shows(window.cursor, /^Ln 15,/);
  },
);
