import * as path from "node:path";
import * as vscode from "vscode";
import { chosenProgram, documentSelector, nameOf } from "./documents";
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
      // The path and the input are decoded only now, or a "${...}" in them would be taken for a variable.
      resolveDebugConfigurationWithSubstitutedVariables(_folder, configuration) {
        const { encoded, ...rest } = configuration;
        if (typeof encoded !== "string") {
          return configuration;
        }
        const decoded = JSON.parse(decodeURIComponent(encoded)) as object;
        return { ...rest, ...decoded };
      },
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(debugType, {
      createDebugAdapterTracker: () => ({ onWillReceiveMessage: addEditorText }),
    }),
    vscode.debug.onDidTerminateDebugSession(closeSourcesOf),
    // VS Code's own idea of the expression under the pointer would cut "wrap-all" and "<Events>" short.
    vscode.languages.registerEvaluatableExpressionProvider(documentSelector, {
      provideEvaluatableExpression(document, position) {
        const word = document.getWordRangeAtPosition(position);
        return word && new vscode.EvaluatableExpression(word);
      },
    }),
  );
}

/** The fields of a request to the debug adapter that name a file, or give its text. */
interface Request {
  command?: string;
  arguments?: { program?: string; cwd?: string; source?: { path?: string }; text?: string };
}

/**
 * Adds the text in the editor to a launch, and to the breakpoints whose lines refer to it. The text cannot be part of the
 * configuration, since a restart uses that again as it is.
 */
function addEditorText({ command, arguments: fields }: Request): void {
  if (command === "launch" && fields?.program) {
    const document = documentAt(fields.program, fields.cwd);
    if (document?.isDirty || document?.isUntitled) {
      fields.text ??= document.getText();
    }
  } else if (command === "setBreakpoints" && fields?.source?.path) {
    fields.text = documentAt(fields.source.path)?.getText();
  }
}

function documentAt(name: string, cwd = ""): vscode.TextDocument | undefined {
  const uri = name.startsWith("untitled:") ? vscode.Uri.parse(name) : vscode.Uri.file(path.resolve(cwd, name));
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** Closes the tabs of the sources that only the adapter had, such as "<input>". */
async function closeSourcesOf(session: vscode.DebugSession): Promise<void> {
  const isSource = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputText && input.uri.scheme === "debug" && input.uri.query.includes(session.id);
  if (session.type === debugType) {
    const { tabGroups } = vscode.window;
    await tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs).filter(isSource));
  }
}

/** Starts a session, and tells whether that worked. */
export async function debugProgram(uri: vscode.Uri, input: string, testRun?: vscode.TestRun): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(uri);
  // VS Code opens the view at a breakpoint, but not at a stop on entry.
  if (vscode.workspace.getConfiguration("debug").get("openDebug") !== "neverOpen") {
    await vscode.commands.executeCommand("workbench.view.debug");
  }
  const options = { suppressSaveBeforeStart: document.isUntitled, testRun };
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  return vscode.debug.startDebugging(folder, configurationFor(document, input), options);
}

function configurationFor(document: vscode.TextDocument, input: string): vscode.DebugConfiguration {
  const { uri, isUntitled, languageId } = document;
  const program = isUntitled ? uri.toString() : uri.fsPath;
  return {
    type: debugType,
    request: "launch",
    name: nameOf(uri),
    lang: languageId,
    // A run with nowhere to stop would be over before it was seen.
    stopOnEntry: !hasBreakpoint(uri),
    encoded: encodeURIComponent(JSON.stringify({ program, input })),
  };
}

function hasBreakpoint(uri: vscode.Uri): boolean {
  return vscode.debug.breakpoints.some(
    (point) =>
      point.enabled && point instanceof vscode.SourceBreakpoint && point.location.uri.toString() === uri.toString(),
  );
}
