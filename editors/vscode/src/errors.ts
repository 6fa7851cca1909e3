import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { messageOf } from "../../shared/text";

export { messageOf };

export function isCancellation(error: unknown): boolean {
  return (
    error instanceof vscode.CancellationError ||
    (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled)
  );
}

/** Does what the user asked for, and shows why if that fails. */
export async function reportingErrors<Result>(work: () => Result | Thenable<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!isCancellation(error)) {
      void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
    }
    return undefined;
  }
}

/** In a notification, "[text](command:...)" is a link that runs a command. A message may quote the user's program. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
