// Gathers what the page knows without the server: the languages' file types and brackets, and the examples.

import * as fs from "node:fs";
import * as path from "node:path";
import type { Catalog, Language } from "../src/catalog";
import type { Project } from "../src/project/project";

const extension = "../vscode";
const examples = "../../examples";

interface Manifest {
  contributes: { languages: { id: string; aliases: [string]; extensions: [string]; configuration: string }[] };
}

interface Configuration {
  comments: { lineComment?: string; blockComment?: [string, string] };
  autoClosingPairs: { open: string }[];
  wordPattern: string;
}

const read = (...names: string[]) => fs.readFileSync(path.join(...names), "utf8");

export function readCatalog(): Catalog {
  const manifest = JSON.parse(read(extension, "package.json")) as Manifest;
  const languages = manifest.contributes.languages.map(({ id, aliases, extensions, configuration }): Language => {
    const { comments, autoClosingPairs, wordPattern } = JSON.parse(read(extension, configuration)) as Configuration;
    const block = comments.blockComment && { open: comments.blockComment[0], close: comments.blockComment[1] };
    return {
      name: aliases[0],
      extensions,
      commentTokens: { line: comments.lineComment, block },
      brackets: autoClosingPairs.map(({ open }) => open),
      wordChars: Array.from("!#$%&*+,-./:;<=>?@^|~")
        .filter((character) => new RegExp(wordPattern).test(character))
        .join(""),
      examples: examplesIn(path.join(examples, id)),
    };
  });
  return { languages, welcome: project("Welcome", "src", ["welcome.symbolverse"]) };
}

/** Each file is an example, with the libraries that it names, and so is each folder but that of the libraries. */
function examplesIn(folder: string): Project[] {
  const libraries = namesIn(path.join(folder, "lib")).map((name) => `lib/${name}`);
  const entries = namesIn(folder).filter((name) => name !== "lib");
  const projects = entries.map((name) => {
    const entry = path.join(folder, name);
    if (fs.statSync(entry).isDirectory()) {
      return project(name, entry, namesIn(entry));
    }
    const used = libraries.filter((library) => read(entry).includes(library));
    return project(path.parse(name).name, folder, [name, ...used]);
  });
  // The shortest are the easiest to start with.
  return projects.sort((a, b) => JSON.stringify(a).length - JSON.stringify(b).length);
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
}

function project(title: string, folder: string, names: string[]): Project {
  return { title, files: names.map((name) => ({ name, text: read(folder, name) })), active: 0, input: "" };
}
