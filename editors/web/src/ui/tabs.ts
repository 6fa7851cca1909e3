import type { Editor, Editors } from "../editor/editors";
import { byId, element, moveFocusWithArrows } from "./dom";

/** Shows a tab for each file. */
export function showTabs(editors: Editors): void {
  const list = byId("tabs");
  const tab = (editor: Editor) => {
    const isActive = editor === editors.active;
    const onclick = () => editors.show(editor);
    const properties = { role: "tab", ariaSelected: String(isActive), tabIndex: isActive ? 0 : -1, onclick };
    return element("button", properties, editor.name);
  };
  moveFocusWithArrows(list, "[role=tab]");
  editors.onTabs.listen(() => {
    const hadFocus = list.contains(document.activeElement);
    list.replaceChildren(...editors.all.map(tab));
    const selected = list.querySelector<HTMLElement>("[aria-selected=true]");
    list.scrollLeft = (selected?.offsetLeft ?? 0) - list.offsetLeft - list.clientWidth / 4;
    if (hadFocus) {
      selected?.focus();
    }
  });
}
