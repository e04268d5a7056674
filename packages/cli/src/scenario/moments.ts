import {
  type Histogram,
  type Moments,
  moments,
  priceHistogram,
  type SeasonMoments,
} from "@carryover/dynamics";
import { featureStatistics, type StorageModel, yieldPooling } from "@carryover/model";
import { type Column, defineTable, type Table, toText } from "@carryover/tables";
import type { MomentsFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { solveFile } from "./load.ts";
import { dataFormat, deliver, factsText, type OutputOptions, withDecimals } from "./output.ts";

const momentsTable = defineTable("moments", "Moments of the stationary distribution.", {
  moment: ["text", "Name"],
  value: ["float?", "Missing where a variance is zero"],
});

const histogram = defineTable(
  "price_distribution",
  "The stationary distribution of the price, in equal bins from its lowest 0.1% to its highest 1%.",
  {
    price: ["float", "The middle of the bin"],
    percent: ["float", "Percent of periods"],
  },
);

const histogramTable = ({ edges, shares }: Histogram): Table =>
  histogram.fromRows(
    shares.map((share, i) => ({ price: (edges[i] + edges[i + 1]) / 2, percent: 100 * share })),
  );

type Row = [name: string, label: string, value: number | null];

/** What a market's features add to some moments. */
const marketRows = (own: SeasonMoments): Row[] =>
  featureStatistics().flatMap(({ column, label, of }): Row[] => {
    const value = of(own);
    return value === undefined ? [] : [[column, label, value]];
  });

function seasonsTable(seasons: NonNullable<Moments["seasons"]>): Table {
  const rows = seasons.map((own): Row[] => [
    ["season", "The period of the year, from 1", own.season],
    ["price_mean", "Mean price", own.price.mean],
    ["price_cv", "Coefficient of variation", own.price.cv],
    ["inventory_mean", "Mean inventory", own.inventory.mean],
    ["stockout_probability", "Stock-out probability", own.stockoutProbability],
    ...marketRows(own).filter(([name]) => name !== "planned_output_sd"),
  ]);
  return {
    name: "seasons",
    description: "Moments of each season.",
    columns: rows[0].map(
      ([name, description], i): Column => ({ name, type: i === 0 ? "int" : "float", description }),
    ),
    values: rows[0].map((_, i) => rows.map((row) => row[i][2])),
  };
}

const isYearly = ([column]: Row): boolean =>
  featureStatistics().some((statistic) => statistic.column === column && statistic.isYearly);

function cropYearNote(model: StorageModel, closingSeason: number): string {
  const { seasons, harvest } = model;
  const harvests = seasons.filter((factor) => factor > 0).length;
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const cv = harvest.sd / harvest.mean;
  const pooling =
    `Each of its ${harvests} harvest periods draws its own yield, with a cv of ${rounded(cv)}, so the year's crop varies less.\n` +
    `For a cv of ${rounded(cv)} in the year's crop, each period needs one of ${rounded(cv / yieldPooling(model))}.\n`;
  return `The crop year ends with season ${closingSeason}.\n${harvests > 1 && cv > 0 ? pooling : ""}`;
}

export async function momentsCommand(file: string | undefined, flags: MomentsFlags): Promise<void> {
  const options = passedTo<OutputOptions>()(flags);
  dataFormat(options);
  const { scenario, equilibrium } = await solveFile(file, options);
  const result = await working("Finding the long-run distribution", () => moments(equilibrium));
  const { price, inventory } = result;
  const bySeason = result.seasons ? [seasonsTable(result.seasons)] : [];
  const rows: Row[] = [
    ["price_mean", "Mean price", price.mean],
    ["price_cv", "Coefficient of variation", price.cv],
    ["price_autocorrelation", "Autocorrelation", price.autocorrelation],
    ["price_skewness", "Skewness", price.skewness],
    ["inventory_mean", "Mean inventory", inventory.mean],
    ["inventory_sd", "Standard deviation of inventory", inventory.sd],
    [
      "stockout_probability",
      result.cropYear ? "Share of periods that end empty" : "Stock-out probability",
      result.stockoutProbability,
    ],
    ["price_rate_correlation", "Correlation of price and rate", result.priceRateCorrelation],
    ["conditional_covariance", "Their mean conditional covariance", result.conditionalCovariance],
    ...marketRows(result),
  ];
  const facts = (shown: Row[]): string =>
    factsText(shown.map(([, label, value]) => [label, value ?? "undefined"]));
  await deliver(options, {
    warnings: result.warnings,
    json: () => result,
    text: () =>
      result.cropYear
        ? [
            cropYearNote(equilibrium.model, result.cropYear.closingSeason),
            facts(rows.filter(isYearly)),
            "All periods together, and then each season.\n",
            facts(rows.filter((row) => !isYearly(row) && !row[0].startsWith("planned_output"))),
            ...bySeason.map((table) => toText(withDecimals(table, 4))),
          ].join("\n")
        : facts(rows),
    tables: () => [
      momentsTable.fromRows(rows.map(([moment, , value]) => ({ moment, value }))),
      histogramTable(priceHistogram(equilibrium, price)),
      ...bySeason,
    ],
    figure: ({ barChart }) =>
      barChart(histogramTable(priceHistogram(equilibrium, price)), {
        title: scenario.name,
        x: { column: "price", title: "Price" },
        y: { column: "percent", title: "Percent of periods" },
      }),
  });
}
