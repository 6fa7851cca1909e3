// The tests run in editors/vscode.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";

export const symls = path.resolve("build", "symls");
export const examples = path.resolve("..", "..", "examples");

export function example(name: string): string {
  return fs.readFileSync(path.join(examples, name), "utf8");
}

/** Makes a folder with some files, which is removed when the tests end. A file that starts with "#!" can be run. */
export function folderWith(files: Record<string, string>): string {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(scratch, "f")));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return folder;
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "symls-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
