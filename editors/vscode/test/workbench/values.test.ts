import { example } from "../support";
import { host } from "./host";
import { shows } from "./workbench";

const test = host("--disable-workspace-trust");

const guests = { files: { "guests.symp": example("symp/guests.symp") }, open: "guests.symp" };

test("values show at the cursor, in a hover and while debugging", guests, async (window) => {
  await window.sees(/✓ \(come in Grace\)/);
  await window.command("View: Toggle Primary Side Bar Visibility");
  await window.goTo(23, 41);
  await window.press("Alt+Enter");
  await window.sees(/\(TAIL names\)+ ⇒ \(Grace Edsger\)/);

  await window.goTo(21, 37);
  await window.command("Show or Focus Hover");
  await shows(
    window.page.locator(".monaco-hover:visible"),
    /Seen 5 times in 2 examples, with 3 different values\.\s*From \(CALL answer-door Grace\).*\(Ada Grace Edsger\)/s,
  );
  await window.screenshot("values");
  await window.press("Escape");

  await window.setBreakpoint(23);
  await window.press("Control+Home");
  // The lenses of the first example are drawn only once the editor has scrolled up to them.
  const firstLenses = window.editor.locator(".codelens-decoration", { hasText: "Run all 2" });
  await firstLenses.locator("a", { hasText: "Debug" }).click();
  await window.sees(/\(EQ name \(HEAD names\)\).*name = Grace, names = \(Ada Grace Edsger\)/);
  await window.screenshot("inline-values");
});
