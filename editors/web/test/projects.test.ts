import assert from "node:assert/strict";
import * as fs from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { Playground, fragmentOf, scenario } from "./playground";

const mine = "(+ 1 1) ; my own work";

async function startOwnWork(playground: Playground): Promise<void> {
  await playground.visit();
  await playground.choose("Projects", "Symploke", "New");
  await playground.editor.fill(mine);
}

scenario("work survives a reload, an example and a link", async (playground) => {
  const { page } = playground;
  await startOwnWork(playground);
  await page.reload();
  await playground.has(mine);
  await playground.choose("Examples", "weather");
  await playground.tab("weather.symbolverse").waitFor();
  await playground.open({ "main.symploke": "(+ 2 2)" });
  await playground.editor.fill("(+ 3 3)");
  await page.reload();
  await playground.has("(+ 3 3)");
  await playground.choose("Projects", "New Symploke", "Saved in this browser");
  await playground.has(mine);
});

scenario("two browser tabs that change one project keep both versions", async (playground) => {
  await startOwnWork(playground);
  await playground.page.reload();
  const other = new Playground(await playground.page.context().newPage());
  await other.visit();
  await other.has(mine);
  for (const [tab, text] of [
    [other, "(+ 4 4)"],
    [playground, "(+ 5 5)"],
  ] as const) {
    await tab.editor.fill(text);
    await tab.page.reload();
  }
  await other.page.reload();
  await other.has("(+ 4 4)");
  await playground.has("(+ 5 5)");
});

scenario("a full storage is reported", async (playground) => {
  await playground.visit();
  await playground.page.evaluate(() => {
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(String(size), "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  });
  await playground.editor.fill(mine);
  await playground.sees(".notice", "not saved");
});

scenario("a shared link opens in a new browser profile", async (playground, newProfile) => {
  await playground.visit();
  await playground.choose("Examples", "derivative", "Symp");
  await playground.editor.press("Control+Home");
  await playground.page.keyboard.insertText("// größer 😀\n");
  await playground.page.getByRole("textbox", { name: "Input" }).fill("(CALL derive (* y x))");
  await playground.click("Share");
  await playground.click("Copy");
  await playground.sees("button", "Copied");
  const link = await playground.page.evaluate(() => navigator.clipboard.readText());

  const visitor = await newProfile();
  await visitor.page.goto(link);
  await visitor.tab("lib/lists.symp").waitFor();
  await visitor.sees(".cm-line", "größer 😀");
  await visitor.sees(".result.passed", "✓");
  await visitor.click("Run");
  await visitor.sees("#run-view .value", /^y$/);
});

scenario("a bad link gets a message, and leaves the work as it is", async (playground) => {
  const project = (...files: unknown[]) => fragmentOf({ title: "", files, active: 0, input: "" });
  const file = { name: "a.symp", text: "(SYMP)" };
  const links = [
    [project(file).slice(0, -12), "damaged"],
    ["#share=%%%", "damaged"],
    [fragmentOf(null), "damaged"],
    [project(), "damaged"],
    [project(file, file), "damaged"],
    [project({ name: "../a.symp", text: "" }), "damaged"],
    [project({ name: "a.symp", text: 1 }), "damaged"],
    [project({ name: "a.symp", text: " ".repeat(30e6) }), "more than the 1 MiB"],
  ] as const;
  await startOwnWork(playground);
  for (const [fragment, message] of links) {
    await playground.visit(fragment);
    await playground.sees(".notice.error", message);
    await playground.click("Close");
    await playground.has(mine);
  }
  await playground.page.goto("about:blank");
  await playground.visit(links[0][0]);
  await playground.sees(".notice.error", "damaged");
  await playground.has(mine);
});

scenario("a shared program's text stays text", async (playground) => {
  const { page } = playground;
  const markup = "<img src=x class=injected>";
  const text = `; ${markup} [a](x) ![b](x)\n(define (f) "${markup}")\n; input: \`(f)\` output: \`"${markup}!"\`\n`;
  const files = [{ name: `${markup}.symploke`, text }];
  await playground.visit(fragmentOf({ title: markup, files, active: 0, input: markup }));
  await page.locator(".result.failed").click();
  for (const place of ["#title", "#tabs", "#problem-list", "#run-view", ".result"]) {
    await playground.sees(place, markup);
  }
  await page.locator(".token-function").first().hover();
  await playground.sees(".cm-lsp-hover-tooltip", markup);
  assert.equal(await page.locator(".injected, .cm-tooltip a, .cm-tooltip img").count(), 0);
});

scenario("files can be dropped in and downloaded", async (playground) => {
  const { page } = playground;
  await playground.open({ "lib/a.symp": "(SYMP)", "a.symploke": "1" });
  const dropped = {
    "a.symploke": [...Buffer.from("\ufeff(+ 1 2) ; é", "utf16le")],
    "notes.txt": [...Buffer.from("(define a 1) ; é", "latin1")],
    "picture.png": [137, 80, 0, 0],
  };
  const dataTransfer = await page.evaluateHandle((dropped) => {
    const transfer = new DataTransfer();
    Object.entries(dropped).forEach(([name, bytes]) => transfer.items.add(new File([new Uint8Array(bytes)], name)));
    return transfer;
  }, dropped);
  await playground.editor.dispatchEvent("drop", { dataTransfer });
  await playground.sees(".notice", "picture.png is not a text file");
  await playground.tab("notes.symploke").waitFor();

  const download = async (label: string) => {
    const [file] = await Promise.all([page.waitForEvent("download"), playground.choose("More…", label)]);
    return { name: file.suggestedFilename(), content: fs.readFileSync(await file.path()) };
  };
  assert.deepEqual(await download("Download file"), {
    name: "notes.symploke",
    content: Buffer.from("(define a 1) ; é"),
  });
  const archive = unzipSync((await download("Download all")).content);
  assert.deepEqual(
    Object.entries(archive).map(([name, bytes]) => [name, strFromU8(bytes)]),
    [
      ["Test/lib/a.symp", "(SYMP)"],
      ["Test/a.symploke", "1"],
      ["Test/a-2.symploke", "(+ 1 2) ; é"],
      ["Test/notes.symploke", "(define a 1) ; é"],
    ],
  );
});
