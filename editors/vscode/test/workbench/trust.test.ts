import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { example, folderWith, symls } from "../support";
import { host } from "./host";
import { eventually, shows } from "./workbench";

const test = host();

/** A server of the workspace's choice, which notes each start in a file beside it. */
const chosen = path.join(
  folderWith({ server: `#!/bin/sh\necho "$1" >>"$0.starts"\nexec "${symls}" "$@"\n` }),
  "server",
);
const starts = () => (fs.existsSync(`${chosen}.starts`) ? fs.readFileSync(`${chosen}.starts`, "utf8") : "");

const settings = (server: string) => JSON.stringify({ "symls.server.path": server });
const files = { ".vscode/settings.json": settings(chosen), "guests.symp": example("symp/guests.symp") };

test("a workspace chooses the server only once it is trusted", { files, open: "guests.symp" }, async (window) => {
  const { page } = window;
  await window.sees(/✓ \(come in Grace\)/);
  await shows(page.locator(".statusbar"), /Restricted Mode/);
  assert.equal(starts(), "");

  await window.command("Workspaces: Manage Workspace Trust");
  await page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await eventually(() => assert.equal(starts(), "lsp\n"));

  await window.command("symls: Restart Server");
  await eventually(() => assert.equal(starts(), "lsp\nlsp\n"));
  await window.command("symls: Show Log");
  await window.seesOutput(/Starting \S+\/server$/m);

  const settingsFile = path.join(window.folder, ".vscode", "settings.json");
  fs.writeFileSync(settingsFile, settings("/no/such/symls"));
  await shows(window.notifications, /symls.server.path is "\/no\/such\/symls", but there is no such program/);
  fs.writeFileSync(settingsFile, settings(chosen));
  await window.open("guests.symp");
  await window.clickLens("Run example · passed");
  await shows(window.view.locator(".value"), /\(come in Grace\)/);
});
