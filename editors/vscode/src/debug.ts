import * as vscode from "vscode";
import { chosenProgram, nameOf } from "./documents";
import type { Runs } from "./runs";
import type { Server } from "./server";

export const debugType = "symls";

/** Registers "symls dap", and lets F5 debug the open program where there is no launch.json. */
export function registerDebugger(server: Server, runs: Runs): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(server.locate(), ["dap"]),
    }),
    vscode.debug.registerDebugConfigurationProvider(debugType, {
      async resolveDebugConfiguration(_folder, configuration) {
        if (configuration.request) {
          return configuration;
        }
        const document = await chosenProgram();
        const input = await runs.askForInput(document, "Debug with input");
        return input === undefined ? undefined : { ...configuration, ...configurationFor(document, input) };
      },
      // The text is added only now, or a "${...}" in a program or its input would be taken for a variable.
      resolveDebugConfigurationWithSubstitutedVariables(_folder, configuration) {
        const { encoded, ...rest } = configuration;
        return typeof encoded === "string" ? { ...rest, ...(JSON.parse(decodeURIComponent(encoded)) as object) } : configuration;
      },
    }),
  );
}

/** Starts a session, and tells whether that worked. */
export async function debugProgram(uri: vscode.Uri, input: string, testRun?: vscode.TestRun): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(uri);
  // VS Code opens the view at a breakpoint, but not at a stop on entry.
  if (vscode.workspace.getConfiguration("debug").get("openDebug") !== "neverOpen") {
    await vscode.commands.executeCommand("workbench.view.debug");
  }
  const options = { suppressSaveBeforeStart: document.isUntitled, testRun };
  return vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), configurationFor(document, input), options);
}

function configurationFor(document: vscode.TextDocument, input: string): vscode.DebugConfiguration {
  const { uri, isUntitled, isDirty, languageId } = document;
  const program = isUntitled ? uri.toString() : uri.fsPath;
  const literal = { program, input, text: isUntitled || isDirty ? document.getText() : undefined };
  return {
    type: debugType,
    request: "launch",
    name: nameOf(uri),
    lang: languageId,
    // A run with nowhere to stop would be over before it was seen.
    stopOnEntry: !hasBreakpoint(uri),
    encoded: encodeURIComponent(JSON.stringify(literal)),
  };
}

function hasBreakpoint(uri: vscode.Uri): boolean {
  return vscode.debug.breakpoints.some(
    (point) => point.enabled && point instanceof vscode.SourceBreakpoint && point.location.uri.toString() === uri.toString(),
  );
}
