import type { Project } from "./project/project";

export interface Language {
  name: string;
  /** The first is the usual one. */
  extensions: [string, ...string[]];
  commentTokens: { line?: string; block?: { open: string; close: string } };
  /** The opening brackets that get their partner as they are typed. */
  brackets: string[];
  /** What can be in a name, besides letters and digits. */
  wordChars: string;
  examples: Project[];
}

export interface Catalog {
  languages: Language[];
  /** What the first visit opens. */
  welcome: Project;
}

declare const CATALOG: Catalog;

export const { languages, welcome } = CATALOG;

/** Those that programs are written in, which leaves out the files of data. */
export const programLanguages = languages.filter(({ examples }) => examples.length > 0);

/** Returns the language that a file's extension stands for. The server also looks at the text. */
export function languageOf(fileName: string): Language | undefined {
  return languages.find(({ extensions }) => extensions.some((end) => fileName.toLowerCase().endsWith(end)));
}
