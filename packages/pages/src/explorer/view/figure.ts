import type { Scenario } from "@carryover/scenario";
import type { Answer } from "../compute/answer.ts";
import { Chart, type Series } from "./chart.ts";
import { element } from "./element.ts";
import type { Panel } from "./panels.ts";
import { capitalised, inPeriods } from "./wording.ts";

/** The answers on show, and the scenario whose period names their axes. */
export interface Shown {
  scenario: Scenario;
  current: Answer;
  pinned?: Answer;
}

/** Adds a panel's chart and caption to `parent`, and returns the function that draws it. */
export function mountFigure(parent: HTMLElement, panel: Panel): (shown: Shown) => void {
  const { id, title, unit } = panel;
  const box = element("div", {
    class: "chart",
    role: "img",
    "aria-label": `${title}: ${unit}. The numbers follow.`,
  });
  const keys = element("div", { class: "keys" });
  const caption = element("figcaption", {}, element("strong", {}, title), " ", element("span", {}, unit));
  parent.append(element("figure", { id }, caption, box, keys));
  const chart = new Chart(box);
  return ({ scenario, current, pinned }) => {
    const extras = panel.extras?.(current) ?? [];
    const series: Series[] = [...extras];
    if (pinned) series.push({ name: "Pinned", color: "pinned", dash: [7, 2], ...panel.line(pinned) });
    series.push({ name: "Current", color: "current", ...panel.line(current) });
    const xTitle = capitalised(inPeriods(panel.xTitle, scenario));
    chart.draw({ ...panel, xTitle, series, band: panel.band?.(current) });
    keys.replaceChildren(
      ...extras.map(({ name, color }) => element("span", { class: `key ${color}` }, name)),
    );
  };
}
