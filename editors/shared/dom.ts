// Helpers that build elements. Strings always become text nodes, so a user's text is never read as HTML.

import type { Host } from "./host";
import type { Link } from "./protocol";

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

/** Returns a button. One whose text is only a sign needs a label. */
export function button(text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const made = element("button", label ? { type: "button", title: label, "aria-label": label } : { type: "button" });
  made.append(text);
  made.addEventListener("click", onClick);
  return made;
}

export function linkTo(place: Link, host: Host): HTMLElement {
  const made = button(place.label, () => host.reveal({ uri: place.uri, range: place.range }));
  made.className = "link";
  return made;
}
