import type { ErrorCode } from "@carryover/errors";
import type { Scenario } from "@carryover/scenario";
import { capitalised } from "@carryover/text";
import { mountPlot, type Series } from "../../kit/chart/plot.ts";
import { fill, find, save, setText } from "../../kit/dom.ts";
import { html } from "../../kit/html.ts";
import type { Progress } from "../compute/calculator.ts";
import { momentsTable, type Shown, sectionTables } from "./number-tables.ts";
import { type Panel, panels } from "./panels.ts";
import { fixed, inPeriods, ratePercent } from "./wording.ts";

type Section = keyof typeof panels;

const failureTitles: Record<ErrorCode, string> = {
  "no-equilibrium": "No equilibrium was found for these parameters",
  input: "These parameters do not make a model",
  computation: "The solver gave no answer",
};

function statusText({ phase, answer, failure }: Progress): string {
  if (phase === "updating") return answer || failure ? "Out of date: solving…" : "Solving…";
  if (!answer) return "No result";
  const states = `${answer.states} state${answer.states === 1 ? "" : "s"}`;
  return phase === "coarse" ? `Coarse answer, ${states}: refining…` : `Solved, ${states}`;
}

function notesOn({ current: { rules, histogram, response }, scenario }: Shown): Record<Section, string> {
  const start = `availability ${fixed(response.start.availability, 3)} and a rate of ${ratePercent(response.start.rate)}${response.start.season ? ` in season ${response.start.season}` : ""}`;
  const rates = response.announced
    ? "News of the path of rates"
    : `A shock of ${fixed(response.shockBp, 1).replace(/\.0$/, "")} bp`;
  const demand =
    Math.abs(response.demandShock ?? 0) >= 0.05 ? ` and ${fixed(response.demandShock, 1)}% on demand` : "";
  const band =
    rules.lowRate < rules.highRate
      ? ` The bands span rates of ${fixed(100 * (rules.lowRate - 1), 2)}% to ${ratePercent(rules.highRate)}, the 5th to the 95th percentile.`
      : "";
  const gaps =
    Object.keys(response.tinyBaseline).length > 0
      ? " A line has a gap where its baseline is almost nothing."
      : "";
  const yields =
    (scenario.harvest.seasons?.filter((factor) => factor > 0).length ?? 0) > 1 && response.start.season
      ? " Each harvest period draws its own yield, so the year’s crop varies less than one period’s."
      : "";
  const tail = `${fixed(100 * histogram.shareAbove, 1)}% of prices lie above ${Number(histogram.edges.at(-1)?.toPrecision(4))}.`;
  return {
    equilibrium: `Dots mark the starting state.${band} ${tail}${yields}`,
    responses: inPeriods(
      `${rates}${demand}, from ${start}. Volatility is the standard deviation of next {period}’s price.${gaps}`,
      scenario,
    ),
    forward: `From ${start}, with no shock. The convenience yield is the forward price’s shortfall from the cost of buying and storing.`,
  };
}

/** Returns the function that draws a panel's chart and its key. */
function mountPanel(panel: Panel): (shown: Shown) => void {
  const figure = find(`#${panel.id}`);
  let plot: ReturnType<typeof mountPlot> | undefined;
  find("button", figure).addEventListener(
    "click",
    async () => plot && save(`${panel.id}.svg`, await plot.svg()),
  );
  return ({ scenario, current, pinned }) => {
    figure.hidden = panel.line(current).x.length === 0;
    if (figure.hidden) return;
    plot ??= mountPlot(find(".chart", figure), `${panel.title}: ${panel.unit}`);
    const extras = panel.extras?.(current) ?? [];
    const series: Series[] = [...extras];
    if (pinned) series.push({ name: "Pinned", color: "pinned", dash: [7, 2], ...panel.line(pinned) });
    series.push({ name: "Current", color: "current", ...panel.line(current) });
    const xTitle = capitalised(inPeriods(panel.xTitle, scenario));
    plot.draw({ ...panel, xTitle, series, band: panel.band?.(current) });
    const keys = extras.map(({ name, color }) => html`<span class="key ${color}">${name}</span>`);
    fill(find(".keys", figure), keys);
  };
}

/** Builds the charts, and returns the function that brings them and their status up to date. */
export function mountResults(): (scenario: Scenario, current: Progress, pinned?: Progress) => void {
  const sections = Object.keys(panels) as Section[];
  const figures = Object.values(panels).flat().map(mountPanel);
  let drawn: Shown | undefined;

  /** Folded tables wait for the final answer, so that they cost nothing under a moving slider. */
  function tabulate(): void {
    for (const section of sections) {
      const tables = find(`#${section}-tables`);
      const isWanted = tables.closest("[open], [data-phase=final]");
      if (drawn && isWanted) fill(tables, sectionTables(section, drawn));
    }
  }
  find("#answer").addEventListener("toggle", tabulate, { capture: true });

  function draw(shown: Shown): void {
    if (drawn?.current === shown.current && drawn.pinned === shown.pinned) return;
    drawn = shown;
    for (const figure of figures) figure(shown);
    fill(find("#moments"), momentsTable(shown));
    const notes = notesOn(shown);
    for (const section of sections) setText(find(`#${section}-note`), notes[section]);
    const warnings = [
      ...shown.current.warnings,
      ...(shown.pinned?.warnings.map((text) => `Pinned: ${text}`) ?? []),
    ];
    const items = warnings.map((text) => html`<li>${text}</li>`);
    fill(find("#warnings"), items);
  }

  return (scenario, current, pinned) => {
    document.body.dataset.phase = current.phase;
    document.body.dataset.pinned = pinned?.phase ?? "none";
    find("#results").setAttribute("aria-busy", String(current.phase === "updating"));
    setText(find("#status"), statusText(current));
    setText(
      find("#pinned-status"),
      pinned && pinned.phase !== "final"
        ? (pinned.phase === "failed" && pinned.failure?.message) || statusText(pinned)
        : "",
    );
    find("#failure").hidden = !current.failure;
    setText(find("#failure-title"), current.failure ? failureTitles[current.failure.code] : "");
    setText(find("#failure-message"), current.failure?.message ?? "");
    find("#answer").hidden = !current.answer;
    if (!current.answer) return;
    draw({
      scenario,
      current: current.answer,
      pinned: pinned?.phase === "updating" ? undefined : pinned?.answer,
    });
    tabulate();
  };
}
