import { simulate, simulationRanges } from "@carryover/dynamics";
import { inputError, requireInRange } from "@carryover/errors";
import { featureVariables } from "@carryover/model";
import { topOfGridWarning } from "@carryover/solver";
import { defineTable, toText } from "@carryover/tables";
import type { SimulateFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { periodName, solveFile } from "./load.ts";
import { columnOf, panelsIn } from "./market-columns.ts";
import { dataFormat, deliver, type OutputOptions, someRows } from "./output.ts";

const simulation = defineTable("simulation", "One simulated path.", {
  period: ["int", "From 0"],
  state: ["int", "The state's number"],
  rate: ["float", "Gross annual real rate"],
  discount: ["float", "Realised discount factor for the one period since the last"],
  output: ["float", "Harvest plus what the state adds"],
  availability: ["float", "Output plus surviving stocks"],
  price: ["float", "Equilibrium price"],
  inventory: ["float", "Stock carried out of the period"],
});

const maxAsText = 1_000_000;
const drawnPeriods = 1000;

export async function simulateCommand(file: string | undefined, flags: SimulateFlags): Promise<void> {
  const { periods, seed, burnIn, ...rest } = flags;
  const options = passedTo<OutputOptions>()(rest);
  requireInRange("--periods", periods, simulationRanges.periods);
  if ((dataFormat(options) !== "parquet" || options.json) && periods > maxAsText) {
    throw inputError(
      `Text and JSON hold at most ${maxAsText} periods. Write longer paths with --out FILE.parquet.`,
    );
  }
  const { scenario, equilibrium } = await solveFile(file, options);
  const path = await working("Simulating", () => simulate(equilibrium, { periods, seed, burnIn }));
  const usual = simulation.fromColumns({ ...path, period: path.state.map((_, period) => period) });
  const added = featureVariables(equilibrium.model);
  const table = {
    ...usual,
    columns: [...usual.columns, ...added.map(columnOf)],
    values: [...usual.values, ...added.map(({ name }) => path[name] ?? [])],
  };
  const first = (count: number): number[] =>
    Array.from({ length: Math.min(periods, count) }, (_, period) => period);
  const tops = equilibrium.seasons.map(({ grid }) => grid[grid.length - 1]);
  await deliver(options, {
    warnings: path.inventory.some((stock, t) => stock > tops[t % tops.length])
      ? [topOfGridWarning(equilibrium)]
      : [],
    json: () => ({
      seed,
      burnIn,
      ...Object.fromEntries(Object.entries(path).map(([name, values]) => [name, [...values]])),
    }),
    text: () =>
      options.out === undefined || periods <= 10
        ? toText(table)
        : `${toText(someRows(table, first(10)))}10 of ${periods} periods.`,
    tables: () => [table],
    figure: ({ lineChart }) =>
      lineChart(someRows(table, first(drawnPeriods)), {
        title: scenario.name,
        x: { column: "period", title: periodName(scenario) },
        y: panelsIn(table, [
          { column: "price", title: "Price" },
          { column: "inventory", title: "Inventory" },
          { column: "rate", title: "Gross annual rate" },
          { column: "output", title: "Net output" },
          { column: "public_stock", title: "Public stock" },
          { column: "demand_shock", title: "Demand shock" },
        ]),
      }),
  });
}
