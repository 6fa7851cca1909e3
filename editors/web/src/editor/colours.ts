import type { Range } from "@codemirror/state";
import { Decoration } from "@codemirror/view";
import type { SemanticTokens } from "vscode-languageserver-protocol";
import type { Server } from "../server/server";
import { colours } from "./decorations";
import type { Editor } from "./editors";
import { offsetOf } from "./positions";

/** Colours a file by its semantic tokens. */
export async function refreshColours(server: Server, { uri, view }: Editor): Promise<void> {
  const { doc } = view.state;
  const params = { textDocument: { uri } };
  const tokens = await server.request<SemanticTokens | null>("textDocument/semanticTokens/full", params);
  if (view.state.doc !== doc) {
    return;
  }
  const types = server.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const marks = types.map((type) => Decoration.mark({ class: `token-${type}` }));
  const data = tokens?.data ?? [];
  const ranges: Range<Decoration>[] = [];
  let line = 0;
  let character = 0;
  for (let i = 0; i < data.length; i += 5) {
    const [lines = 0, characters = 0, length = 0, type = 0] = data.slice(i, i + 4);
    line += lines;
    character = lines === 0 ? character + characters : characters;
    const from = offsetOf(doc, { line, character });
    const mark = marks[type];
    if (mark && length > 0) {
      ranges.push(mark.range(from, from + length));
    }
  }
  colours.set(view, Decoration.set(ranges));
}
