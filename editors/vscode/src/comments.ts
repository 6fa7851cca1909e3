// Symbolverse's and Symbolprose's comments, which no language configuration can describe: "/.../" ends on its own line
// and cannot hold a slash, so anything else needs a fence.

const fence = /^\s*\/\/\/(\/\/)*\s*$/;
const oneLineComment = /^(\s*)\/ ?([^/]*?) ?\/\s*$/;

/** Tells whether a Symbolprose program is in the 2025 dialect, whose comments are C's. */
export function hasCStyleComments(text: string): boolean {
  return /\(\s*(SOURCE\s+BEGIN|INSTR|COMPUTE)[\s()]/.test(text) && !/\(\s*SOURCE\s+begin\s*\)/.test(text);
}

/** Comments out some lines, or uncomments them if they are comments already. */
export function toggleSlashComment(lines: string[]): string[] {
  const [first = ""] = lines;
  const closingFence = lines.findIndex((line, i) => i > 0 && line.trimEnd() === first.trimEnd());
  if (fence.test(first) && closingFence === lines.length - 1) {
    return lines.slice(1, -1);
  }
  const written = lines.filter(hasText);
  if (written.every((line) => oneLineComment.test(line))) {
    return lines.map((line) => line.replace(oneLineComment, "$1$2"));
  }
  if (!written.some((line) => line.includes("/"))) {
    return lines.map((line) => (hasText(line) ? `${indentOf(line)}/ ${line.trim()} /` : line));
  }
  let run = "///";
  while (lines.some((line) => line.trimStart().startsWith(run))) {
    run += "//";
  }
  const border = indentOf(written[0] ?? "") + run;
  return [border, ...lines, border];
}

/** The same, with "//". */
export function toggleLineComment(lines: string[]): string[] {
  if (lines.filter(hasText).every((line) => line.trimStart().startsWith("//"))) {
    return lines.map((line) => line.replace(/\/\/ ?/, ""));
  }
  return lines.map((line) => (hasText(line) ? `${indentOf(line)}// ${line.trimStart()}` : line));
}

function hasText(line: string): boolean {
  return line.trim() !== "";
}

function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}
