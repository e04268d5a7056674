/** Markup that is safe to put in the page as it is. */
export class Html {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** A string is always text. `false` and `undefined` leave nothing, so that a part can be conditional. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (typeof content === "string") return content.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  if (Array.isArray(content)) return content.reduce((source, part) => source + sourceOf(part), "");
  return typeof content === "number" ? String(content) : "";
}

/** A template that escapes whatever is not already `Html`, for use in text and in quoted attributes. */
export const html = (parts: TemplateStringsArray, ...contents: Content[]): Html =>
  new Html(parts.reduce((source, part, index) => source + sourceOf(contents[index - 1]) + part));

/** Text in which a Greek letter's suffix, as in ρ_A, becomes a subscript. */
export const withSubscripts = (text: string): Content =>
  text
    .split(/(?<=\p{Script=Greek})_(\p{Lu})\b/u)
    .map((part, index) => (index % 2 === 1 ? html`<sub>${part}</sub>` : part));

/** Data for a page's script to parse. No text in it can close the element. */
export const jsonScript = (json: string): Html =>
  html`<script type="application/json">${new Html(json.replaceAll("<", "\\u003c"))}</script>`;
