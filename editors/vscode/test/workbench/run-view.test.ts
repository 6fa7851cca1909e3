import assert from "node:assert/strict";
import { example } from "../support";
import { host } from "./host";
import { type Workbench, eventually, shows } from "./workbench";

const test = host("--disable-workspace-trust");

async function screenshots(window: Workbench, name: string): Promise<void> {
  for (const theme of ["dark", "light"] as const) {
    await window.useTheme(theme);
    await window.view.locator(`body.vscode-${theme}`).waitFor();
    await window.screenshot(`${name}-${theme}`);
  }
}

const derivative = example("symbolverse/derivative.symbolverse");
const mistaken = {
  files: { "derivative.symbolverse": derivative.replace("(slope F x) (cos F)", "(slope F x) (sin F)") },
  open: "derivative.symbolverse",
};

test("the Run view marks a difference, steps, explains and repairs", mistaken, async (window) => {
  const { view } = window;
  await window.command("View: Toggle Primary Side Bar Visibility");
  await window.goTo(10, 1);
  await window.command("symls: Why: Explain the Example's Result");
  await shows(view.locator(".verdict"), /^✗ Failed after \d+ steps$/);
  await shows(view.locator(".value mark"), /^sin\ncos$/);
  await shows(view.locator(".headline"), /\S/);

  await view.locator(".verdict").click();
  await window.press("ArrowRight", "ArrowRight", "ArrowLeft");
  await shows(
    view.locator(".step .link, .step mark"),
    /^derivative.symbolverse:36:5\n\(slope \(sin \(\* x y\)\) y\)\n/,
  );
  await window.editor.locator('.view-overlays [class*="TextEditorDecorationType"]').first().waitFor();
  await screenshots(window, "run-view");

  await view.locator(".step .link").click();
  await shows(window.cursor, /^Ln 36, Col 5$/);
  await view
    .getByRole("button", { name: /^Apply: .*cos/ })
    .first()
    .click();
  await shows(view.locator(".verdict"), /^✓ Passed/);
  await window.sees(/\(slope \(sin F\) x\).*\(cos F\)/);
});

const long = `; input: \`(rows 60000)\`
(define (rows n)
  (let loop ((n n) (all '("<img src=x>")))
    (if (= n 0) all (loop (- n 1) (cons (list 'row (spin n 4) 'of 'many) all)))))
(define (spin n turns) (if (= turns 0) n (spin n (- turns 1))))
`;

test(
  "the Run view takes a huge result and a million steps",
  { files: { "rows.symploke": long }, open: "rows.symploke" },
  async (window) => {
    const { view } = window;
    await window.clickLens("Run example");
    await shows(view.locator(".verdict"), /^→ Ran in 1,\d{3},\d{3} steps$/);
    assert.ok((await view.locator(".row").count()) < 100);

    await view.locator(".value").click();
    await window.press("Home", "ArrowLeft");
    await shows(view.locator(".row"), /^\(\(row 1 of many\) …$/);
    await window.press("ArrowRight", "End");
    await shows(view.locator('.row[aria-selected="true"]'), /^ +"<img src=x>"\)$/);

    await view.getByLabel("Step number").fill("1000000");
    await window.press("Enter");
    await shows(view.locator(".step .variables"), /n\D*7369/);
    await eventually(async () => assert.equal(await view.getByLabel("Step", { exact: true }).inputValue(), "1000000"));
    assert.equal(await view.locator("img").count(), 0);
    await screenshots(window, "run-view-long");
  },
);

const rules = { files: { "derivative.symbolverse": derivative }, open: "derivative.symbolverse" };

test("the graph opens fitted and grouped, and can show only the path", rules, async (window) => {
  const { view } = window;
  const isFitted = (box: HTMLElement) => box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight;
  await window.clickLens("Show graph");
  await shows(view.locator(".node.folded"), /slope\s+8 rules/);
  assert.ok(await view.locator(".drawing").evaluate(isFitted));

  await view.locator(".node.folded", { hasText: "neg" }).click();
  await shows(view.locator(".node"), /\(neg \(neg F\)\)/);
  await screenshots(window, "graph-groups");
  await window.press("Enter");
  await view.locator(".node.unfolded").waitFor({ state: "detached" });

  await view.getByLabel("Only the path").check();
  await view.locator(".node:not(.taken)").first().waitFor({ state: "detached" });
  await shows(view.locator(".node"), /\(slope \(\* F G\) x\)/);
});
