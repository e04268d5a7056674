import type { ErrorCode } from "@carryover/errors";
import type { Scenario } from "@carryover/scenario";
import type { Progress } from "../compute/calculator.ts";
import { byId, element, setText } from "./element.ts";
import { mountFigure, type Shown } from "./figure.ts";
import { momentsTable, sectionTables } from "./number-tables.ts";
import { panels } from "./panels.ts";
import { fixed, inPeriods, ratePercent } from "./wording.ts";

type Section = keyof typeof panels;

const failureTitles: Record<ErrorCode, string> = {
  "no-equilibrium": "These parameters have no equilibrium",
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
  const start = `availability ${fixed(response.start.availability, 3)} and a rate of ${ratePercent(response.start.rate)}`;
  const band =
    rules.lowRate < rules.highRate
      ? ` The bands span rates of ${ratePercent(rules.lowRate)} to ${ratePercent(rules.highRate)}, the 5th to the 95th percentile.`
      : "";
  const tail = `${fixed(100 * histogram.shareAbove, 1)}% of prices lie above ${Number(histogram.edges.at(-1)?.toPrecision(4))}.`;
  return {
    equilibrium: `Dots mark the starting state.${band} ${tail}`,
    responses: inPeriods(
      `A shock of ${fixed(response.shockBp, 1).replace(/\.0$/, "")} bp, from ${start}. Volatility is the standard deviation of next {period}’s price.`,
      scenario,
    ),
    forward: `From ${start}, with no shock. The convenience yield is the forward price’s shortfall from the cost of buying and storing.`,
  };
}

/** Builds the charts, and returns the function that brings them and their status up to date. */
export function mountResults(): (scenario: Scenario, current: Progress, pinned?: Progress) => void {
  const sections = Object.keys(panels) as Section[];
  const figures = sections.flatMap((section) =>
    panels[section].map((panel) => mountFigure(byId(`${section}-charts`), panel)),
  );
  let drawn: Shown | undefined;

  function draw(shown: Shown): void {
    if (drawn?.current === shown.current && drawn.pinned === shown.pinned) return;
    drawn = shown;
    for (const figure of figures) figure(shown);
    byId("moments").replaceChildren(...momentsTable(shown));
    const notes = notesOn(shown);
    for (const section of sections) {
      setText(byId(`${section}-note`), notes[section]);
      byId(`${section}-tables`).replaceChildren(...sectionTables(section, shown));
    }
    const warnings = [
      ...shown.current.warnings,
      ...(shown.pinned?.warnings.map((text) => `Pinned: ${text}`) ?? []),
    ];
    byId("warnings").replaceChildren(...warnings.map((text) => element("li", {}, text)));
  }

  return (scenario, current, pinned) => {
    document.body.dataset.phase = current.phase;
    document.body.dataset.pinned = pinned?.phase ?? "none";
    byId("results").setAttribute("aria-busy", String(current.phase === "updating"));
    setText(byId("status"), statusText(current));
    setText(
      byId("pinned-status"),
      pinned && pinned.phase !== "final"
        ? (pinned.phase === "failed" && pinned.failure?.message) || statusText(pinned)
        : "",
    );
    byId("failure").hidden = !current.failure;
    setText(byId("failure-title"), current.failure ? failureTitles[current.failure.code] : "");
    setText(byId("failure-message"), current.failure?.message ?? "");
    byId("answer").hidden = !current.answer;
    if (!current.answer) return;
    draw({
      scenario,
      current: current.answer,
      pinned: pinned?.phase === "updating" ? undefined : pinned?.answer,
    });
  };
}
