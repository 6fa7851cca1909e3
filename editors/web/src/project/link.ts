// A link holds a project in its fragment, which a browser sends to no host: JSON, in gzip, in URL-safe Base64.

import { type Project, asProject, mostBytes } from "./project";

const prefix = "#share=";

/** Browsers refuse URLs from about twice this length. */
const longestFragment = 500_000;

const damaged = "This link is damaged, or was cut short. Ask for it again.";
const oversized = `This link holds more than the ${mostBytes >> 20} MiB that the playground opens.`;

export function isShared(fragment: string): boolean {
  return fragment.startsWith(prefix);
}

export async function toFragment(project: Project): Promise<string> {
  const json = new Blob([JSON.stringify(project)]);
  const compressed = await new Response(json.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(compressed), (byte) => String.fromCharCode(byte)).join(""));
  if (json.size > mostBytes || base64.length > longestFragment) {
    throw new Error("These files are too large for a link. Download them instead.");
  }
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Fails with a message for the user. */
export async function fromFragment(fragment: string): Promise<Project> {
  let project: Project | undefined;
  try {
    const binary = atob(fragment.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/"));
    const compressed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const json = await readAtMost(compressed.stream().pipeThrough(new DecompressionStream("gzip")), mostBytes);
    project = asProject(JSON.parse(json));
  } catch (error) {
    throw new Error(error instanceof RangeError ? oversized : damaged, { cause: error });
  }
  if (!project) {
    throw new Error(damaged);
  }
  return project;
}

/** Stops at the limit, since a short link can expand to a thousand times its size. */
async function readAtMost(stream: ReadableStream<Uint8Array<ArrayBuffer>>, limit: number): Promise<string> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > limit) {
      await reader.cancel();
      throw new RangeError("the stream is too long");
    }
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
