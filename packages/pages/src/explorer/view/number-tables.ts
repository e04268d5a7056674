import {
  addedVariables,
  type MarketPaths,
  type Paths,
  type PeriodsByVariable,
  type ResponseVariable,
  withoutTiny,
} from "@carryover/dynamics";
import { featureStatistics } from "@carryover/model";
import type { Scenario } from "@carryover/scenario";
import { capitalised } from "@carryover/text";
import { type Content, type Html, html } from "../../kit/html.ts";
import { grid } from "../../kit/table.ts";
import type { Answer } from "../compute/answer.ts";
import { fixed, inPeriods } from "./wording.ts";

/** The answers on show, and the scenario whose period names their axes. */
export interface Shown {
  scenario: Scenario;
  current: Answer;
  pinned?: Answer;
}

type Values = (number | null)[];

/** A rounded number that also carries its full precision. */
const cell = (value: number | null, text: string): Content =>
  typeof value === "number" ? html`<data value="${value}">${text}</data>` : text;

type Moment = [
  label: string,
  of: (moments: Answer["moments"]) => number | null | undefined,
  isShare?: boolean,
];

/** What features add: either those that describe a crop year, or the others. */
const statistics = (yearly: boolean): Moment[] =>
  featureStatistics()
    .filter(({ isYearly = false }) => isYearly === yearly)
    .map(({ label, of, isProbability }) => [label.replace("'", "’"), of, isProbability]);

/** The variables of a response, with their titles. */
const responseTitles: [variable: ResponseVariable, title: string][] = [
  ["price", "Price"],
  ["inventory", "Stocks"],
  ["volatility", "Volatility"],
  ...addedVariables().map(({ name, title }): [ResponseVariable, string] => [name, title]),
];

/** A column for each variable that some paths have, with gaps in the periods of `tiny`. */
const columnsOf = (paths: Paths & MarketPaths, tiny: PeriodsByVariable = {}): Record<string, Values> =>
  Object.fromEntries(
    responseTitles.flatMap(([name, title]) =>
      paths[name] ? [[title, withoutTiny(paths[name], tiny[name])]] : [],
    ),
  );

const moments: Moment[] = [
  ...statistics(true),
  ["Mean price", ({ price }) => price.mean],
  ["Coefficient of variation", ({ price }) => price.cv],
  ["Autocorrelation", ({ price }) => price.autocorrelation],
  ["Skewness", ({ price }) => price.skewness],
  ["Stockout probability", ({ stockoutProbability }) => stockoutProbability, true],
  ["Price–rate correlation", ({ priceRateCorrelation }) => priceRateCorrelation],
  ...statistics(false),
];

export function momentsTable({ current, pinned }: Shown): Html {
  const answers = pinned ? [current, pinned] : [current];
  const known = moments.filter(([, of]) => answers.some((answer) => of(answer.moments) !== undefined));
  const rows = known.map(([label, of, isShare]) => {
    const text = (value: number): string =>
      isShare ? `${fixed(100 * value, 1)}%` : fixed(value, value < 100 ? 3 : 1);
    const values = answers.map((answer) => of(answer.moments) ?? null);
    return [label, ...values.map((value) => cell(value, value === null ? "–" : text(value)))];
  });
  const header = ["Moment", "Current", "Pinned"].slice(0, answers.length + 1);
  return grid({ label: "Long-run moments of the price", header, rows });
}

const everyFifth = (values: Values): Values => values.filter((_, i) => i % 5 === 0);

/** The columns behind the charts of each section, by the title of their table. */
const tablesOf = (
  { rules, histogram, response, forward, maturities, channels, moments: { seasons } }: Answer,
  periods: string,
) => ({
  equilibrium: {
    "Rules at the starting rate": {
      Availability: everyFifth(rules.availability),
      Price: everyFifth(rules.price.start),
      Stocks: everyFifth(rules.inventory.start),
    },
    "Price distribution": {
      From: histogram.edges.slice(0, -1),
      To: histogram.edges.slice(1),
      Probability: histogram.shares,
    },
    ...(seasons && {
      "Moments by season": {
        Season: seasons.map(({ season }) => season),
        "Mean price": seasons.map(({ price }) => price.mean),
        "Coefficient of variation": seasons.map(({ price }) => price.cv),
        "Mean stocks": seasons.map(({ inventory }) => inventory.mean),
        "Stockout probability": seasons.map(({ stockoutProbability }) => stockoutProbability),
      },
    }),
  },
  responses: {
    "Responses in percent": {
      [periods]: [...response.price.keys()],
      ...columnsOf(response, response.tinyBaseline),
    },
    "Baseline levels": { [periods]: [...response.price.keys()], ...columnsOf(response.baseline) },
    ...(channels && {
      "Price by channel, in points": {
        [periods]: [...channels.total.price.keys()],
        Speculation: channels.speculation.price,
        Demand: channels.demand.price,
        Supply: channels.supply.price,
        Total: channels.total.price,
      },
    }),
    ...(maturities && {
      "Exposure by maturity": { [periods]: maturities.maturities, "Price today, %": maturities.price },
    }),
  },
  forward: {
    "Prices by maturity": {
      [periods]: [...forward.forward.keys()],
      "Expected spot": forward.expectedSpot,
      Forward: forward.forward,
      Futures: forward.futures,
      "Convenience yield, % a year": forward.convenienceYield,
    },
  },
});

export function sectionTables(section: keyof ReturnType<typeof tablesOf>, shown: Shown): Content {
  const periods = capitalised(inPeriods("{period}s ahead", shown.scenario));
  const table = (title: string, columns: Record<string, Values>): Html => {
    const [first, ...others] = Object.values(columns);
    const rows = first.map((label, row) => [
      fixed(label, periods in columns || "Season" in columns ? 0 : 4),
      ...others.map((values) => cell(values[row], fixed(values[row], 4))),
    ]);
    return grid({ label: "Numbers", title, header: Object.keys(columns), rows });
  };
  return (["current", "pinned"] as const).map((whose) => {
    const tables = Object.entries(shown[whose] ? tablesOf(shown[whose], periods)[section] : {});
    return html`<div id="${whose}-${section}">${tables.map(([title, columns]) => table(`${title}, ${whose}`, columns))}</div>`;
  });
}
