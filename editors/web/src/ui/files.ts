import type { WorkspaceEdit } from "vscode-languageserver-protocol";
import { languageOf, programLanguages } from "../catalog";
import type { Editor, Editors } from "../editor/editors";
import { messageOf } from "../../../shared/text";
import { mostFiles, problemWithName, unusedName } from "../project/project";
import { readFile } from "../project/transfer";
import { type Server, uriOf } from "../server/server";
import { askForName } from "./dialogs";
import { element } from "./dom";
import { attempt, notify } from "./notice";

/** Adds, renames and deletes the project's files. */
export class Files {
  constructor(
    private readonly editors: Editors,
    private readonly server: Server,
  ) {
    editors.onPaste.listen((editor) => attempt(() => this.detectLanguage(editor)));
    // These come before the editor's own handlers, which would insert a dropped file's text.
    addEventListener("dragover", (event) => this.takeDrag(event), { capture: true });
    addEventListener("drop", (event) => this.takeDrag(event), { capture: true });
  }

  create(): void {
    this.requireRoom();
    const language = languageOf(this.editors.active?.name ?? "") ?? programLanguages[0];
    askForName({
      title: "New file",
      value: unusedName(`untitled${language?.extensions[0] ?? ""}`, this.editors.names),
      submit: "Create",
      check: (name) => problemWithName(name, this.editors.names),
      answered: (name) => this.editors.add({ name, text: "" }).view.focus(),
    });
  }

  rename(editor: Editor): void {
    askForName({
      title: "Rename the file",
      value: editor.name,
      submit: "Rename",
      check: (name) => problemWithName(name, this.namesBeside(editor)),
      answered: (name) => this.move(editor, name),
    });
  }

  remove(editor: Editor): void {
    if (this.editors.all.length === 1) {
      notify("A project needs at least one file.");
    } else if (editor.view.state.doc.length === 0 || confirm(`Delete ${editor.name}? This cannot be undone.`)) {
      this.editors.remove(editor);
    }
  }

  pick(): void {
    const picker = element("input", { type: "file", multiple: true });
    picker.onchange = () => void this.addAll(Array.from(picker.files ?? []));
    picker.click();
  }

  private takeDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") {
      void this.addAll(Array.from(event.dataTransfer.files));
    }
  }

  private async addAll(files: File[]): Promise<void> {
    const problems = new Set<string>();
    for (const file of files) {
      await this.add(file).catch((error: unknown) => problems.add(messageOf(error)));
    }
    if (problems.size > 0) {
      notify([...problems].join(" "), "error");
    }
  }

  /** A file never replaces one with the same name. */
  private async add(file: File): Promise<void> {
    const { text } = await readFile(file);
    this.requireRoom();
    const name = unusedName(file.name, this.editors.names);
    const problem = problemWithName(name, this.editors.names);
    if (problem) {
      throw new Error(`${file.name} was not added. ${problem}`);
    }
    const editor = this.editors.add({ name, text });
    if (!languageOf(name)) {
      attempt(() => this.detectLanguage(editor));
    }
  }

  /** Renames a file, and corrects the imports that name it. */
  private async move(editor: Editor, name: string): Promise<void> {
    if (name === editor.name) {
      return;
    }
    const texts = this.editors.texts();
    const params = { files: [{ oldUri: editor.uri, newUri: uriOf(name) }] };
    const edit = await this.server.request<WorkspaceEdit | null>("workspace/willRenameFiles", params);
    if (this.editors.all.includes(editor) && !problemWithName(name, this.namesBeside(editor))) {
      this.editors.apply(edit ?? {}, texts);
      this.editors.rename(editor, name);
    }
  }

  /** Gives a file the extension of the language that its text is in. */
  private async detectLanguage(editor: Editor): Promise<void> {
    const suggested = await this.server.nameFor(editor.name, editor.view.state.doc.toString());
    const name = unusedName(suggested, this.namesBeside(editor));
    if (name !== editor.name && this.editors.all.includes(editor) && !problemWithName(name, this.namesBeside(editor))) {
      this.editors.rename(editor, name);
      notify(`This looks like ${languageOf(name)?.name}, so the file is now named ${name}.`);
    }
  }

  private namesBeside(editor: Editor): string[] {
    return this.editors.names.filter((name) => name !== editor.name);
  }

  private requireRoom(): void {
    if (this.editors.all.length >= mostFiles) {
      throw new Error(`A project can have at most ${mostFiles} files.`);
    }
  }
}
