// How the parts of a drawn graph name places in the source. docs/graphs.md has the rules.

/** Lines and columns count from 1. */
export interface Place {
  uri: string;
  line: number;
  column: number;
}

/** A node or an edge. */
export interface Part {
  href: string;
  classes: string[];
}

export function parseHref(href: string): Place | undefined {
  const [, uri, line, column] = /^(.+)#L([1-9]\d*),([1-9]\d*)$/.exec(href) ?? [];
  return uri === undefined ? undefined : { uri, line: Number(line), column: Number(column) };
}

/** Returns the innermost of the parts whose code holds a place. */
export function partAt<P extends Part>(parts: P[], { uri, line, column }: Place): P | undefined {
  const here = [line, column];
  let best: { part: P; start: number[] } | undefined;
  for (const part of parts.filter(({ href }) => sameFile(parseHref(href)?.uri ?? "", uri))) {
    for (const name of part.classes.filter((name) => name.startsWith("range_"))) {
      const numbers = name.split("_").slice(1).map(Number);
      const [start, end] = [numbers.slice(0, 2), numbers.slice(2)];
      if (!isBefore(here, start) && isBefore(here, end) && (!best || isBefore(best.start, start))) {
        best = { part, start };
      }
    }
  }
  return best?.part;
}

function isBefore([line = 0, column = 0]: number[], [otherLine = 0, otherColumn = 0]: number[]): boolean {
  return line < otherLine || (line === otherLine && column < otherColumn);
}

/** The server and VS Code escape different characters. */
function sameFile(uri: string, other: string): boolean {
  return decodeURIComponent(uri) === decodeURIComponent(other);
}
