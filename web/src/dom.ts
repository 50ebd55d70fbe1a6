// Text enters the page only as text nodes. Nothing here, or anywhere else, parses HTML.

export type Child = Node | string;

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = "",
  children: Child[] = [],
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) made.append(child);
  return made;
}

export function button(className: string, children: Child[], act: () => void): HTMLButtonElement {
  const made = element("button", className, children);
  made.type = "button";
  made.onclick = act;
  return made;
}

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function onClick(id: string, act: () => void): void {
  byId(id, HTMLButtonElement).onclick = act;
}

export function download(name: string, contents: string): void {
  const anchor = element("a");
  anchor.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  anchor.download = name;
  anchor.click();
  setTimeout(URL.revokeObjectURL.bind(URL, anchor.href), 60_000);
}

export function count(number: number, noun: string): string {
  return `${number.toString()} ${noun}${number === 1 ? "" : "s"}`;
}
