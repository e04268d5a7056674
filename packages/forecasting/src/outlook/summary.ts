import { tenths } from "@carryover/fitting";
import type { DisplayTable } from "@carryover/tables";
import { percentileHeadings, percentiles } from "../percentiles.ts";
import { gainText, percent, priceWriter, signed, thousandths, wholePercent, withUnit } from "../wording.ts";
import type { CommodityOutlook, OutlookDocument, OutlookResult, SetAside } from "./document.ts";
import { verdictsOn } from "./verdicts.ts";

/** One commodity's outlook in words, for the terminal and the page alike. */
export interface OutlookSummary {
  /** The first sentence is the answer. */
  answer: string[];
  /** What the prices in the table are. */
  basis: string;
  months: DisplayTable;
  rateEffect: string;
  record: { table: DisplayTable; verdicts: string[] };
  /** The warnings that are not among the verdicts. */
  dataWarnings: string[];
}

/** The month that a summary leads with: a year ahead, unless the outlook is shorter. */
export const leadingMonth = ({ periods }: CommodityOutlook): number => Math.min(12, periods.length - 1);

/** No chance is certain, however it rounds. */
export const chanceText = (chance: number): string =>
  chance < 0.005 ? "<1%" : chance >= 0.995 ? ">99%" : wholePercent(chance);

/** A price that the user asked about, with all its digits. */
export const thresholdText = (price: number): string =>
  price.toLocaleString("en-US", { maximumSignificantDigits: 15 });

export const signedPercent = (percentage: number): string => `${signed(tenths(percentage))}%`;

function monthTable(outlook: CommodityOutlook): DisplayTable {
  const { periods, quantiles, nominal, inflation, above, unit } = outlook;
  const price = priceWriter(outlook.price);
  const nominalShown = inflation ? (["5", "50", "95"] as const) : [];
  const bases = inflation ? (["real", "nominal"] as const) : (["real"] as const);
  const inUnit = unit === null ? "" : `, ${unit}`;
  return {
    groups: [
      { label: "", span: 1 },
      { label: `Real${inUnit}`, span: percentiles.length },
      ...(inflation ? [{ label: `Nominal${inUnit}`, span: nominalShown.length }] : []),
      ...above.map((one) => ({ label: `Above ${thresholdText(one.price)}`, span: bases.length })),
    ],
    header: [
      "month",
      ...percentileHeadings,
      ...nominalShown.map((at) => percentileHeadings[percentiles.indexOf(at)]),
      ...above.flatMap(() => bases),
    ],
    rows: periods.map((period, t) => [
      period,
      ...percentiles.map((at) => price(quantiles[at][t])),
      ...nominalShown.map((at) => price(nominal[at][t])),
      ...above.flatMap((one) => bases.map((basis) => (t === 0 ? "" : chanceText(one[basis][t])))),
    ]),
  };
}

const recordTableOf = ({ record }: CommodityOutlook): DisplayTable => ({
  groups: [
    { label: "", span: 3 },
    { label: "Gain (standard error) over the", span: 2 },
    { label: "Outcomes in the", span: 2 },
  ],
  header: ["months ahead", "forecasts", "log score", "random walk", "volatile walk", "50% band", "90% band"],
  rows: record.map(({ months, count, logScore, rivals, coverage }) => [
    String(months),
    String(count),
    thousandths(logScore),
    ...[rivals.randomWalk, rivals.volatileWalk].map(gainText),
    ...[coverage[50], coverage[90]].map(wholePercent),
  ]),
});

export function summariseOutlook(outlook: CommodityOutlook): OutlookSummary {
  const { from, periods, quantiles, nominal, inflation, rateEffect, unit } = outlook;
  const [price, t] = [priceWriter(outlook.price), leadingMonth(outlook)];
  const priced = (value: number): string => withUnit(price(value), unit);
  const band = (of: typeof quantiles): string =>
    `${priced(of[50][t])}, with a 90% band of ${price(of[5][t])} to ${price(of[95][t])}`;
  const verdicts = verdictsOn(outlook.record).map(({ sentence }) => sentence);
  return {
    answer: [
      `From ${priced(outlook.price)} in ${from}, the median real price for ${periods[t]} is ${band(quantiles)}.`,
      ...(inflation
        ? [`With inflation of ${percent(inflation.rate)} a year, the nominal median is ${band(nominal)}.`]
        : []),
      ...outlook.above.map(
        (one) =>
          `The chance that the price of ${periods[t]} exceeds ${withUnit(thresholdText(one.price), unit)} is ${chanceText(one.real[t])} in real terms${inflation ? `, and ${chanceText(one.nominal[t])} in nominal terms` : ""}.`,
      ),
    ],
    basis: [
      `Each figure is a month's ${outlook.sampling === "mean" ? "mean" : "last"} price. Prices are ${outlook.deflation}.`,
      inflation
        ? `Inflation is ${inflation.source}, held for every month.`
        : "No rate of inflation was given, so there are no nominal figures.",
    ].join(" "),
    months: monthTable(outlook),
    rateEffect: `A surprise rise of 100 bp in the real rate would move the price by between ${signedPercent(rateEffect.lower)} and ${signedPercent(rateEffect.upper)} at once, and by ${signedPercent(rateEffect.value)} on average over the storage models. Prices alone cannot narrow that range.`,
    record: { table: recordTableOf(outlook), verdicts },
    dataWarnings: outlook.warnings.filter((warning) => !verdicts.includes(warning)),
  };
}

/** What the reader must know to use any of some outlooks, which share their settings. */
const notesOn = ([{ sampling }]: readonly CommodityOutlook[]): string[] => [
  "The outlook mixes a regression with 24 storage models. Its gain over a random walk is in the bands, and little of that is the storage models'. The median is hardly better than no change.",
  "Only past prices enter: no stocks, futures or news. Each band holds the price of one month, and not a whole path. Nominal bands leave out the doubt about inflation.",
  "The rate's effect is the models' account, and not a measurement. Its range holds the central 90% of their weight, and says more about the choice of models than about the commodity.",
  "The record scores the forecasts from each quarter's end since 1990, each made with the prices of its time. A higher log score is better. The random walk has normal steps of a constant size; the volatile walk has heavy tails and follows recent volatility.",
  ...(sampling === "last"
    ? [
        "The method was fitted to monthly means. For month-end prices it drops momentum and rescales volatility as a random walk implies, which has not been tested on real prices.",
      ]
    : []),
];

/** Why a series is set aside, in a sentence that names it. */
export const reasonFor = ({ name, reason }: SetAside): string =>
  reason.startsWith(name) ? reason : `${name}: ${reason}`;

export const setAsideWarning = (series: SetAside): string => `Set aside: ${reasonFor(series)}`;

/** The outlooks of one run, as they are stored. */
export function outlookDocument(
  { name, source, setAside }: Pick<OutlookDocument, "name" | "source" | "setAside">,
  results: readonly OutlookResult[],
): OutlookDocument {
  const commodities = results.map(({ history: _, pastBands: __, ...outlook }) => outlook);
  const doubts = new Set(commodities.flatMap((outlook) => summariseOutlook(outlook).dataWarnings));
  const warnings = [...doubts, ...setAside.map(setAsideWarning)];
  return { version: 1, name, source, commodities, setAside, notes: notesOn(commodities), warnings };
}
