type Tag = keyof HTMLElementTagNameMap;

/** Makes an element. A string among its children is always text, never markup. */
export function element<Name extends Tag>(
  tag: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Returns one of the elements in index.html. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Lets the arrow keys, Home and End move the focus among a container's items. */
export function moveFocusWithArrows(container: HTMLElement, selector: string): void {
  container.addEventListener("keydown", (event) => {
    const items = Array.from(container.querySelectorAll<HTMLElement>(selector));
    const index = items.indexOf(event.target as HTMLElement);
    const next = (index + 1) % items.length;
    const moves = { ArrowDown: next, ArrowRight: next, ArrowUp: index - 1, ArrowLeft: index - 1, Home: 0, End: -1 };
    if (index >= 0 && event.key in moves) {
      event.preventDefault();
      items.at(moves[event.key as keyof typeof moves])?.focus();
    }
  });
}
