// Builds build/site. Each file but the page has a hash in its name, so a cache never mixes two versions.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { type BuildOptions, build } from "esbuild";
import { readCatalog } from "./catalog";

const site = "build/site";
/** It is not named ".br", which a host may take for a content encoding. */
const server = "build/server.bin";
const inputs: string[] = [];

fs.rmSync(site, { recursive: true, force: true });

const goRoot = go("env", "GOROOT");
const serverWorker = await bundle("src/server/worker.ts", {
  alias: {
    "go-runtime": path.join(goRoot, "lib/wasm/wasm_exec.js"),
    "go-server": path.resolve(server),
    "brotli-decoder": "brotli-dec-wasm/web/bg.wasm",
  },
  loader: { ".bin": "file", ".wasm": "file" },
  define: { SERVER_SIZE: String(fs.statSync(server).size) },
});
const layoutWorker = await bundle("src/views/layout-worker.ts", {});
const script = await bundle("src/main.ts", {
  loader: { ".css": "text" },
  define: {
    CATALOG: JSON.stringify(readCatalog()),
    SERVER_WORKER: JSON.stringify(serverWorker),
    LAYOUT_WORKER: JSON.stringify(layoutWorker),
  },
});
const style = await bundle("src/page.css", {});
const page = fs.readFileSync("src/index.html", "utf8").replace("main.ts", script).replace("page.css", style);
fs.writeFileSync(path.join(site, "index.html"), page);
fs.copyFileSync("src/icon.svg", path.join(site, "icon.svg"));
fs.writeFileSync(path.join(site, "NOTICES.txt"), notices());

/** Returns the name of the bundle. */
async function bundle(entry: string, options: BuildOptions): Promise<string> {
  const { metafile } = await build({
    ...options,
    entryPoints: [entry],
    outdir: site,
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    metafile: true,
  });
  inputs.push(...Object.keys(metafile.inputs));
  const [output] = Object.entries(metafile.outputs).find(([, { entryPoint }]) => entryPoint === entry) ?? [];
  if (!output) {
    throw new Error(`esbuild made nothing of ${entry}`);
  }
  return path.basename(output);
}

function go(...args: string[]): string {
  return execFileSync("go", args, { encoding: "utf8", env: { ...process.env, GOOS: "js", GOARCH: "wasm" } }).trim();
}

/** Returns the licences of symls, and of all that the site is built from. */
function notices(): string {
  const folders = new Map([["Go", goRoot]]);
  const modules = go("list", "-deps", "-f", "{{with .Module}}{{.Path}}\t{{.Dir}}{{end}}", "./server");
  for (const [, name = "", folder = ""] of modules.matchAll(/^(.+)\t(.+)$/gm)) {
    folders.set(name, folder);
  }
  for (const [folder, name = ""] of inputs.join("\n").matchAll(/^.*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)) {
    folders.set(name, folder);
  }
  const notice = ([name, folder]: [string, string]) => {
    const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`== ${name}`, ...files.map((file) => fs.readFileSync(path.join(folder, file), "utf8"))].join("\n\n");
  };
  return [...folders].map(notice).join("\n\n");
}
