import * as vscode from "vscode";
import type { Location } from "../../../shared";
import { toRange } from "../convert";
import { isProgram } from "../documents";

/** Shows a view's places in an editor that leaves the view visible. */
export class Places implements vscode.Disposable {
  private readonly style = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.stackFrameHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("debugIcon.breakpointCurrentStackframeForeground"),
  });
  private marked?: vscode.TextEditor;
  private latest?: Location;

  constructor(private readonly viewColumn: () => vscode.ViewColumn | undefined) {}

  dispose(): void {
    this.style.dispose();
  }

  async reveal({ uri, range }: Location): Promise<void> {
    const { start } = toRange(range);
    await this.open(uri, { selection: new vscode.Range(start, start) });
  }

  async highlight(location?: Location): Promise<void> {
    this.latest = location;
    const editor = location && (await this.open(location.uri, { preserveFocus: true }));
    if (this.latest !== location) {
      return;
    }
    this.marked?.setDecorations(this.style, []);
    this.marked = editor;
    if (location && editor) {
      editor.setDecorations(this.style, [toRange(location.range)]);
      editor.revealRange(toRange(location.range), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }

  private async open(uri: string, options: vscode.TextDocumentShowOptions): Promise<vscode.TextEditor> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    const editors = vscode.window.visibleTextEditors;
    const editor =
      editors.find((editor) => editor.document === document) ?? editors.find((editor) => isProgram(editor.document));
    const beside = this.viewColumn() === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    return vscode.window.showTextDocument(document, { ...options, viewColumn: editor?.viewColumn ?? beside });
  }
}
