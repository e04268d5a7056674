import { type Content, html } from "./html.ts";

/** An element that the page is known to have. */
export function find<Kind extends HTMLElement = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): Kind {
  const found = within.querySelector<Kind>(selector);
  if (!found) throw new Error(`The page has no element "${selector}".`);
  return found;
}

const filled = new WeakMap<Element, string>();

/** Replaces what an element holds, unless it holds that already. As in any template, a string stays text. */
export function fill(target: Element, content: Content): void {
  const { source } = html`${content}`;
  if (filled.get(target) !== source) target.innerHTML = source;
  filled.set(target, source);
}

/** Leaves equal text alone, so that a screen reader does not announce it again. */
export function setText(target: Element, text: string): void {
  if (target.textContent !== text) target.textContent = text;
}

/** Hands the reader a file. */
export function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers read the address only once the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
