// Packages the extension: node scripts/build.mjs --version 1.2.3 --out FILE.vsix [--server PROGRAM --target linux-x64]
// --notices names a file with the licences of what the server is built from.

import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const text = { type: "string" };
const options = { version: text, out: text, server: text, target: text, notices: text };
const { version, out, server, target, notices: serverNotices } = parseArgs({ options }).values;
if (!version || !out || Boolean(server) !== Boolean(target)) {
  throw new Error("give --version and --out, and both or neither of --server and --target");
}

const root = path.dirname(import.meta.dirname);
const repository = path.join(root, "..", "..");
const stage = fs.mkdtempSync(path.join(os.tmpdir(), "symls-vsix-"));
process.on("exit", () => fs.rmSync(stage, { recursive: true }));

const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
manifest.contributes.configurationDefaults = byLanguage(manifest.contributes.configurationDefaults);
const copy = (from, to) => fs.cpSync(from, path.join(stage, to), { recursive: true });

const shared = {
  absWorkingDir: root,
  outdir: path.join(stage, "out"),
  bundle: true,
  minify: true,
  keepNames: true,
  metafile: true,
};
const { metafile } = await build({
  ...shared,
  entryPoints: { extension: "src/extension.ts", worker: "src/views/worker.ts" },
  platform: "node",
  target: "node20",
  external: ["vscode"],
});
await build({ ...shared, entryPoints: ["webview/page.ts", "webview/page.css"], target: "es2022" });

for (const name of ["README.md", "languages", "snippets", "walkthrough"]) {
  copy(path.join(root, name), name);
}
for (const grammar of manifest.contributes.grammars) {
  copy(path.join(repository, "grammars", "textmate", path.basename(grammar.path)), grammar.path);
}
copy(path.join(repository, "examples", "symbolprose", "turnstile.symbolprose"), "examples/turnstile.symbolprose");
copy(path.join(repository, "LICENSE"), "LICENSE");
if (server) {
  copy(server, path.join("bin", target.startsWith("win32") ? "symls.exe" : "symls"));
}
if (serverNotices) {
  copy(serverNotices, "bin/NOTICES.txt");
}
fs.writeFileSync(path.join(stage, "NOTICES.txt"), notices(Object.keys(metafile.inputs)));

const files = fs
  .readdirSync(stage, { withFileTypes: true })
  .map((entry) => entry.name + (entry.isDirectory() ? "/**" : ""));
fs.writeFileSync(
  path.join(stage, "package.json"),
  JSON.stringify({ ...manifest, version, files, devDependencies: undefined }, null, 2),
);
fs.mkdirSync(path.dirname(out), { recursive: true });
await createVSIX({
  cwd: stage,
  packagePath: path.resolve(out),
  target,
  dependencies: false,
  allowMissingRepository: true,
});

/**
 * Splits defaults under a key such as "[a][b]" into "[a]" and "[b]". VS Code does not apply the first kind to an editor
 * that is open before the extension has loaded, as one is at each start.
 */
function byLanguage(defaults) {
  const split = {};
  for (const [languages, settings] of Object.entries(defaults)) {
    for (const language of languages.match(/\[.*?\]/g) ?? [languages]) {
      split[language] = { ...split[language], ...settings };
    }
  }
  return split;
}

/** Returns the licences of the packages that some bundled files came from. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notice = (folder) => {
    const read = (name) => fs.readFileSync(path.join(root, folder, name), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const texts = fs.readdirSync(path.join(root, folder)).filter((file) => /^licen[cs]e/i.test(file));
    return [`== ${name} ${version} (${license})`, ...texts.map(read)].join("\n\n");
  };
  return [...folders].sort().map(notice).join("\n\n");
}
