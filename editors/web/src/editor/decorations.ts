import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** Decorations that come from the server. They move with the text until the next ones come. */
class ServerDecorations {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { effects, changes }) =>
      effects.find((effect) => effect.is(this.replace))?.value ?? decorations.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  set(view: EditorView, decorations: DecorationSet): void {
    view.dispatch({ effects: this.replace.of(decorations) });
  }
}

export const colours = new ServerDecorations();
export const results = new ServerDecorations();
/** The place of the step that the Run view shows. */
export const stepMark = new ServerDecorations();
