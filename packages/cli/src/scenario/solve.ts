import { eulerErrors, stateAt, stationaryDistribution } from "@carryover/dynamics";
import type { Equilibrium } from "@carryover/solver";
import { defineTable, type Table, toText } from "@carryover/tables";
import { working } from "../heartbeat.ts";
import { solveFile } from "./load.ts";
import { dataFormat, deliver, factsText, type OutputOptions, someRows } from "./output.ts";

const thresholds = defineTable("thresholds", "Where storage and disposal start, by state.", {
  state: ["int", "The state's number"],
  rate: ["float", "Gross annual real rate"],
  activity: ["float", "Economic activity"],
  threshold_price: ["float", "Stocks are held below this price"],
  disposal_threshold: ["float?", "Goods are thrown away above this availability; missing if never"],
});

const rules = defineTable("rules", "The equilibrium price and storage rules.", {
  state: ["int", "The state's number"],
  rate: ["float", "Gross annual real rate"],
  availability: ["float", "Harvest plus surviving stocks"],
  price: ["float", "Equilibrium price"],
  inventory: ["float", "Stock carried out of the period"],
});

/** The rules in some states, over the availabilities that the economy visits and up to any disposal nearby. */
function rulesTable(equilibrium: Equilibrium, states: number[]): Table {
  const { model } = equilibrium;
  const { availabilityQuantile } = stationaryDistribution(equilibrium);
  const low = availabilityQuantile(1e-3);
  const usual = Math.max(availabilityQuantile(1 - 1e-4) - low, 0.1 * Math.abs(low));
  const disposal = 1.1 * (equilibrium.disposalThreshold(stateAt(model, "mean")) - low);
  const width = disposal < 4 * usual ? Math.max(usual, disposal) : usual;
  const points = Array.from({ length: 201 }, (_, i) => low + (width * i) / 200);
  return rules.fromRows(
    states.flatMap((state) =>
      points.map((availability) => ({
        state,
        rate: model.rate[state],
        availability,
        price: equilibrium.price(availability, state),
        inventory: equilibrium.inventory(availability, state),
      })),
    ),
  );
}

const listedStates = 21;

export async function solveCommand(file: string | undefined, options: OutputOptions): Promise<void> {
  dataFormat(options);
  const { scenario, equilibrium } = await solveFile(file, options);
  const { model, preset, asymptoticYield, iterations, grid } = equilibrium;
  const independentEulerError = await working("Measuring the errors", () => eulerErrors(equilibrium));
  const eulerError =
    preset === "paper"
      ? await working("Measuring the errors", () => eulerErrors(equilibrium, { integration: "nodes" }))
      : independentEulerError;
  const states = [...model.rate.keys()]
    .sort((a, b) => model.rate[a] - model.rate[b])
    .map((state) => {
      const disposal = equilibrium.disposalThreshold(state);
      return {
        state,
        rate: model.rate[state],
        activity: model.rates.activity[state],
        thresholdPrice: equilibrium.thresholdPrice(state),
        disposalThreshold: disposal < Infinity ? disposal : null,
      };
    });
  const table = thresholds.fromRows(
    states.map((row) => ({
      ...row,
      threshold_price: row.thresholdPrice,
      disposal_threshold: row.disposalThreshold,
    })),
  );
  const [gridPoints, gridMax] = [grid.length, grid[grid.length - 1]];

  await deliver(options, {
    json: () => ({
      preset,
      asymptoticYield,
      iterations,
      gridPoints,
      gridMax,
      eulerError,
      independentEulerError,
      states,
    }),
    text() {
      const isShort = states.length <= listedStates;
      const shown = isShort
        ? [...states.keys()]
        : Array.from({ length: 11 }, (_, i) => Math.round((i * (states.length - 1)) / 10));
      const summary = factsText([
        ["Asymptotic yield κ(M), per period", asymptoticYield],
        ["Iterations", iterations],
        ["Grid points", gridPoints],
        ["Top of the grid", Number(gridMax.toPrecision(4))],
        ["Euler error, log10 maximum", Number(independentEulerError.max.toFixed(2))],
        ["Euler error, log10 95th percentile", Number(independentEulerError.p95.toFixed(2))],
        ...(preset === "paper"
          ? [["Maximum under the solver's own nodes", Number(eulerError.max.toFixed(2))] as [string, number]]
          : []),
      ]);
      const footer = isShort
        ? ""
        : `${shown.length} of ${states.length} states. --json and --out give them all.\n`;
      return `${summary}\n${toText(someRows(table, shown))}${footer}`;
    },
    tables: () => [
      rulesTable(
        equilibrium,
        states.map(({ state }) => state),
      ),
      table,
    ],
    figure({ lineChart }) {
      const drawn = [
        ...new Set((["5%", "mean", "95%"] as const).map((position) => stateAt(model, position))),
      ];
      return lineChart(rulesTable(equilibrium, drawn), {
        title: scenario.name,
        x: { column: "availability", title: "Availability" },
        y: [
          { column: "price", title: "Price" },
          { column: "inventory", title: "Inventory" },
        ],
        series: { column: "rate", title: "Gross annual rate" },
        central: model.rate[stateAt(model, "mean")],
      });
    },
  });
}
