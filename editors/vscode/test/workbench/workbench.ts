import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long anything may take to come true. It is for a machine under heavy load, and costs nothing when tests pass. */
export const patience = Number(process.env.PATIENCE ?? 90_000);

/** Tries something until it does not throw. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  for (const deadline = Date.now() + patience; ; await setTimeout(250)) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
    }
  }
}

/** Waits until some elements' text, with plain spaces and a line for each element, matches. */
export async function shows(elements: Locator, pattern: RegExp): Promise<void> {
  await eventually(async () => assert.match((await elements.allTextContents()).join("\n").replaceAll("\u00a0", " "), pattern));
}

/** One window of VS Code, and what a user does in it. */
export class Workbench {
  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {}

  get editor(): Locator {
    return this.page.locator(".editor-instance > .monaco-editor").first();
  }

  get language(): Locator {
    return this.page.locator('[id="status.editor.mode"]');
  }

  get cursor(): Locator {
    return this.page.locator('[id="status.editor.selection"]');
  }

  get notifications(): Locator {
    return this.page.locator(".notification-list-item-message");
  }

  get graph(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  lens(title: string): Locator {
    return this.editor.locator(".codelens-decoration a", { hasText: new RegExp(`^${title.replaceAll(" ", "\\s")}`) });
  }

  /** Clicks the topmost lens whose title starts so. */
  async clickLens(title: string): Promise<void> {
    const lenses = this.lens(title).filter({ visible: true });
    await lenses.first().waitFor();
    const tops = await lenses.evaluateAll((all) => all.map((lens) => lens.getBoundingClientRect().top));
    await lenses.nth(tops.indexOf(Math.min(...tops))).click();
  }

  async ready(file?: string): Promise<void> {
    await (file ? this.editor.locator(".view-line").first() : this.page.locator(".explorer-item").first()).waitFor();
  }

  /** Waits until the editor's text, with its inlay hints and results, matches. */
  async sees(pattern: RegExp, editor = this.editor): Promise<void> {
    await eventually(async () => {
      const lines = await editor.locator(".view-line").evaluateAll(textOfLines);
      assert.match(lines.join("\n").replaceAll("\u00a0", " ").replace(/[\u200a-\u200c]/g, ""), pattern);
    });
  }

  async seesOutput(pattern: RegExp): Promise<void> {
    await this.sees(pattern, this.page.locator(".output-view .monaco-editor"));
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Takes the first quick fix at the cursor. VS Code drops the request if the light bulb makes one, so this asks until it works. */
  async takeQuickFix(title: string): Promise<void> {
    await eventually(async () => {
      await this.press("Escape", "Control+.");
      await this.page.locator(".action-widget .monaco-list-row.focused", { hasText: title }).waitFor({ timeout: 5000 });
    });
    await this.press("Enter");
  }

  /** Runs a command from the palette, by its whole title. */
  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async open(file: string): Promise<void> {
    await this.pick(file, path.basename(file));
    await this.page.locator(".tab.active", { hasText: path.basename(file) }).waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, new RegExp(`line ${line}\\b`));
    await shows(this.cursor, new RegExp(`^Ln ${line}, Col ${column}\\b`));
  }

  /** Replaces the text of the input box, once it is there, and accepts it. */
  async answer(title: string, text: string): Promise<void> {
    await this.page.locator(".quick-input-title", { hasText: title }).waitFor();
    await this.page.locator(".quick-input-box input").fill(text);
    await this.press("Enter");
  }

  /** Saves the open file, and waits until it holds a text. */
  async saves(file: string, text: string): Promise<void> {
    await eventually(async () => {
      await this.press("Control+s");
      assert.equal(fs.readFileSync(path.join(this.folder, file), "utf8"), text);
    });
  }

  async useTheme(colorScheme: "light" | "dark"): Promise<void> {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === "light" ? "vs" : "vs-dark"}`).waitFor();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join("build", "screenshots", `${name}.png`), animations: "disabled" });
  }

  /** The list is made when it opens, and closes when something else takes the focus, so this starts again until it works. */
  private async pick(typed: string, label: string | RegExp): Promise<void> {
    const timeout = 5000;
    const widget = this.page.locator(".quick-input-widget");
    const entry = widget.locator(".label-name").filter({ hasText: typeof label === "string" ? exactly(label) : label });
    await eventually(async () => {
      await this.press("F1");
      await widget.locator(".quick-input-box input").fill(typed, { timeout });
      await entry.first().waitFor({ timeout });
    });
    await entry.first().click();
  }
}

/** Runs in the page, which has lines in the order in which they were drawn, and results as generated content. */
function textOfLines(lines: HTMLElement[]): string[] {
  return lines
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .map((line) => {
      const generated = Array.from(line.querySelectorAll("span"), (span) => /^"(.+)"$/.exec(getComputedStyle(span, "::after").content)?.[1]);
      return [line.textContent, ...generated.filter(Boolean)].join(" ");
    });
}

function exactly(text: string): RegExp {
  return new RegExp(`^${text.replace(/[^\w ]/g, "\\$&")}$`);
}
