import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Route } from "playwright-core";
import { type Playground, scenario } from "./playground";

/** With no limit on steps or time, only Stop can end a run. */
const noLimits = '[limits]\nmax-steps = 0\ntimeout = "1h"\n';

const endless = {
  "a.symbolverse": [
    "(REWRITE (RULE (READ (EXP \\go)) (WRITE (EXP on))) (RULE (READ (EXP on)) (WRITE (EXP \\go))))",
    "go",
  ],
  "a.symbolprose": ["(GRAPH (EDGE (SOURCE begin) (TARGET on)) (EDGE (SOURCE on) (TARGET on)))", "go"],
  "a.symploke": ["(define (spin) (spin))", "(spin)"],
  "a.symlah": ["again <callif 'yes' again>", ""],
} as const;

for (const [name, [text, input]] of Object.entries(endless)) {
  scenario(`an endless run of ${name} leaves the server free, and stops`, async (playground) => {
    const { page } = playground;
    await playground.open({ [name]: text, "symls.toml": noLimits });
    const [worker] = page.workers();
    await playground.run(input);
    await playground.sees("#run-view", "Running");
    await playground.editor.press("Control+End");
    await page.keyboard.type(" )>");
    await page.locator("#problem-list .error").first().waitFor();
    await page.keyboard.press("Control+z");
    await playground.has(text);
    await playground.run(input);
    await playground.sees("#run-view", "Running");
    await playground.click("Stop");
    await playground.sees(".runs", "Stopped");
    assert.deepEqual(page.workers(), [worker]);
    // A run posts a message to its own worker for each slice of time, and so shows whether it still goes on.
    await worker!.evaluate(async () => {
      let slices = 1;
      MessagePort.prototype.postMessage = new Proxy(Reflect.get(MessagePort.prototype, "postMessage"), {
        apply: (...call) => (slices++, Reflect.apply(...call) as unknown),
      });
      for (let round = 0; slices > 0; round++) {
        if (round === 60) {
          throw new Error("the run goes on");
        }
        slices = 0;
        await new Promise((resolve) => setTimeout(resolve, 1000));
      }
    });
  });
}

scenario("a run that grows for ever meets the tab's memory limit", async (playground) => {
  await playground.open({
    "a.symp": "(SYMP (FUNCTION grow (PARAMS x) (RESULT (CALL grow (x x x x x x x x)))))",
    "symls.toml": noLimits,
  });
  await playground.run("(CALL grow a)");
  await playground.sees("#run-view", "memory limit of 256MiB");
});

/** Each is a program with an example, around a nested part. */
const nested: Record<string, (nest: (opener: string) => string) => string> = {
  "a.symploke": (nest) => `; input: \`1\` output: \`1\`\n(define a 1)\n(define b ${nest("(list ")})`,
  "a.symp": (nest) => `// input: \`a\` output: \`a\`\n(SYMP (FUNCTION f (PARAMS a) (RESULT ${nest("(CONS a ")})))`,
  "a.symbolverse": (nest) => `/ input: \`a\` /\n(REWRITE (RULE (READ (EXP \\a)) (WRITE (EXP ${nest("(b ")}))))`,
  "a.symbolprose": (nest) =>
    `/ input: \`a\` /\n(GRAPH (EDGE (SOURCE begin) (MID (HOLD <Result> ${nest("(b ")})) (TARGET end)))`,
};

scenario("deep nesting does not overflow the browser's stack", async (playground) => {
  const toDepth = (depth: number) => (opener: string) => `${opener.repeat(depth)}a${")".repeat(depth)}`;
  for (const [name, program] of Object.entries(nested)) {
    await playground.open({ [name]: program(toDepth(240)) });
    await playground.sees(".verdict", /Passed|Ran/);
    await playground.paste(program(toDepth(9_000)));
    await playground.sees("#problem-list", "250");
  }
  await playground.open({ "b.symploke": "(defmacro again (x) `(list (again ,x)))\n(again 1)" });
  await playground.run("1");
  await playground.sees("#run-view", "expanding into itself");
  assert.equal(playground.workersStarted, 1);
});

async function crash({ page }: Playground): Promise<void> {
  const [worker] = page.workers();
  const closed = worker!.waitForEvent("close");
  await worker!.evaluate(() => {
    Object.assign(Reflect.get(globalThis, "symls") as object, {
      receive: () => {
        throw new Error("a crash for the test");
      },
    });
  });
  await page.keyboard.type(" ");
  await closed;
}

scenario("a dead worker is started again with all the text, but not for ever", async (playground) => {
  const { page } = playground;
  await playground.open({ "a.symploke": "(+ 1 2)" });
  await playground.sees(".result", "3");
  await playground.editor.press("Control+End");
  await page.clock.setFixedTime(0);
  for (const number of [10, 20]) {
    await page.keyboard.press("Enter");
    await crash(playground);
    await playground.sees(".notice", "started again");
    await page.keyboard.type(`(+ ${number} 1)`);
    await playground.sees(".result", String(number + 1));
  }
  await crash(playground);
  await playground.sees("#status", "has stopped");
  await page.keyboard.type("\n(+ 30 1)");
  await playground.click("Start again");
  await playground.sees(".result", "31");
  assert.equal((await playground.text()).replace(/\s+/g, " "), "(+ 1 2) (+ 10 1) (+ 20 1) (+ 30 1)");
});

scenario("the text can be edited while the server loads, and a failed download can be repeated", async (playground) => {
  const { page } = playground;
  const download = new Promise<Route>((resolve) => {
    void page.context().route("**/server-*", resolve, { times: 1 });
  });
  await playground.visit();
  await playground.choose("Projects", "Symploke", "New");
  await playground.editor.pressSequentially("(* 6 7)");
  await page.getByRole("progressbar").waitFor();
  await (await download).fulfill({ status: 503, body: "busy" });
  await playground.sees("#status", "failed with status 503");
  await playground.click("Start again");
  await playground.sees(".result", "42");
});

test("the site has at most 6 MB, compressed", () => {
  const sizes = fs.readdirSync("build/site").map((name) => gzipSync(fs.readFileSync(`build/site/${name}`)).length);
  const total = sizes.reduce((a, b) => a + b);
  assert.ok(total <= 6e6, `it has ${total} bytes`);
});
