import assert from "node:assert/strict";
import { scenario } from "./playground";

const viewports = { wide: { width: 1280, height: 760 }, narrow: { width: 375, height: 720 } };

for (const [width, viewport] of Object.entries(viewports)) {
  for (const colorScheme of ["light", "dark"] as const) {
    scenario(
      `the page fits a ${width} ${colorScheme} window`,
      async (playground) => {
        const { page } = playground;
        const shoot = async (suffix: string) => {
          await page.screenshot({ path: `build/screenshots/${width}-${colorScheme}${suffix}.png`, fullPage: true });
          assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
        };
        await playground.visit();
        await playground.sees(".fix", "hello");
        await playground.sees(".why .headline", /./);
        await shoot("");
        await playground.choose("Examples", "turnstile");
        await playground.tab("Graph").click();
        await playground.sees("#graph-view .node.taken", "unlocked");
        await shoot("-graph");
        await playground.click("Examples");
        await shoot("-examples");
      },
      { viewport, colorScheme },
    );
  }
}
