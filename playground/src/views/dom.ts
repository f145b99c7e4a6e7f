// Everything on the page is made through these, and a string is only ever a text node.
export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = "",
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

const MOST_SHOWN = 60;

/** Draws the first of `items`, and counts the rest: an enum may have 100,000 members. */
export function some<Item>(
  items: readonly Item[],
  draw: (item: Item) => Child,
  drawRest: (text: string) => Child = (text) => element("p", "quiet", text),
): Child[] {
  const drawn = items.slice(0, MOST_SHOWN).map(draw);
  const rest = items.length - drawn.length;
  return rest > 0 ? [...drawn, drawRest(`and ${rest.toLocaleString("en")} more`)] : drawn;
}
