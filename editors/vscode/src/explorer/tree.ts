import * as vscode from "vscode";
import { toRange } from "../convert";
import { brief } from "../../../shared/text";
import { isOurs, nameOf } from "../documents";
import { messageOf } from "../errors";
import { Debounced } from "../debounce";
import type { Outcome } from "../protocol";
import type { Server } from "../server";

const watchedFiles = "**/*.{symbolverse,sv,symbolprose,spr,symp,symploke,splk,symlah,sexpr}";

/** One example, as the explorer shows it. */
export interface Case {
  item: vscode.TestItem;
  uri: string;
  index: number;
  input: string;
  outcome?: Outcome;
}

/** Keeps the Test Explorer's items up to date: one for each program that has examples, and its examples below it. */
export class ExampleTree implements vscode.Disposable {
  private readonly cases = new WeakMap<vscode.TestItem, Case>();
  private readonly refresher = new Debounced(() =>
    this.refresh().catch((error: unknown) => this.server.log.warn(messageOf(error))),
  );
  private readonly subscriptions: vscode.Disposable;
  /** The number of test runs under way. */
  private runs = 0;
  private showsCoverage = false;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly server: Server,
    /** Called with the examples of the open files, with their latest outcomes, after each refresh. */
    private readonly onRefresh: (cases: Case[]) => void,
  ) {
    controller.refreshHandler = () => this.refresh();
    controller.resolveHandler = (file) => (file ? this.load(file) : this.refresh());
    const files = vscode.workspace.createFileSystemWatcher(watchedFiles);
    const afterChange = () => {
      this.showsCoverage = false;
      this.refresher.request(500); // the server needs a moment to hear of a change on disk
    };
    this.subscriptions = vscode.Disposable.from(
      this.refresher,
      files,
      ...[files.onDidCreate, files.onDidChange, files.onDidDelete].map((event) => event(afterChange)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (isOurs(document) && contentChanges.length > 0) {
          afterChange();
        }
      }),
      server.onDidChange(() => this.refresher.request(300)),
    );
    this.refresher.request(0);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** Returns the examples that a request asks for, as they are now. */
  async casesOf(request: vscode.TestRunRequest): Promise<Case[]> {
    const excluded = new Set(request.exclude);
    const wanted = new Set(request.include ?? itemsOf(this.controller.items));
    const cases: Case[] = [];
    for (const file of new Set([...wanted].map((item) => item.parent ?? item))) {
      if (!excluded.has(file)) {
        await this.load(file);
        const included = itemsOf(file.children).filter((item) => wanted.has(file) || wanted.has(item));
        const items = included.filter((item) => !excluded.has(item));
        cases.push(...items.flatMap((item) => this.cases.get(item) ?? []));
      }
    }
    return cases;
  }

  /** Does the work of a test run. onRefresh is not called meanwhile, since the run reports its own outcomes. */
  async whileRunning(work: () => Promise<void>): Promise<void> {
    this.runs++;
    try {
      await work();
    } finally {
      this.runs--;
      this.refresher.request(0);
    }
  }

  /** Suspends onRefresh until the next edit, since VS Code hides the coverage as soon as another run ends. */
  keepCoverage(): void {
    this.showsCoverage = true;
  }

  private async refresh(): Promise<void> {
    const uris = (await this.server.programsWithExamples()).map((uri) => vscode.Uri.parse(uri));
    const files = uris.map((uri) => this.controller.items.get(uri.toString()) ?? this.newFile(uri));
    this.controller.items.replace(files);
    // A file that is neither open nor expanded can wait.
    const open = new Set(vscode.workspace.textDocuments.map(({ uri }) => uri.toString()));
    const shown = files.filter((file) => open.has(file.id) || file.children.size > 0);
    await Promise.all(shown.map((file) => this.load(file)));
    if (this.runs === 0 && !this.showsCoverage) {
      const items = files.filter((file) => open.has(file.id)).flatMap((file) => itemsOf(file.children));
      this.onRefresh(items.flatMap((item) => this.cases.get(item) ?? []));
    }
  }

  private newFile(uri: vscode.Uri): vscode.TestItem {
    const file = this.controller.createTestItem(uri.toString(), nameOf(uri), uri);
    file.description = vscode.workspace.asRelativePath(uri).slice(0, -nameOf(uri).length - 1);
    file.canResolveChildren = true;
    return file;
  }

  private async load(file: vscode.TestItem): Promise<void> {
    const examples = await this.server.examples(file.id).catch((error: unknown) => {
      file.error = messageOf(error);
    });
    if (examples) {
      file.error = undefined;
    }
    const items = (examples ?? []).map(({ range, input, outcome }, index) => {
      const item = file.children.get(String(index)) ?? this.controller.createTestItem(String(index), "", file.uri);
      item.label = brief(input).replaceAll("$(", "\\$("); // or it would name an icon
      item.range = toRange(range);
      item.sortText = String(index).padStart(8, "0");
      this.cases.set(item, { item, uri: file.id, index, input, outcome });
      return item;
    });
    file.children.replace(items);
  }
}

function itemsOf(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return Array.from(collection, ([, item]) => item);
}
