import * as fs from "node:fs";
import * as path from "node:path";
import { type Browser, chromium } from "playwright-core";

/** Starts the system's Chromium, cut off from all hosts but loopback. */
export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath) {
    throw new Error("there is no chromium on the PATH: install it, or set CHROMIUM");
  }
  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath, args });
}
