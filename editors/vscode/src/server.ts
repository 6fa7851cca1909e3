import * as os from "node:os";
import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
  type Middleware,
  type StaticFeature,
  type WorkspaceEdit,
} from "vscode-languageclient/node";
import { documentSelector } from "./documents";
import { messageOf, withoutLinks } from "./errors";
import { locateServer } from "./locate";
import { type Answers, type Argument, type Example, programsMethod, resultsChangedMethod } from "./protocol";

const pathSetting = "symls.server.path";

const wantsResults: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { symlsResults: true };
  },
  initialize() {},
  clear() {},
  getState: () => ({ kind: "static" }),
};

/** The language server. It starts when it is first needed. */
export class Server {
  readonly log = vscode.window.createOutputChannel("symls", { log: true });
  /** The extension's hooks into the language client. They are read at each start. */
  readonly middleware: Middleware = {};

  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when the server has started, and when examples or their results may have changed. */
  readonly onDidChange = this.changed.event;

  private client?: Promise<LanguageClient>;
  /** What `choice` returned at the last start, to tell whether a change of settings needs a restart. */
  private chosen = "";

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration(pathSetting)) {
          this.followSetting();
        }
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.followSetting()),
    );
  }

  /** Returns the path of symls, or throws an error that says what to do. */
  locate(): string {
    const setting = vscode.workspace.getConfiguration().inspect<string>(pathSetting);
    return locateServer({
      userSetting: setting?.globalValue,
      workspaceSetting: setting?.workspaceValue,
      trusted: vscode.workspace.isTrusted,
      workspaceFolder: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      extensionFolder: this.context.extensionPath,
      home: os.homedir(),
      searchPath: process.env.PATH ?? "",
    });
  }

  /** Starts the server, unless that has been tried. The user is told of a failure. */
  async start(): Promise<void> {
    await this.running().catch(() => undefined);
  }

  async restart(): Promise<void> {
    this.chosen = this.choice();
    this.client = this.stop().then(() => this.launch());
    await this.start();
  }

  async stop(): Promise<void> {
    try {
      const client = await this.client;
      await client?.dispose();
    } catch {
      // It never started, or has died.
    }
  }

  async ask<Command extends keyof Answers>(
    command: Command,
    argument: Argument,
    token?: vscode.CancellationToken,
  ): Promise<Answers[Command]> {
    const client = await this.running();
    const params = { command, arguments: [argument] };
    return (await client.sendRequest(ExecuteCommandRequest.type, params, token)) as Answers[Command];
  }

  /** Makes an edit that the server has suggested, unless the text has changed since. */
  async applyEdit(edit: WorkspaceEdit): Promise<void> {
    const client = await this.running();
    const converted = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
    const isApplied = client.validateWorkspaceEdit(edit) && (await vscode.workspace.applyEdit(converted));
    if (!isApplied) {
      throw new Error("The program has changed since this edit was suggested. Run it again.");
    }
  }

  async examples(uri: string): Promise<Example[]> {
    return (await this.ask("symls.examples", { uri })).examples;
  }

  async programsWithExamples(): Promise<string[]> {
    return (await this.running()).sendRequest<string[]>(programsMethod, {});
  }

  private running(): Promise<LanguageClient> {
    if (!this.client) {
      this.chosen = this.choice();
      this.client = this.launch();
    }
    return this.client;
  }

  private followSetting(): void {
    if (this.client && this.choice() !== this.chosen) {
      void this.restart();
    }
  }

  /** Returns the server's path, or why there is none. */
  private choice(): string {
    try {
      return this.locate();
    } catch (error) {
      return messageOf(error);
    }
  }

  private async launch(): Promise<LanguageClient> {
    try {
      const command = this.locate();
      this.log.info(`Starting ${command}`);
      const client = new LanguageClient(
        "symls",
        { command, args: ["lsp"] },
        {
          documentSelector,
          outputChannel: this.log,
          middleware: this.middleware,
          initializationOptions: { runMessages: false },
          synchronize: { configurationSection: "symls" },
        },
      );
      client.registerFeature(wantsResults);
      client.onNotification(resultsChangedMethod, () => this.changed.fire());
      await client.start();
      this.changed.fire();
      return client;
    } catch (error) {
      void this.offerHelp(messageOf(error));
      throw error;
    }
  }

  private async offerHelp(message: string): Promise<void> {
    this.log.error(message);
    const choice = await vscode.window.showErrorMessage(withoutLinks(message), "Open Settings", "Show Log");
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", pathSetting);
    } else if (choice === "Show Log") {
      this.log.show();
    }
  }
}
