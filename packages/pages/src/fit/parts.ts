import type { Flag } from "@carryover/fitting";
import type { Scenario } from "@carryover/scenario";
import { toHash } from "../explorer/state/link.ts";
import { defaultSetup } from "../explorer/state/setup.ts";
import type { Article } from "../kit/article.ts";
import { type Html, html } from "../kit/html.ts";

// What the pages about a commodity share.

export const prose = (sentences: string[]): Html[] =>
  sentences.map((text) => html`<p class="prose">${text}</p>\n`);

export const list = (flags: Pick<Flag, "message">[]): Html =>
  html`<ul class="prose">${flags.map(({ message }) => html`<li>${message}</li>`)}</ul>`;

/** The doubts about the data, and then those about the estimates. */
export function cautionList({
  warnings,
  flags,
}: {
  warnings: string[];
  flags: Pick<Flag, "message">[];
}): Html | false {
  const cautions = [...warnings.map((message) => ({ message })), ...flags];
  return cautions.length > 0 && html`<h3>Cautions</h3>${list(cautions)}`;
}

export const listStyles = "ul.prose { margin-top: 0; padding-left: 1.2em; }";

/** What the page's downloads are named by. */
export const stemOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");

/** Opens a fitted model in the `explorer.html` beside the page. */
export function explorerLink(
  scenario: Scenario,
  horizon = defaultSetup().experiment.horizon,
): Article["explorer"] {
  const experiment = { ...defaultSetup().experiment, horizon };
  return {
    href: `explorer.html${toHash({ current: { scenario, experiment } })}`,
    text: "Open it in the explorer",
  };
}
