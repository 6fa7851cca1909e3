import type * as vscode from "vscode";
import { randomUUID } from "node:crypto";
import type { ViewName } from "./messages";

/** Returns a view's page. It can load its own script and style sheet, and nothing else. */
export function pageHtml(name: ViewName, script: vscode.Uri, style: vscode.Uri): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
  <link rel="stylesheet" nonce="${nonce}" href="${style.toString()}">
  <title>symls</title>
</head>
<body data-view="${name}">
  <script nonce="${nonce}" src="${script.toString()}"></script>
</body>
</html>`;
}
