import type * as vscode from "vscode";
import { randomUUID } from "node:crypto";

/** Returns the graph view's page. It can load its own script and style sheet, and nothing else. */
export function pageHtml(script: vscode.Uri, style: vscode.Uri): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
  <link rel="stylesheet" nonce="${nonce}" href="${style.toString()}">
  <title>Graph</title>
</head>
<body>
  <header>
    <label for="input">Path of</label>
    <select id="input"></select>
    <button id="smaller" aria-label="Zoom out" title="Zoom out">−</button>
    <button id="fit" title="Fit the graph to the view">Fit</button>
    <button id="larger" aria-label="Zoom in" title="Zoom in">+</button>
  </header>
  <p id="notice" role="status"></p>
  <main id="drawing"></main>
  <script nonce="${nonce}" src="${script.toString()}"></script>
</body>
</html>`;
}
