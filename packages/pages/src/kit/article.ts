import { bundle } from "../generated/article.ts";
import { articleStyles } from "./article-styles.ts";
import { type Content, Html, html, jsonScript } from "./html.ts";
import { shell } from "./shell.ts";

export interface Article {
  /** What kind of page this is, above its heading. */
  kind: string;
  heading: string;
  lead: string;
  /** The first holds the answer, and needs no visible heading. */
  sections: { id: string; title: string; body: Content }[];
  /** The link beside the contents. */
  explorer?: { href: string; text: string };
  styles: string;
}

/** A page to read from top to bottom, with contents and live figures. */
export function article({ kind, heading, lead, sections, explorer, styles }: Article): string {
  const contents = sections.map(({ id, title }) => html`<li><a href="#${id}">${title}</a></li>`);
  const parts = sections.map(
    ({ id, title, body }, index) => html`<section id="${id}" aria-labelledby="${id}-title">
<h2 id="${id}-title"${index === 0 && html` class="unseen"`}>${title}</h2>\n${body}</section>\n`,
  );
  const body = html`<a id="skip" class="button" href="#${sections[0].id}">Skip the contents</a>
<header><p class="label">${kind}</p><h1>${heading}</h1><p class="prose">${lead}</p></header>
<nav aria-label="Contents"><ol>${contents}</ol>${explorer && html`<a id="explore" class="button primary" href="${explorer.href}">${explorer.text}</a>`}</nav>
<main>\n${parts}</main>`;
  return shell({ title: `${heading} · ${kind}`, styles: articleStyles + styles, body, bundles: [bundle] });
}

/** A figure's drawing, for print and for a browser without scripts, and the spec from which a live one is drawn. */
export const chart = (svg: string, spec: string): Html =>
  html`<div class="chart"><div class="still">${new Html(svg)}</div>${jsonScript(spec)}</div>`;

/** A chart or tables between a heading and a caption, with the links to their files. */
export const exhibit = (
  id: string,
  heading: Content,
  body: Content,
  caption: Content,
  links: Content,
): Html =>
  html`<figure id="${id}"><h3>${heading}</h3>\n${body}
<figcaption>${caption && html`<p class="prose">${caption}</p>`}<p class="downloads">${links}</p></figcaption></figure>\n`;

const formats = {
  csv: ["Data (CSV)", "text/csv"],
  pdf: ["PDF", "application/pdf"],
  svg: ["Chart (SVG)", "image/svg+xml"],
  tex: ["LaTeX", "application/x-tex"],
  toml: ["Scenario (TOML)", "application/toml"],
} as const;

export type Format = keyof typeof formats;

/** A link that holds its file, so that it works wherever the page is sent. */
export function download(stem: string, format: Format, contents: string | Uint8Array, text?: string): Html {
  const [label, type] = formats[format];
  const name = `${stem.split("/").at(-1)}.${format}`;
  const address = `data:${type};base64,${Buffer.from(contents).toString("base64")}`;
  return html`<a class="button download" download="${name}" aria-label="${text ?? label}: download ${name}" data-path="${stem}.${format}" href="${address}">${text ?? label}</a>`;
}
