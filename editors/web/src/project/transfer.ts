// Files from the user's disk, and back to it.

import { strToU8, zipSync } from "fflate";
import { type Project, type ProjectFile, mostBytes } from "./project";

/** Reads a file in the encodings that the command line takes. It fails with a message for the user. */
export async function readFile(file: File): Promise<ProjectFile> {
  if (file.size > mostBytes) {
    throw new Error(`${file.name} is larger than the ${mostBytes >> 20} MiB that the playground opens.`);
  }
  const content = await file.arrayBuffer().catch(() => {
    throw new Error(`${file.name} cannot be read. If it is a folder, add the files in it.`);
  });
  const text = decode(new Uint8Array(content));
  if (text.includes("\0")) {
    throw new Error(`${file.name} is not a text file.`);
  }
  return { name: file.name, text };
}

function decode(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function downloadFile({ name, text }: ProjectFile): void {
  download(name.slice(name.lastIndexOf("/") + 1), text);
}

/** An archive keeps the folders that imports name. */
export function downloadProject({ title, files }: Project): void {
  const entries = files.map(({ name, text }) => [`${title.replace(/\W+/g, "-")}/${name}`, strToU8(text)] as const);
  download(`${title}.zip`, zipSync(Object.fromEntries(entries)));
}

function download(name: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
