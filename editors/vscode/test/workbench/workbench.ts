import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { setTimeout } from "node:timers/promises";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long anything may take to come true. It is for a machine under heavy load, and costs nothing when tests pass. */
export const timeout = Number(process.env.TIMEOUT ?? 90_000);

/** Waits until a check does not throw. The check must only look: repeating an action would hide a lost key or click. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  for (const deadline = Date.now() + timeout; ; await setTimeout(250)) {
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
  await eventually(async () =>
    assert.match((await elements.allTextContents()).join("\n").replaceAll("\u00a0", " "), pattern),
  );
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

  get problems(): Locator {
    return this.page.locator('[id="status.problems"]');
  }

  get notifications(): Locator {
    return this.page.locator(".notification-list-item-message");
  }

  /** The page of the Run view or of the graph, whichever is in sight. */
  get view(): FrameLocator {
    return this.page.frameLocator("iframe.webview:visible").frameLocator("#active-frame");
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
    const sign = file ? this.editor.and(this.page.locator(".focused")) : this.page.locator(".explorer-item").first();
    await sign.waitFor({ timeout: 4 * timeout }); // loading the workbench is by far the slowest step
    // VS Code starts many of its parts when it is idle. Until then, a test's diff opens empty and stays so.
    const partsStarted = () => performance.getEntriesByName("code/didCreateWorkbenchContributions/3").length > 0;
    await eventually(async () => assert.ok(await this.page.evaluate(partsStarted)));
  }

  /** Waits until the editor's text, with its inlay hints and results, matches. */
  async sees(pattern: RegExp, editor = this.editor): Promise<void> {
    await eventually(async () => {
      const lines = await editor.locator(".view-line").evaluateAll(textOfLines);
      assert.match(
        lines
          .join("\n")
          .replaceAll("\u00a0", " ")
          .replace(/[\u200a-\u200c]/g, ""),
        pattern,
      );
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

  /** Types a text key by key, as fast as the page takes it. The editor is left to indent the lines. */
  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text.replace(/^ +/gm, ""));
  }

  /**
   * Takes a code action from the light bulb. VS Code looks for actions by itself 250 ms after the cursor moves or the
   * diagnostics are set, and that cancels a request made with Ctrl+. in between. The bulb holds a finished answer.
   */
  async takeAction(line: number, column: number, title: string): Promise<void> {
    const bulb = this.editor.locator('.lightBulbWidget:visible, [class*="codicon-gutter-lightbulb"]:visible').first();
    await this.press("Control+End"); // an empty line, which has no bulb
    await bulb.waitFor({ state: "detached" });
    await this.goTo(line, column);
    await bulb.click();
    const action = this.page.locator(".action-widget .monaco-list-row", { hasText: title });
    await action.hover({ force: true }); // a cover keeps clicks from the menu until the mouse has moved
    await action.click();
  }

  /** Runs a command from the palette, by its whole title. */
  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async open(file: string): Promise<void> {
    await this.pick(file, path.basename(file));
    await this.page.locator(".tab.active", { hasText: path.basename(file) }).waitFor();
    await this.editor.and(this.page.locator(`.focused[data-uri$="/${file}"]`)).waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.pick(`:${line}:${column}`, new RegExp(`line ${line}\\b`));
    await shows(this.cursor, new RegExp(`^Ln ${line}, Col ${column}\\b`));
    await this.editor.and(this.page.locator(".focused")).waitFor(); // or the next key would miss the editor
  }

  /** Replaces the text of the input box, once it is there, and accepts it. */
  async answer(title: string, text: string): Promise<void> {
    await this.page.locator(".quick-input-title", { hasText: title }).waitFor();
    await this.page.locator(".quick-input-box input").fill(text);
    await this.press("Enter");
  }

  /** Waits until the editor shows a text, and requires that saving it writes just that. */
  async saves(file: string, text: string): Promise<void> {
    await eventually(async () => {
      const lines = await this.editor.locator(".view-line").evaluateAll(sourceOfLines);
      assert.equal(lines.join("\n").replaceAll("\u00a0", " "), text);
    });
    await this.press("Control+s");
    await eventually(() => assert.equal(fs.readFileSync(path.join(this.folder, file), "utf8"), text));
    await this.page.locator(".tab.active:not(.dirty)").waitFor();
  }

  async setBreakpoint(line: number): Promise<void> {
    await this.goTo(line, 1);
    await this.press("F9");
    await this.editor.locator('.glyph-margin-widgets [class*="codicon-debug-breakpoint"]').first().waitFor();
  }

  async clickDebugButton(label: string): Promise<void> {
    await this.page.locator(`.action-label[aria-label^="${label}"]:not(.disabled):visible`).click();
  }

  async clickMenuItem(label: string): Promise<void> {
    await this.page.getByRole("menuitem", { name: label }).hover();
    await this.press("Enter");
  }

  async seesVariable(pattern: RegExp): Promise<void> {
    await shows(this.page.locator(".debug-variables .monaco-list-row"), pattern);
  }

  async useTheme(colorScheme: "light" | "dark"): Promise<void> {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === "light" ? "vs" : "vs-dark"}`).waitFor();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join("build", "screenshots", `${name}.png`), animations: "disabled" });
  }

  private async pick(typed: string, label: string | RegExp): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    const entry = widget.locator(".label-name").filter({ hasText: typeof label === "string" ? exactly(label) : label });
    await this.press("F1");
    await widget.locator(".quick-input-box input").fill(typed);
    await entry.first().click();
  }
}

/** Runs in the page. Returns the lines without their inlay hints. */
function sourceOfLines(lines: HTMLElement[]): string[] {
  const source = (line: HTMLElement) =>
    Array.from(line.querySelectorAll(":scope > span > span:not([class*=dyn-rule])"));
  return lines
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .map((line) =>
      source(line)
        .map((span) => span.textContent)
        .join(""),
    );
}

/** Runs in the page, which has lines in the order in which they were drawn, and results as generated content. */
function textOfLines(lines: HTMLElement[]): string[] {
  return lines
    .sort((a, b) => a.offsetTop - b.offsetTop)
    .map((line) => {
      const generated = Array.from(
        line.querySelectorAll("span"),
        (span) => /^"(.+)"$/.exec(getComputedStyle(span, "::after").content)?.[1],
      );
      return [line.textContent, ...generated.filter(Boolean)].join(" ");
    });
}

function exactly(text: string): RegExp {
  return new RegExp(`^${text.replace(/[^\w ]/g, "\\$&")}$`);
}
