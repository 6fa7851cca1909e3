import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { toLocation, toPosition } from "./convert";
import { isProgram } from "./documents";
import { reportingErrors } from "./errors";
import type { Argument } from "./protocol";
import type { Runs } from "./runs";
import type { Server } from "./server";

/** Adds the lenses that need a client's help, and shows the answers of the server's commands in VS Code's own ways. */
export function lensMiddleware(server: Server, runs: Runs): Middleware {
  // The view asks for what it shows. The answer is for a caller such as another extension.
  const showAndAsk = (command: "symls.run" | "symls.runExample" | "symls.why", target: Argument) => {
    runs.show(target, command === "symls.why" ? "why" : undefined);
    return server.ask(command, target);
  };
  const commands: Record<string, (argument: Argument) => Promise<unknown>> = {
    "symls.run": (target) => showAndAsk("symls.run", target),
    "symls.runExample": (target) => showAndAsk("symls.runExample", target),
    "symls.runExamples": (target) => runs.runAll(target),
    "symls.why": (target) => showAndAsk("symls.why", target),
    "symls.expandMacro": (argument) => runs.expandMacro(argument),
    "symls.references": (argument) => showReferences(server, argument),
  };
  return {
    async provideCodeLenses(document, token, next) {
      const lenses = (await next(document, token)) ?? [];
      return isProgram(document) ? [...fileLenses(document), ...lenses.flatMap(exampleLenses)] : lenses;
    },
    executeCommand(name, args, next) {
      const command = commands[name];
      return command ? reportingErrors(() => command(args[0] as Argument)) : (next(name, args) as unknown);
    },
  };
}

function fileLenses({ uri }: vscode.TextDocument): vscode.CodeLens[] {
  const top = new vscode.Range(0, 0, 0, 0);
  return [
    new vscode.CodeLens(top, { title: "Run with input...", command: "symls.runWithInput", arguments: [uri] }),
    new vscode.CodeLens(top, { title: "Show graph", command: "symls.showGraph", arguments: [uri] }),
  ];
}

function exampleLenses(lens: vscode.CodeLens): vscode.CodeLens[] {
  if (lens.command?.command !== "symls.runExample") {
    return [lens];
  }
  const { range, command } = lens;
  const offer = (title: string, name: string) =>
    new vscode.CodeLens(range, { title, command: name, arguments: command.arguments });
  return [lens, offer("Debug", "symls.debugExample"), offer("Why?", "symls.explainExample")];
}

async function showReferences(server: Server, argument: Argument): Promise<void> {
  const locations = (await server.ask("symls.references", argument)).map(toLocation);
  const position = argument.position && toPosition(argument.position);
  await vscode.commands.executeCommand(
    "editor.action.showReferences",
    vscode.Uri.parse(argument.uri),
    position,
    locations,
  );
}
