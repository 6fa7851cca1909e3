import type { Example, ViewAnswers } from "../../../shared";
import type { Server } from "../server/server";
import { Signal, debounced } from "../signal";
import { refreshColours } from "./colours";
import type { Editor, Editors } from "./editors";
import { showResults } from "./results";

/** Keeps the colours and the live results of the file that is shown up to date. */
export class Annotations {
  /** The examples of the file that is shown. */
  readonly onExamples = new Signal<{ editor: Editor; examples: Example[] }>();
  readonly onResultClick = new Signal<number>();

  constructor(
    private readonly editors: Editors,
    private readonly server: Server,
  ) {
    const refresh = () => {
      this.colour();
      void this.showResults(editors.active);
    };
    editors.onTabs.listen(refresh);
    server.onResults.listen(refresh);
    // The request for colours is also what tells the server of an edit.
    editors.onEdit.listen(debounced(30, () => this.colour()));
    // New results usually come sooner, so that the old ones do not blink.
    editors.onEdit.listen(debounced(500, () => void this.showResults(editors.active)));
  }

  private colour(): void {
    if (this.editors.active) {
      // A request fails only if the server dies, which the status line tells.
      refreshColours(this.server, this.editors.active).catch(() => undefined);
    }
  }

  private async showResults(editor: Editor | undefined): Promise<void> {
    if (!editor) {
      return;
    }
    const { doc } = editor.view.state;
    // A file that is no program, such as symls.toml, has none.
    const answer = await this.server
      .command<ViewAnswers["symls.examples"]>("symls.examples", { uri: editor.uri })
      .catch(() => ({ examples: [], results: [] }));
    if (editor === this.editors.active && editor.view.state.doc === doc) {
      showResults(editor, answer, (index) => this.onResultClick.emit(index));
      this.onExamples.emit({ editor, examples: answer.examples });
    }
  }
}
