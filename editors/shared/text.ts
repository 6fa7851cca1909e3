const briefLength = 80;

/** Returns an input as one short line. */
export function brief(input: string): string {
  const characters = Array.from(input.trim().replace(/\s+/g, " "));
  if (characters.length > briefLength) {
    return `${characters.slice(0, briefLength - 1).join("")}…`;
  }
  return characters.join("") || "(no input)";
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
