// The worker that runs the language server. Its other half is in Go, in editors/web/server.

import "go-runtime";
import startBrotli, { decompress } from "brotli-dec-wasm/web";
import brotliUrl from "brotli-decoder";
import serverUrl from "go-server";
import { messageOf } from "../../../shared/text";
import type { FromWorker, ToWorker } from "./messages";

declare const SERVER_SIZE: number;

declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** What Go adds to the global object "symls". The functions on files return an error's text, or "". */
interface Exports {
  receive(message: string): void;
  createFile(path: string): string;
  removeFile(path: string): string;
  nameFor(name: string, text: string): string;
}

const post = (message: FromWorker) => postMessage(message);
const fail = (error: unknown) => post({ kind: "failed", reason: messageOf(error) });

let started: Promise<Exports> | undefined;

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === "start") {
    started = start(data.module);
  }
  // Messages that come while the server loads wait here, in order.
  started?.then((server) => handle(server, data)).catch(fail);
});

function handle(server: Exports, message: ToWorker): void {
  switch (message.kind) {
    case "lsp":
      server.receive(message.message);
      break;
    case "createFile":
    case "removeFile": {
      const problem = server[message.kind](message.path);
      if (problem) {
        console.error(`${message.kind} ${message.path}: ${problem}`);
      }
      break;
    }
    case "nameFor":
      message.reply.postMessage(server.nameFor(message.name, message.text));
      break;
    case "ping":
      post({ kind: "pong" });
  }
}

async function start(compiled?: WebAssembly.Module): Promise<Exports> {
  const module = compiled ?? (await compile());
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  const symls = { send: (message: string) => post({ kind: "lsp", message }) };
  Object.assign(globalThis, { symls });
  go.run(instance).then(() => fail("it has exited"), fail);
  post({ kind: "ready", module });
  return symls as typeof symls & Exports;
}

async function compile(): Promise<WebAssembly.Module> {
  const [compressed] = await Promise.all([download(serverUrl, reportProgress()), startDecompressor()]);
  return WebAssembly.compile(decompress(compressed) as Uint8Array<ArrayBuffer>);
}

async function startDecompressor(): Promise<void> {
  await startBrotli({ module_or_path: await download(brotliUrl, new TransformStream()) });
}

function reportProgress(): TransformStream<Uint8Array, Uint8Array> {
  let received = 0;
  return new TransformStream({
    transform(chunk, controller) {
      received += chunk.length;
      post({ kind: "progress", fraction: received / SERVER_SIZE });
      controller.enqueue(chunk);
    },
  });
}

async function download(url: string, through: TransformStream<Uint8Array, Uint8Array>): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok || !response.body) {
    throw new Error(`the download of ${url} failed with status ${response.status}`);
  }
  return new Uint8Array(await new Response(response.body.pipeThrough(through)).arrayBuffer());
}
