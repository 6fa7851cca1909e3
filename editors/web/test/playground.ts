// The built site in real Chromium, served under a path of a plain static host.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Browser, BrowserContextOptions, ConsoleMessage, Locator, Page } from "playwright-core";
import { host } from "../scripts/host";
import { launch } from "./browser";

/** How long a test waits for anything, in milliseconds. It is long, for a loaded machine. */
const timeout = Number(process.env.TIMEOUT ?? 90_000);

let browser: Browser;
let site: Awaited<ReturnType<typeof host>>;

before(async () => {
  [browser, site] = await Promise.all([launch(), host(0, "/some/path/")]);
});

after(async () => {
  await browser.close();
  site.server.close();
});

export function fragmentOf(value: unknown): string {
  return `#share=${gzipSync(JSON.stringify(value)).toString("base64url")}`;
}

export class Playground {
  workersStarted = 0;

  constructor(readonly page: Page) {
    page.on("worker", () => this.workersStarted++);
  }

  get editor(): Locator {
    return this.page.locator(".cm-content:visible");
  }

  /** Opens the page, and does not wait for the server. */
  async visit(fragment = ""): Promise<void> {
    await this.page.goto(site.url + fragment);
    await this.editor.waitFor();
  }

  /** Opens some files as a shared link, and waits for the server. */
  async open(texts: Record<string, string>): Promise<void> {
    const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
    await this.visit(fragmentOf({ title: "Test", files, active: 0, input: "" }));
    await this.tab(files[0]!.name).waitFor();
    await this.ready();
  }

  ready(): Promise<void> {
    return this.page.locator("#status[data-kind=ready]").waitFor();
  }

  tab(name: string): Locator {
    return this.page.getByRole("tab", { name, exact: true });
  }

  click(name: string | RegExp): Promise<void> {
    return this.page.getByRole("button", { name, exact: true }).first().click();
  }

  /** Opens a menu, and takes the choice whose label starts with a text. */
  async choose(menu: string, label: string, group?: string): Promise<void> {
    await this.click(menu);
    const dialog = this.page.getByRole("dialog");
    const scope = group ? dialog.getByRole("region", { name: group, exact: true }) : dialog;
    await scope
      .getByRole("button", { name: new RegExp(`^${label}`) })
      .first()
      .click();
  }

  /** Waits until an element that is shown has a text. */
  sees(selector: string, text: string | RegExp): Promise<void> {
    return this.page.locator(`${selector}:visible`, { hasText: text }).first().waitFor();
  }

  /** Returns the text in the editor, without the results beside it. It must fit on the screen. */
  text(): Promise<string> {
    return this.editor.evaluate((content) => {
      const copy = content.cloneNode(true) as HTMLElement;
      copy.querySelectorAll(".result, .cm-placeholder").forEach((widget) => widget.remove());
      return Array.from(copy.children, (line) => line.textContent).join("\n");
    });
  }

  /** Waits until the editor has a text. */
  async has(expected: string): Promise<void> {
    const deadline = Date.now() + timeout;
    while ((await this.text()) !== expected && Date.now() < deadline) {
      await this.page.waitForTimeout(50);
    }
    assert.equal(await this.text(), expected);
  }

  /** Puts the cursor before the first place where a text stands. */
  async moveTo(text: string): Promise<void> {
    const lines = (await this.text()).split("\n");
    const line = lines.findIndex((candidate) => candidate.includes(text));
    assert.ok(line >= 0, `there is no ${text} in the editor`);
    await this.editor.focus();
    await this.editor.evaluate(
      (content, [line, column]) => {
        const texts = document.createTreeWalker(content.children[line]!, NodeFilter.SHOW_TEXT);
        while (texts.nextNode() && column >= texts.currentNode.textContent!.length) {
          column -= texts.currentNode.textContent!.length;
        }
        getSelection()!.collapse(texts.currentNode, column);
        return new Promise((resolve) => document.addEventListener("selectionchange", resolve, { once: true }));
      },
      [line, lines[line]!.indexOf(text)] as [number, number],
    );
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.editor.press("Control+a");
    await this.editor.press("Control+v");
  }

  async run(input: string): Promise<void> {
    await this.page.getByRole("textbox", { name: "Input" }).fill(input);
    await this.click("Run");
  }
}

/** A test may fail a download on purpose, and Chromium itself adds a style when typing replaces coloured text. */
function isHarmless(message: ConsoleMessage): boolean {
  const isBrowsersStyle = message.text().startsWith("Applying inline style") && !message.location().url.endsWith(".js");
  return isBrowsersStyle || message.text().startsWith("Failed to load resource");
}

type Body = (playground: Playground, newProfile: () => Promise<Playground>) => Promise<void>;

/** A test in a new browser profile. It also fails on an uncaught error, a breach of the policy or a foreign request. */
export function scenario(name: string, body: Body, options: BrowserContextOptions = {}): void {
  test(name, async (t) => {
    const faults: string[] = [];
    const newProfile = async () => {
      const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
      t.after(() => context.close());
      context.setDefaultTimeout(timeout);
      context.on("weberror", (error) => faults.push(String(error.error().stack ?? error.error())));
      context.on("console", (message) => {
        if (message.type() === "error" && !isHarmless(message)) {
          faults.push(message.text());
        }
      });
      context.on("request", (request) => {
        if (!request.url().startsWith(site.url) && !request.url().startsWith("blob:")) {
          faults.push(`a request for ${request.url()}`);
        }
      });
      return new Playground(await context.newPage());
    };
    const playground = await newProfile();
    try {
      await body(playground, newProfile);
    } catch (error) {
      await playground.page.screenshot({ path: `build/screenshots/failed-${name.replace(/\W+/g, "-")}.png` });
      t.diagnostic(faults.join("\n"));
      throw error;
    }
    assert.deepEqual(faults, []);
  });
}
