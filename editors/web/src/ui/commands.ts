import { findReferences, jumpToDefinition, renameSymbol } from "@codemirror/lsp-client";
import type { Command } from "@codemirror/view";
import type { Actions } from "../editor/actions";
import type { Editor, Editors } from "../editor/editors";
import { positionOf } from "../editor/positions";
import type { Session } from "../project/session";
import { downloadFile, downloadProject } from "../project/transfer";
import { showMenu } from "./dialogs";
import { byId } from "./dom";
import type { Files } from "./files";
import { attempt, notify } from "./notice";

const modifier = /Mac|iP/.test(navigator.platform) ? "⌘" : "Ctrl";

/** Connects the buttons beside the tabs, and their keys. The menu gives a touch screen all that has a key. */
export function connectCommands(editors: Editors, actions: Actions, files: Files, session: Session): void {
  const onActive = (work: (editor: Editor) => unknown) => () => attempt(() => editors.active && work(editors.active));
  const atCursor = (command: Command) =>
    onActive(({ view }) => {
      view.focus();
      if (!command(view)) {
        notify("Put the cursor on a name first.");
      }
    });

  const format = onActive(async (editor) => {
    const hasChanged = await actions.format(editor);
    if (!hasChanged) {
      notify("Nothing changed: the file is formatted already, or it has a syntax error.");
    }
  });
  const offerActions = onActive(async (editor) => {
    const { doc, selection } = editor.view.state;
    const range = { start: positionOf(doc, selection.main.from), end: positionOf(doc, selection.main.to) };
    const choices = (await actions.at(editor, range)).map(({ title, take }) => ({ label: title, choose: take }));
    if (choices.length > 0) {
      showMenu("Fix or refactor", [{ heading: "At the cursor", choices }]);
    } else {
      notify("There is nothing to fix or refactor at the cursor.");
    }
  });
  const download = onActive(({ name, view }) => downloadFile({ name, text: view.state.doc.toString() }));

  const cursorChoices = [
    { label: "Fix or refactor…", detail: `${modifier}+.`, choose: offerActions },
    { label: "Go to definition", detail: "F12", choose: atCursor(jumpToDefinition) },
    { label: "Find references", detail: "Shift+F12", choose: atCursor(findReferences) },
    { label: "Rename symbol…", detail: "F2", choose: atCursor(renameSymbol) },
  ];
  const fileChoices = [
    { label: "Format", detail: "Shift+Alt+F", choose: format },
    { label: "Rename file…", choose: onActive((editor) => files.rename(editor)) },
    { label: "Download file", choose: download },
    { label: "Delete file…", choose: onActive((editor) => files.remove(editor)) },
  ];
  const projectChoices = [
    { label: "Add files…", detail: "or drop them in", choose: () => files.pick() },
    { label: "Download all", detail: ".zip", choose: () => downloadProject(session.project) },
  ];

  byId("new-file").onclick = () => attempt(() => files.create());
  byId("format").onclick = format;
  byId("more").onclick = () =>
    showMenu("Commands", [
      { heading: "At the cursor", choices: cursorChoices },
      { heading: "This file", choices: fileChoices },
      { heading: "All files", choices: projectChoices },
    ]);
  byId("editors").addEventListener("keydown", (event) => {
    if (event.key === "." && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      offerActions();
    } else if (event.code === "KeyF" && event.shiftKey && event.altKey) {
      event.preventDefault();
      format();
    }
  });
}
