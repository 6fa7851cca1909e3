// Prints the playground's table in docs/performance.md: bench.js [RUNS]

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { toFragment } from "../src/project/link";
import { launch } from "../test/browser";
import { host } from "./host";

const runs = Number(process.argv[2] ?? 3);

/** Programs in bench/programs, with their inputs. */
const programs = {
  "symbolverse/fibonacci.symbolverse": "(lastDigitOfFibonacci 2 9)",
  "symbolprose/reverse.symbolprose": "11110100001001000000",
  "symp/reverse.symp": "(CALL main (i i i i i i i i i i i i i i i i i i i))",
  "symploke/fibonacci.symploke": "(fibonacci 34)",
  "symlah/count.symlah": "rounds=1000000",
};

const settings = { name: "symls.toml", text: '[limits]\nmax-steps = 0\ntimeout = "10m"\n' };

const [browser, site] = await Promise.all([launch(), host(0)]);
try {
  const sizes = fs.readdirSync("build/site").map((name) => gzipSync(fs.readFileSync(`build/site/${name}`)).length);
  console.log("| Work | Playground | Native | Ratio |\n|---|--:|--:|--:|");
  console.log(`| all files, with gzip | ${(sizes.reduce((a, b) => a + b) / 1e6).toFixed(2)} MB | | |`);
  console.log(`| first visit, to the editor | ${await median(() => timeFirstVisit(".cm-content"))} ms | | |`);
  console.log(`| first visit, to diagnostics | ${await median(() => timeFirstVisit("#problem-list li"))} ms | | |`);
  for (const [name, input] of Object.entries(programs)) {
    await compare(path.join("../../bench/programs", name), input);
  }
} finally {
  await browser.close();
  site.server.close();
}

async function median(measure: () => Promise<number> | number): Promise<number> {
  const times: number[] = [];
  while (times.length < runs) {
    times.push(await measure());
  }
  return Math.round(times.sort((a, b) => a - b)[runs >> 1] ?? NaN);
}

/** Opens a page in a new profile, so that nothing is cached. */
async function inNewProfile(fragment: string, measure: (page: Page) => Promise<number>): Promise<number> {
  const page = await browser.newPage();
  page.setDefaultTimeout(600_000);
  await page.goto(site.url + fragment, { waitUntil: "commit" });
  return measure(page).finally(() => page.close());
}

/** Returns the page's own clock at the first frame in which an element exists. */
async function timeOf(page: Page, selector: string): Promise<number> {
  return page.evaluate(async (selector) => {
    const find = (root?: ParentNode | null) => root?.querySelector(selector);
    while (!find(document) && !find(document.getElementById("editors")?.shadowRoot)) {
      await new Promise(requestAnimationFrame);
    }
    return performance.now();
  }, selector);
}

function timeFirstVisit(selector: string): Promise<number> {
  return inNewProfile("", (page) => timeOf(page, selector));
}

async function compare(file: string, input: string): Promise<void> {
  let expected = "";
  const native = await median(() => {
    const start = performance.now();
    expected = execFileSync("build/symls", ["run", "--max-steps", "0", file, input], { encoding: "utf8" });
    return performance.now() - start;
  });
  const name = path.basename(file);
  const files = [{ name, text: fs.readFileSync(file, "utf8") }, settings];
  const fragment = await toFragment({ title: name, files, active: 0, input });
  const ours = await median(() => inNewProfile(fragment, (page) => timeRun(page, expected)));
  console.log(`| \`${name}\` | ${ours} ms | ${native} ms | ${(ours / native).toFixed(1)} |`);
}

async function timeRun(page: Page, expected: string): Promise<number> {
  await page.locator("#problem-note", { hasText: "Not checked" }).waitFor({ state: "detached" });
  await page.locator("#status[data-kind=ready]").waitFor();
  const start = await page.locator("#run").evaluate((button: HTMLElement) => {
    button.click();
    return performance.now();
  });
  const end = await timeOf(page, "[aria-busy=false] .verdict:not(.passed)");
  const withoutSpace = (text: string | null) => text?.replace(/\s/g, "");
  assert.equal(withoutSpace(await page.locator(".result-column .value").textContent()), withoutSpace(expected));
  return end - start;
}
