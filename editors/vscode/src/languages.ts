// Which files are ours. This runs before any server does, and a test holds it to the same answers as the server's.

import * as path from "node:path";
import { symlahKeywords } from "./symlah-keywords";

/** The languages that programs are written in. */
export const programLanguages = ["symbolverse", "symbolprose", "symp", "symploke", "symlah"];

/** Those, and the files that hold an example's input or output. */
export const allLanguages = [...programLanguages, "sexpr"];

/** The files that are programs whatever they hold. */
export const programGlob = "**/*.{symbolverse,symbolprose,spr,symp,symploke,splk,symlah}";

const sampleSize = 64 << 10;

const languageByFirstForm = new Map([
  ["REWRITE", "symbolverse"],
  ["FETCH", "symbolverse"],
  ["FILE", "symbolverse"],
  ["GRAPH", "symbolprose"],
  ["SYMP", "symp"],
]);

const slashComment = /\s+|(\/\/\/(?:\/\/)*)[ \t]*[\r\n][^]*?^[ \t]*\1[ \t]*$|\/[^/\r\n]*\//my;
const cStyleComment = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** Keeps a Symbolverse file ours while a mistake near its start hides the first form. */
const looksLikeRules = /^[ \t]*\(\s*REWRITE\s|\(\s*READ\s*\(\s*EXP\s/m;

const symlahComment = /\s+|#.*/y;
const symlahStatement = new RegExp(
  String.raw`^(?:[\p{L}\d]+[ \t]*(?:\[[^\]\r\n]*\][ \t]*)?)?<[ \t]*(?:${symlahKeywords.join("|")})(?:[ \t].*)?>`,
  "iu",
);

/** Tells whether a file may be ours although its name does not say so: ".sv" is also SystemVerilog's. */
export function dependsOnContent(fileName: string): boolean {
  return [".sv", ""].includes(extensionOf(fileName));
}

/** Returns the language of a file for which `dependsOnContent` holds, if it is one of ours. */
export function languageByContent(fileName: string, text: string): string | undefined {
  const sample = text.slice(0, sampleSize);
  const language = firstFormLanguage(sample, slashComment) ?? firstFormLanguage(sample, cStyleComment);
  if (extensionOf(fileName) === ".sv") {
    return language === "symbolverse" || looksLikeRules.test(sample) ? "symbolverse" : undefined;
  }
  return language ?? (symlahStatement.test(skip(sample, symlahComment)) ? "symlah" : undefined);
}

/** To Node, a name like ".profile" has no extension. To the server it is all extension. */
function extensionOf(fileName: string): string {
  return /\.[^.]*$/.exec(path.basename(fileName))?.[0].toLowerCase() ?? "";
}

function firstFormLanguage(text: string, comment: RegExp): string | undefined {
  const form = skip(text, comment);
  const head = form.startsWith("(") ? /^[^\s()/"]+/.exec(skip(form.slice(1), comment)) : null;
  return head ? languageByFirstForm.get(head[0]) : undefined;
}

/** Returns what follows the matches of a sticky pattern at the start of a text. */
function skip(text: string, pattern: RegExp): string {
  let offset = 0;
  pattern.lastIndex = 0;
  while (pattern.test(text)) {
    offset = pattern.lastIndex;
  }
  return text.slice(offset);
}
