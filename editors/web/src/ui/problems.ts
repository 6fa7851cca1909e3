import { languageOf } from "../catalog";
import type { Diagnostics, Problem } from "../editor/diagnostics";
import type { Editor, Editors } from "../editor/editors";
import { byId, element } from "./dom";
import { attempt } from "./notice";

const mostShown = 100;

/** Lists the problems in all files with their fixes, those of the file that is shown first. */
export function listProblems(editors: Editors, diagnostics: Diagnostics): void {
  const item = (editor: Editor, { diagnostic, severity, message, fixes }: Problem) => {
    const line = diagnostic.range.start.line + 1;
    const place = editor === editors.active ? `line ${line}` : `${editor.name}:${line}`;
    const onclick = () => editors.reveal(editor.uri, diagnostic.range);
    const buttons = fixes.map(({ title, take }) =>
      element("button", { className: "fix", onclick: () => attempt(take) }, title),
    );
    return element(
      "li",
      { className: severity },
      element("span", { className: "severity", role: "img", ariaLabel: severity }),
      element("span", { className: "message" }, message),
      element("button", { className: "place", title: String(diagnostic.code ?? ""), onclick }, place),
      element("div", { className: "fixes" }, ...buttons),
    );
  };
  const note = (active: Editor | undefined, count: number) => {
    if (active && !diagnostics.of(active) && active.name !== "symls.toml") {
      return languageOf(active.name)
        ? "Not checked yet."
        : "To have this file checked, give it an extension such as .symp.";
    }
    if (count === 0) {
      return "Nothing found.";
    }
    return count > mostShown ? `…and ${count - mostShown} more.` : "";
  };
  const render = () => {
    const files = editors.all.toSorted((a, b) => Number(b === editors.active) - Number(a === editors.active));
    const problems = files.flatMap((editor) => (diagnostics.of(editor) ?? []).map((problem) => ({ editor, problem })));
    const items = problems.slice(0, mostShown).map(({ editor, problem }) => item(editor, problem));
    byId("problem-list").replaceChildren(...items);
    byId("problem-count").textContent = problems.length > 0 ? String(problems.length) : "";
    byId("problem-note").textContent = note(editors.active, problems.length);
  };
  diagnostics.onChange.listen(render);
  editors.onTabs.listen(render);
}
