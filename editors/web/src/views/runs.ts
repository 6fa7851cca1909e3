import { type Example, GraphView, RunView, type Target } from "../../../shared";
import type { Editor, Editors } from "../editor/editors";
import { hasFailed } from "../editor/results";
import type { Server } from "../server/server";
import { debounced } from "../signal";
import { byId, moveFocusWithArrows } from "../ui/dom";
import { ViewHost } from "./host";

type Pane = "run" | "graph";

const invitation = "Write an input and press Run, or click on an example's result.";

/** The input box with Run and Stop, and the two views. They are about the file whose tab the user has picked. */
export class Runs {
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly runView: RunView;
  private readonly graphView: GraphView;
  private pane: Pane = "run";
  private editor?: Editor;
  /** What the views show, if there is anything to run yet. */
  private target?: Target;
  /** After Stop, an edit does not start the run again. */
  private isStopped = false;

  constructor(
    private readonly editors: Editors,
    server: Server,
  ) {
    const host = new ViewHost(editors, server);
    const onChoose = (target: Target) => (this.target = target);
    this.runView = new RunView(byId("run-view"), host, onChoose);
    this.graphView = new GraphView(byId("graph-view"), host, onChoose);

    host.onBusy.listen((isBusy) => (byId("stop").ariaDisabled = String(!isBusy)));
    editors.onTabs.listen(() => {
      if (!host.isRevealing && editors.active !== this.editor) {
        this.follow(editors.active);
      }
    });
    const refreshSoon = debounced(400, () => this.refresh());
    editors.onEdit.listen(() => {
      this.runView.stop();
      refreshSoon();
    });
    this.connectControls();
  }

  /** Shows one of a file's examples unless the user has chosen a run. It takes only one that is known to end. */
  offer(editor: Editor, examples: Example[]): void {
    const failed = examples.findIndex(hasFailed);
    const index = failed >= 0 ? failed : examples.findIndex(({ outcome }) => outcome && outcome.status !== "limit");
    this.input.placeholder = examples[0]?.input.trim() ?? "";
    if (editor === this.editor && !this.target && !this.isStopped && index >= 0) {
      this.target = { uri: editor.uri, index };
      this.render();
    }
  }

  /** Runs an example or an input of the file that is shown. */
  start(target: Omit<Target, "uri">, part?: "why"): void {
    this.editor = this.editors.active;
    this.target = this.editor && { ...target, uri: this.editor.uri };
    this.isStopped = false;
    this.pane = part ? "run" : this.pane;
    this.render(part);
    byId("runs").scrollIntoView({ block: "nearest" });
  }

  private connectControls(): void {
    // An empty box shows the first example's input, so that is what Run takes.
    const run = () => this.start({ input: this.input.value || this.input.placeholder });
    byId("run").onclick = run;
    addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
        run();
      }
    });
    byId("stop").onclick = () => {
      if (byId("stop").ariaDisabled === "false") {
        this.isStopped = true;
        this.render();
      }
    };
    for (const pane of ["run", "graph"] as const) {
      byId(`${pane}-tab`).onclick = () => {
        this.pane = pane;
        this.target = this.isStopped ? undefined : this.target;
        this.isStopped = false;
        this.render();
      };
    }
    moveFocusWithArrows(byId("view-tabs"), "[role=tab]");
  }

  private follow(editor: Editor | undefined): void {
    this.editor = editor;
    this.target = undefined;
    this.isStopped = false;
    this.input.placeholder = "";
    this.render();
  }

  private refresh(): void {
    if (!byId("run-view").hidden) {
      this.runView.refresh();
    }
    if (!byId("graph-view").hidden) {
      this.graphView.refresh();
    }
  }

  private render(part?: "why"): void {
    const { editor, target, isStopped } = this;
    const hasRun = target?.index !== undefined || target?.input !== undefined;
    const shown = isStopped || (this.pane === "run" && !hasRun) ? undefined : this.pane;
    for (const pane of ["run", "graph"]) {
      byId(`${pane}-tab`).ariaSelected = String(pane === this.pane);
      byId(`${pane}-view`).hidden = pane !== shown;
    }
    byId("view-file").textContent = editor?.name ?? "";
    byId("view-note").hidden = shown !== undefined;
    byId("view-note").textContent = isStopped ? "Stopped." : invitation;
    this.runView.stop();
    this.graphView.stop();
    if (shown === "run" && target) {
      this.runView.show(target, part);
    } else if (shown === "graph" && editor) {
      this.graphView.show(target ?? { uri: editor.uri });
    }
  }
}
