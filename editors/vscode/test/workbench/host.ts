// Real VS Code: code-server with the built .vsix installed, seen through Chromium.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { after, before, test } from "node:test";
import { type BrowserContext, chromium } from "playwright-core";
import { folderWith } from "../support";
import { Workbench, timeout } from "./workbench";

/** These keep welcome pages, tips and chat out of the way. No editor setting is here: the tests type with the defaults. */
const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "workbench.editor.useModal": "off",
  "workbench.hover.delay": 3_600_000,
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "debug.internalConsoleOptions": "neverOpen",
  "git.enabled": false,
  "files.autoSave": "off", // as on the desktop
  "window.autoDetectColorScheme": true,
  "security.workspace.trust.startupPrompt": "never",
};

interface Scene {
  files: Record<string, string>;
  /** The file that is open at the start. */
  open?: string;
  size?: { width: number; height: number };
}

type Body = (window: Workbench) => Promise<void>;

/** Starts VS Code for the tests of one file. Returns a function that declares a test, with a window and a folder of its own. */
export function host(...flags: string[]): (name: string, scene: Scene, body: Body) => void {
  let server: ChildProcess | undefined;
  let browser: BrowserContext | undefined;
  let address = "";

  const stopServer = () => {
    if (server?.pid !== undefined && server.exitCode === null) {
      process.kill(-server.pid, "SIGKILL"); // its group, with the extension hosts
    }
    server = undefined;
  };
  process.prependListener("exit", stopServer);
  ["SIGINT", "SIGTERM"].forEach((signal) => process.on(signal, () => process.exit(1)));

  before(async () => {
    server = startServer(flags);
    [address, browser] = await Promise.all([addressOf(server), startBrowser()]);
  });
  after(async () => {
    await browser?.close();
    stopServer();
  });

  const play = async (name: string, { files, open, size = { width: 1280, height: 760 } }: Scene, body: Body) => {
    const inProject = Object.entries(files).map(([name, text]) => [`project/${name}`, text] as const);
    const folder = path.join(folderWith(Object.fromEntries(inProject)), "project");
    const query = new URLSearchParams({ folder });
    if (open) {
      query.set(
        "payload",
        JSON.stringify([["openFile", `vscode-remote://${new URL(address).host}${path.join(folder, open)}`]]),
      );
    }
    const page = await (browser as BrowserContext).newPage();
    page.setDefaultTimeout(timeout);
    await page.setViewportSize(size);
    const window = new Workbench(page, folder);
    try {
      await page.goto(`${address}?${query.toString()}`, { waitUntil: "commit" });
      await window.ready(open);
      await body(window);
    } catch (error) {
      await window.screenshot(`failed ${name}`.replace(/\W+/g, "-"));
      throw error;
    } finally {
      await page.goto("about:blank"); // lets the extension host end
      await page.close();
    }
  };

  return (name, scene, body) => void test(name, { timeout: 20 * timeout }, () => play(name, scene, body));
}

function startServer(flags: string[]): ChildProcess {
  const installed = process.env.CODE_SERVER;
  if (!installed) {
    throw new Error("CODE_SERVER is not set: use make test");
  }
  const home = folderWith({ "data/User/settings.json": JSON.stringify(quietSettings), "config.yaml": "auth: none\n" });
  const node = path.join(installed, "node", "bin", "node");
  const entry = [
    path.join(installed, "server", "out", "node", "entry.js"),
    ...["--config", path.join(home, "config.yaml"), "--user-data-dir", path.join(home, "data")],
    ...["--extensions-dir", path.join(home, "extensions")],
  ];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync(node, [...entry, "--install-extension", path.resolve("build", "symls.vsix")], { env, stdio: "pipe" });
  const serve = [
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
    ...flags,
  ];
  return spawn(node, [...entry, ...serve], { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = "";
    const read = (data: Buffer) => {
      log += data.toString();
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/.exec(log)?.[1];
      if (address) {
        resolve(address);
      }
    };
    server.stdout?.on("data", read);
    server.stderr?.on("data", read);
    void once(server, "exit").then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });
}

/** The windows share a new profile, whose cache spares them loading the workbench again. */
function startBrowser(): Promise<BrowserContext> {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) {
    throw new Error("there is no chromium on the PATH: install it, or set CHROMIUM");
  }
  const args = [
    ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
    ...["--disable-background-networking", "--disable-component-update"],
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  ];
  const permissions = ["clipboard-read", "clipboard-write"];
  return chromium.launchPersistentContext(folderWith({}), {
    executablePath,
    args,
    permissions,
    colorScheme: "dark",
    timeout,
  });
}
