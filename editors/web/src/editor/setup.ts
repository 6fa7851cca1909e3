import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, insertNewlineKeepIndent } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { lintGutter, nextDiagnostic } from "@codemirror/lint";
import { findReferencesKeymap, jumpToDefinition, jumpToDefinitionKeymap, renameKeymap } from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import * as cm from "@codemirror/view";
import { languageOf } from "../catalog";
import { colours, results, stepMark } from "./decorations";

/** Direction overrides can make a program look like another, so they are shown as marks. */
const directionOverrides = /[\u202a-\u202e\u2066-\u2069]/g;

const jumpOnClick = cm.EditorView.domEventHandlers({
  mousedown(event, view) {
    const offset = view.posAtCoords(event);
    if (offset === null || event.button !== 0 || !(event.ctrlKey || event.metaKey)) {
      return false;
    }
    view.dispatch({ selection: { anchor: offset } });
    return jumpToDefinition(view);
  },
});

/** Returns what makes a text box an editor for a file, apart from its link to the server. */
export function editorSetup(fileName: string): Extension {
  const language = languageOf(fileName);
  const languageData = {
    commentTokens: language?.commentTokens,
    closeBrackets: { brackets: language?.brackets ?? ["("], before: ")]>`" },
    wordChars: language?.wordChars,
  };
  return [
    EditorState.languageData.of(() => [languageData]),
    cm.EditorView.contentAttributes.of({ "aria-label": `The text of ${fileName}` }),
    cm.EditorView.lineWrapping,
    cm.placeholder("Type or paste a program."),
    cm.lineNumbers(),
    cm.highlightActiveLineGutter(),
    cm.highlightSpecialChars({ addSpecialChars: directionOverrides }),
    lintGutter(),
    history(),
    indentUnit.of("    "),
    bracketMatching(),
    closeBrackets(),
    colours.extension,
    results.extension,
    stepMark.extension,
    jumpOnClick,
    // Tab is left to the browser, so that the keyboard can leave the editor.
    cm.keymap.of([
      { key: "Enter", run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
      { key: "F8", run: nextDiagnostic },
      ...closeBracketsKeymap,
      ...renameKeymap,
      ...jumpToDefinitionKeymap,
      ...findReferencesKeymap,
      ...searchKeymap,
      ...historyKeymap,
      // The page runs the program on this key.
      ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
    ]),
  ];
}
