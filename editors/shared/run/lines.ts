// Colours and folds the lines of a value that the server has laid out.

import { element } from "../dom";
import type { Line } from "../protocol";

/** The groups are a string, a parenthesis and any other atom. */
const tokenPattern = /("(?:[^"\\]|\\.)*"|(?<![^ (])'[^']*'(?![^ )]))|([()])|((?:#\\.|[^ ()])+)/g;
const numberPattern = /^[-+]?\d[\d./]*$/;

/** Returns a line's text in coloured spans, with its marked parts in `mark` elements. */
export function colour(line: Line): Node[] {
  let previous = "";
  return line.map((part, index) => {
    const container = element(index % 2 === 1 ? "mark" : "span");
    let end = 0;
    for (const { 0: text, 1: string, 2: parenthesis, index: start } of part.matchAll(tokenPattern)) {
      const kind = string ? "string" : parenthesis ? "parenthesis" : kindOfAtom(text, previous);
      container.append(part.slice(end, start), element("span", { class: kind }, text));
      end = start + text.length;
      previous = text;
    }
    container.append(part.slice(end));
    return container;
  });
}

function kindOfAtom(text: string, previous: string): string {
  if (numberPattern.test(text)) {
    return "number";
  }
  return previous === "(" ? "head" : "atom";
}

/** Returns for each line the index after the lines that are indented under it. */
export function foldEnds(lines: Line[]): number[] {
  const ends = lines.map(() => lines.length);
  const open: { index: number; indent: number }[] = [];
  lines.forEach(([start = ""], index) => {
    const indent = start.length - start.trimStart().length;
    for (let last = open.at(-1); last && last.indent >= indent; last = open.at(-1)) {
      ends[last.index] = index;
      open.pop();
    }
    open.push({ index, indent });
  });
  return ends;
}
