import { historyField } from "@codemirror/commands";
import { EditorState, type Text } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { Range, WorkspaceEdit } from "vscode-languageserver-protocol";
import type { ProjectFile } from "../project/project";
import { type Server, uriOf } from "../server/server";
import { Signal } from "../signal";
import { element } from "../ui/dom";
import styles from "./editor.css";
import { changesOf, spanOf } from "./positions";
import { editorSetup } from "./setup";
import { formatOnType } from "./typing";

/** A file, in its editor. */
export interface Editor {
  readonly name: string;
  readonly uri: string;
  readonly view: EditorView;
}

/** The text of each file at one moment, by URI. */
export type Texts = Map<string, Text>;

/** The project's files. Each keeps its own editor, with its history, and one of them is shown. */
export class Editors {
  all: Editor[] = [];
  active?: Editor;

  /** A file's text has changed. */
  readonly onEdit = new Signal<Editor>();
  /** A file's whole text has been replaced by pasting. */
  readonly onPaste = new Signal<Editor>();
  /** Files have come or gone, or another one is shown. */
  readonly onTabs = new Signal();

  private readonly root: ShadowRoot;

  constructor(
    host: HTMLElement,
    private readonly server: Server,
  ) {
    // Outside a shadow root, CodeMirror adds a style element, which the content policy forbids.
    this.root = host.attachShadow({ mode: "open" });
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(styles);
    this.root.adoptedStyleSheets = [sheet];
    server.client.workspace.displayFile = (uri) => Promise.resolve(this.reveal(uri)?.view ?? null);
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }

  find(uri: string): Editor | undefined {
    return this.all.find((editor) => editor.uri === uri);
  }

  replaceAll(files: ProjectFile[], active: number): void {
    this.all.forEach((editor) => this.destroy(editor));
    this.all = files.map((file) => this.create(file));
    this.show(this.all[active]);
  }

  add(file: ProjectFile): Editor {
    const editor = this.create(file);
    this.all.push(editor);
    this.show(editor);
    return editor;
  }

  remove(editor: Editor): void {
    const index = this.all.indexOf(editor);
    this.destroy(editor);
    this.all.splice(index, 1);
    this.show(editor === this.active ? (this.all[index] ?? this.all.at(-1)) : this.active);
  }

  /** Gives a file another name, and so another editor with the same text, cursor and history. */
  rename(editor: Editor, name: string): void {
    const { hasFocus, state } = editor.view;
    this.destroy(editor);
    const renamed = this.create({ name, text: "" }, state);
    this.all = this.all.map((other) => (other === editor ? renamed : other));
    this.show(editor === this.active ? renamed : this.active);
    if (hasFocus) {
      renamed.view.focus();
    }
  }

  show(editor: Editor | undefined): void {
    this.active = editor;
    for (const { view } of this.all) {
      view.dom.parentElement?.toggleAttribute("hidden", view !== editor?.view);
    }
    this.onTabs.emit();
  }

  /** Shows a file, and selects a range in it. */
  reveal(uri: string, range?: Range): Editor | undefined {
    const editor = this.find(uri);
    if (editor && editor !== this.active) {
      this.show(editor);
    }
    if (editor && range) {
      const { from, to } = spanOf(editor.view.state.doc, range);
      editor.view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    }
    editor?.view.focus();
    return editor;
  }

  texts(): Texts {
    return new Map(this.all.map(({ uri, view }) => [uri, view.state.doc]));
  }

  /** Makes the edits that the server worked out for some texts. It makes none if one of their files has changed. */
  apply({ changes = {} }: WorkspaceEdit, texts: Texts): void {
    const updates = Object.entries(changes).map(([uri, edits]) => {
      const view = this.find(uri)?.view;
      if (!view || view.state.doc !== texts.get(uri)) {
        throw new Error("The text has changed meanwhile, so nothing was done. Try again.");
      }
      return { view, edits };
    });
    for (const { view, edits } of updates) {
      view.dispatch({ changes: changesOf(view.state.doc, edits), userEvent: "edit" });
    }
  }

  private create({ name, text }: ProjectFile, earlier?: EditorState): Editor {
    const uri = uriOf(name);
    this.server.createFile(name);
    const extensions = [
      editorSetup(name),
      // With no language given, the server tells it from the name and the text.
      this.server.client.plugin(uri),
      formatOnType(this.server, uri),
      EditorView.updateListener.of((update) => this.report(editor, update)),
    ];
    const state = earlier
      ? EditorState.fromJSON(earlier.toJSON({ historyField }), { extensions }, { historyField })
      : EditorState.create({ doc: text, extensions });
    const parent = this.root.appendChild(element("div", { className: "file" }));
    const editor = { name, uri, view: new EditorView({ state, parent, root: this.root }) };
    return editor;
  }

  private destroy({ name, view }: Editor): void {
    const parent = view.dom.parentElement;
    view.destroy();
    parent?.remove();
    this.server.removeFile(name);
  }

  private report(editor: Editor, { docChanged, transactions, startState }: ViewUpdate): void {
    if (!docChanged) {
      return;
    }
    this.onEdit.emit(editor);
    if (transactions.some((transaction) => transaction.isUserEvent("input.paste"))) {
      const { from, to } = startState.selection.main;
      const kept = startState.sliceDoc(0, from) + startState.sliceDoc(to);
      if (kept.trim() === "") {
        this.onPaste.emit(editor);
      }
    }
  }
}
