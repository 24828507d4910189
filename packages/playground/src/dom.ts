// Text reaches the page only as text nodes and properties. Nothing here or elsewhere parses HTML.

type Tags = HTMLElementTagNameMap;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Omit<Tags[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A part of index.html. */
export function part<Tag extends keyof Tags>(tag: Tag, id: string): Tags[Tag] {
  const found = document.querySelector<Tags[Tag]>(`${tag}#${id}`);
  if (found === null) {
    throw new Error(`the page has no ${tag}#${id}`);
  }
  return found;
}

export function note(kind: "quiet" | "good" | "warning" | "error", text: string): HTMLElement {
  return element("p", { className: `note ${kind}` }, text);
}

export function field(name: string, hint: string, input: HTMLInputElement): HTMLElement {
  Object.assign(input, { autocomplete: "off", autocapitalize: "off", spellcheck: false });
  const caption = element("span", {}, name, " ", element("small", {}, hint));
  return element("label", { className: "field" }, caption, input);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
