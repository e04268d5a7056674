import { moments, stationaryDistribution } from "@carryover/dynamics";
import type { Equilibrium } from "@carryover/solver";
import { defineTable, type Table } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { solveFile } from "./load.ts";
import { dataFormat, deliver, factsText, type OutputOptions } from "./output.ts";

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

export async function momentsCommand(file: string | undefined, options: OutputOptions): Promise<void> {
  dataFormat(options);
  const { scenario, equilibrium } = await solveFile(file, options);
  const result = await working("Finding the long-run distribution", () => moments(equilibrium));
  const { price, inventory } = result;
  const rows: [name: string, label: string, value: number | null][] = [
    ["price_mean", "Mean price", price.mean],
    ["price_cv", "Coefficient of variation", price.cv],
    ["price_autocorrelation", "Autocorrelation", price.autocorrelation],
    ["price_skewness", "Skewness", price.skewness],
    ["inventory_mean", "Mean inventory", inventory.mean],
    ["inventory_sd", "Standard deviation of inventory", inventory.sd],
    ["stockout_probability", "Stock-out probability", result.stockoutProbability],
    ["price_rate_correlation", "Correlation of price and rate", result.priceRateCorrelation],
    ["conditional_covariance", "Their mean conditional covariance", result.conditionalCovariance],
  ];
  await deliver(options, {
    warnings: result.warnings,
    json: () => result,
    text: () => factsText(rows.map(([, label, value]) => [label, value ?? "undefined"])),
    tables: () => [
      momentsTable.fromRows(rows.map(([moment, , value]) => ({ moment, value }))),
      priceHistogram(equilibrium, price),
    ],
    figure: ({ barChart }) =>
      barChart(priceHistogram(equilibrium, price), {
        title: scenario.name,
        x: { column: "price", title: "Price" },
        y: { column: "percent", title: "Percent of periods" },
      }),
  });
}
