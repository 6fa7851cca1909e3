import * as path from "node:path";
import * as vscode from "vscode";
import { allLanguages, dependsOnContent, languageByContent, programLanguages } from "./languages";

/** The server is not shown other schemes, such as the old side of a diff. */
const schemes = ["file", "untitled"];

export const documentSelector = schemes.flatMap((scheme) => allLanguages.map((language) => ({ scheme, language })));

export function isOurs(document: vscode.TextDocument): boolean {
  return vscode.languages.match(documentSelector, document) > 0;
}

export function isProgram(document: vscode.TextDocument): boolean {
  return isOurs(document) && programLanguages.includes(document.languageId);
}

export function nameOf(uri: vscode.Uri): string {
  return path.posix.basename(uri.path);
}

/** Returns the program that a command was called on, or else the one being edited. */
export async function chosenProgram(uri?: vscode.Uri): Promise<vscode.TextDocument> {
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document || !isProgram(document)) {
    throw new Error("Open a Symbolverse, Symbolprose, Symp, Symploke or Symlah program first.");
  }
  return document;
}

/** Gives our languages to the documents that only their content shows to be ours. A manifest cannot say that. */
export function claimByContent(): vscode.Disposable {
  // Each is claimed once, so that the user can choose another language afterwards.
  const claimed = new WeakSet<vscode.TextDocument>();
  const claim = (document: vscode.TextDocument) => {
    const isOpenToClaim = ["plaintext", "systemverilog", "verilog"].includes(document.languageId);
    if (!isOpenToClaim || document.isUntitled || claimed.has(document) || !dependsOnContent(document.uri.path)) {
      return;
    }
    const language = languageByContent(document.uri.path, document.getText());
    if (language) {
      claimed.add(document);
      void vscode.languages.setTextDocumentLanguage(document, language);
    }
  };
  vscode.workspace.textDocuments.forEach(claim);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidChangeTextDocument(({ document }) => claim(document)),
  );
}
