import { type Moments, moments, type SeasonMoments, stationaryDistribution } from "@carryover/dynamics";
import type { Equilibrium } from "@carryover/solver";
import { type Column, defineTable, type Table, toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { solveFile } from "./load.ts";
import { dataFormat, deliver, factsText, type OutputOptions, withDecimals } from "./output.ts";

const momentsTable = defineTable("moments", "Moments of the stationary distribution.", {
  moment: ["text", "Name"],
  value: ["float?", "Missing where a variance is zero"],
});

const histogram = defineTable(
  "price_distribution",
  "The stationary distribution of the price, in equal bins.",
  {
    price: ["float", "The middle of the bin"],
    percent: ["float", "Percent of periods"],
  },
);

function priceHistogram(equilibrium: Equilibrium, { mean, cv }: { mean: number; cv: number }): Table {
  const { priceCdf } = stationaryDistribution(equilibrium);
  const sd = mean * (cv || 0.01);
  const [low, high] = [Math.max(0, mean - 3 * sd), mean + 6 * sd];
  const edges = Array.from({ length: 61 }, (_, i) => low + ((high - low) * i) / 60);
  const below = edges.map((edge) => (edge === 0 ? 0 : priceCdf(edge)));
  return histogram.fromRows(
    edges.slice(1).map((edge, i) => ({
      price: (edges[i] + edge) / 2,
      percent: 100 * Math.max(0, below[i + 1] - below[i]),
    })),
  );
}

type Row = [name: string, label: string, value: number | null];

function marketRows({ plannedOutput, policy }: SeasonMoments): Row[] {
  const rows: [name: string, label: string, value?: number][] = [
    ["planned_output_mean", "Mean planned output", plannedOutput?.mean],
    ["planned_output_sd", "Standard deviation of planned output", plannedOutput?.sd],
    ["public_stock_mean", "Mean public stock", policy?.meanStock],
    ["agency_cost", "The agency's mean cost a period", policy?.meanCost],
    ["floor_failure_probability", "Probability that the floor fails", policy?.failureProbability],
  ];
  return rows.filter((row): row is [string, string, number] => row[2] !== undefined);
}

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

export async function momentsCommand(file: string | undefined, options: OutputOptions): Promise<void> {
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
    ["stockout_probability", "Stock-out probability", result.stockoutProbability],
    ["price_rate_correlation", "Correlation of price and rate", result.priceRateCorrelation],
    ["conditional_covariance", "Their mean conditional covariance", result.conditionalCovariance],
    ...marketRows(result),
  ];
  await deliver(options, {
    warnings: result.warnings,
    json: () => result,
    text: () =>
      [
        factsText(rows.map(([, label, value]) => [label, value ?? "undefined"])),
        ...bySeason.map((table) => toText(withDecimals(table, 4))),
      ].join("\n"),
    tables: () => [
      momentsTable.fromRows(rows.map(([moment, , value]) => ({ moment, value }))),
      priceHistogram(equilibrium, price),
      ...bySeason,
    ],
    figure: ({ barChart }) =>
      barChart(priceHistogram(equilibrium, price), {
        title: scenario.name,
        x: { column: "price", title: "Price" },
        y: { column: "percent", title: "Percent of periods" },
      }),
  });
}
