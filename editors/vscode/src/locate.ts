import * as fs from "node:fs";
import * as path from "node:path";

/** Everything that decides which server runs. */
export interface Environment {
  /** The setting "symls.server.path", as the user and as the workspace give it. */
  userSetting?: string;
  workspaceSetting?: string;
  trusted: boolean;
  workspaceFolder?: string;
  extensionFolder: string;
  home: string;
  /** The environment's PATH. */
  searchPath: string;
}

const executableName = process.platform === "win32" ? "symls.exe" : "symls";

/** Returns the server's absolute path: from the setting, else in the extension, else on the PATH. Its errors are for the user. */
export function locateServer(at: Environment): string {
  const setting = ((at.trusted ? at.workspaceSetting : undefined) ?? at.userSetting ?? "").trim();
  if (setting !== "") {
    const found = firstExecutable(candidatesFor(setting, at));
    if (!found) {
      throw new Error(
        `The setting symls.server.path is "${setting}", but there is no such program. Correct it, or clear it.`,
      );
    }
    return found;
  }
  const found = firstExecutable([
    path.join(at.extensionFolder, "bin", executableName),
    ...onSearchPath(executableName, at),
  ]);
  if (!found) {
    throw new Error(
      "Cannot find symls: this package has none inside, and there is none on the PATH. " +
        "Install the .vsix for your platform, or set symls.server.path.",
    );
  }
  return found;
}

function candidatesFor(setting: string, at: Environment): string[] {
  if (path.isAbsolute(setting)) {
    return [setting];
  }
  if (/^~[/\\]/.test(setting)) {
    return [path.join(at.home, setting.slice(2))];
  }
  if (!/[/\\]/.test(setting)) {
    return onSearchPath(setting, at);
  }
  // Even the user's own setting must not lead to a program that an untrusted folder supplies.
  if (!at.trusted || at.workspaceFolder === undefined) {
    return [];
  }
  return [path.join(at.workspaceFolder, setting.replace(/^\$\{workspaceFolder\}/, ""))];
}

/** Leaves out relative entries, which could lead into the workspace. */
function onSearchPath(name: string, at: Environment): string[] {
  const folders = at.searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  return folders.map((folder) => path.join(folder, name));
}

function firstExecutable(files: string[]): string | undefined {
  return files.flatMap((file) => (process.platform === "win32" ? [file, `${file}.exe`] : [file])).find(isExecutable);
}

function isExecutable(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
