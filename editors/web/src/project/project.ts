/** The files that are open together. It is what is saved and what is shared. */
export interface Project {
  title: string;
  files: ProjectFile[];
  /** The index of the file that is shown. */
  active: number;
  /** The text in the input box. */
  input: string;
}

export interface ProjectFile {
  /** A relative path, with slashes. */
  name: string;
  text: string;
}

export const mostFiles = 50;

/** The most bytes in a file that is added, and in all that a link holds. A browser stores about five times this. */
export const mostBytes = 1 << 20;

const longestName = 100;

/** Returns why a file cannot have a name beside those of the other files, if it cannot. */
export function problemWithName(name: string, others: string[]): string | undefined {
  if (name.split("/").some((part) => ["", ".", ".."].includes(part.trim()))) {
    return "Write a name such as main.symp or lib/lists.symp.";
  }
  if (/[\\:\p{C}]/u.test(name)) {
    return "A name cannot have a backslash, a colon or an invisible character.";
  }
  if (name.length > longestName) {
    return `A name can have at most ${longestName} characters.`;
  }
  if (others.includes(name)) {
    return `There is already a file named ${name}.`;
  }
  const clash = others.find((other) => other.startsWith(`${name}/`) || name.startsWith(`${other}/`));
  return clash && `A file and a folder cannot have the same name, as this and ${clash} would need.`;
}

/** Returns a name that none of the others has, by adding a number if need be. */
export function unusedName(name: string, others: string[]): string {
  let candidate = name;
  for (let number = 2; others.includes(candidate); number++) {
    candidate = name.replace(/(\.[^./]*)?$/, `-${number}$1`);
  }
  return candidate;
}

/** Returns the project in a value from a link or from storage, or undefined if it is not one. */
export function asProject(value: unknown): Project | undefined {
  const { title, files, active, input } = (value ?? {}) as Partial<Record<keyof Project, unknown>>;
  if (typeof title !== "string" || typeof input !== "string" || typeof active !== "number") {
    return undefined;
  }
  if (!Array.isArray(files) || files.length > mostFiles || !files.every(isFile) || !files[active]) {
    return undefined;
  }
  const names = files.map(({ name }) => name);
  if (names.some((name, index) => problemWithName(name, names.slice(0, index)))) {
    return undefined;
  }
  return { title: title.slice(0, longestName), files: files.map(({ name, text }) => ({ name, text })), active, input };
}

function isFile(value: unknown): value is ProjectFile {
  const { name, text } = (value ?? {}) as Partial<Record<keyof ProjectFile, unknown>>;
  return typeof name === "string" && typeof text === "string";
}
