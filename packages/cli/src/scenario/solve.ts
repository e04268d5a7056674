import { eulerErrors, stateAt, stationaryDistribution } from "@carryover/dynamics";
import type { Equilibrium } from "@carryover/solver";
import { defineTable, type Table, toText } from "@carryover/tables";
import type { SolveFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { solveFile } from "./load.ts";
import { forMarket, marketColumns, panelsIn } from "./market-columns.ts";
import { dataFormat, deliver, factsText, type OutputOptions, someRows } from "./output.ts";

const thresholds = defineTable("thresholds", "Where storage and disposal start, by state.", {
  season: marketColumns.season,
  state: ["int", "The state's number"],
  rate: ["float", "Gross annual real rate"],
  activity: ["float", "Economic activity"],
  demand_shock: marketColumns.demandShock,
  threshold_price: ["float?", "Stocks are held below this price; missing if always"],
  disposal_threshold: ["float?", "Goods are thrown away above this availability; missing if never"],
});

const rules = defineTable("rules", "The equilibrium price and storage rules.", {
  season: marketColumns.season,
  state: ["int", "The state's number"],
  rate: ["float", "Gross annual real rate"],
  availability: ["float", "Harvest plus surviving stocks"],
  price: ["float", "Equilibrium price"],
  inventory: ["float", "Stock carried out of the period"],
  public_stock: marketColumns.publicStock,
  planned_output: marketColumns.plannedOutput,
});

/** The availabilities that the economy visits in a season, and up to any disposal nearby. */
function availabilitiesIn(equilibrium: Equilibrium, season: number): number[] {
  const { availabilityQuantile } = stationaryDistribution(equilibrium, season);
  const low = availabilityQuantile(1e-3);
  const usual = Math.max(availabilityQuantile(1 - 1e-4) - low, 0.1 * Math.abs(low));
  const disposal = 1.1 * (equilibrium.disposalThreshold(stateAt(equilibrium.model, "mean"), season) - low);
  const width = disposal < 4 * usual ? Math.max(usual, disposal) : usual;
  return Array.from({ length: 201 }, (_, i) => low + (width * i) / 200);
}

function rulesTable(equilibrium: Equilibrium, states: number[]): Table {
  const { model } = equilibrium;
  const rows = model.seasons.flatMap((_, index) => {
    const season = index + 1;
    const points = availabilitiesIn(equilibrium, season);
    return states.flatMap((state) =>
      points.map((availability) => ({
        season,
        state,
        rate: model.rate[state],
        availability,
        price: equilibrium.price(availability, state, season),
        inventory: equilibrium.inventory(availability, state, season),
        public_stock: equilibrium.publicStock(availability, state, season),
        planned_output: equilibrium.plannedOutput(availability, state, season),
      })),
    );
  });
  return forMarket(rules.fromRows(rows), model);
}

const listedStates = 21;

export async function solveCommand(file: string | undefined, flags: SolveFlags): Promise<void> {
  const options = passedTo<OutputOptions>()(flags);
  dataFormat(options);
  const { scenario, equilibrium } = await solveFile(file, options);
  const { model, preset, asymptoticYield, iterations, grid } = equilibrium;
  const independentEulerError = await working("Measuring the errors", () => eulerErrors(equilibrium));
  const eulerError =
    preset === "paper"
      ? await working("Measuring the errors", () => eulerErrors(equilibrium, { integration: "nodes" }))
      : independentEulerError;
  const byRate = [...model.rate.keys()].sort((a, b) => model.rate[a] - model.rate[b]);
  const hasSeasons = model.seasons.length > 1;
  const finite = (value: number): number | null => (value < Infinity ? value : null);
  const states = model.seasons.flatMap((_, index) =>
    byRate.map((state) => ({
      season: hasSeasons ? index + 1 : undefined,
      state,
      rate: model.rate[state],
      activity: model.rates.activity[state],
      demandShock: model.rates.shock?.values[state],
      thresholdPrice: finite(equilibrium.thresholdPrice(state, index + 1)),
      disposalThreshold: finite(equilibrium.disposalThreshold(state, index + 1)),
    })),
  );
  const table = forMarket(
    thresholds.fromRows(
      states.map((row) => ({
        ...row,
        season: row.season ?? 1,
        demand_shock: row.demandShock ?? 0,
        threshold_price: row.thresholdPrice,
        disposal_threshold: row.disposalThreshold,
      })),
    ),
    model,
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
        ["Asymptotic yield κ(M), a fraction per period", asymptoticYield],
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
      return `${summary}\nRates are gross and annual: 1.02 is 2% a year.\n\n${toText(someRows(table, shown))}${footer}`;
    },
    tables: () => [rulesTable(equilibrium, byRate), table],
    figure({ lineChart }) {
      // A line for each season at the mean rate, or else one for each of three rates.
      const positions = hasSeasons ? (["mean"] as const) : (["5%", "mean", "95%"] as const);
      const drawn = rulesTable(equilibrium, [
        ...new Set(positions.map((position) => stateAt(model, position))),
      ]);
      return lineChart(drawn, {
        title: scenario.name,
        x: { column: "availability", title: "Availability" },
        y: panelsIn(drawn, [
          { column: "price", title: "Price" },
          { column: "inventory", title: "Inventory" },
          { column: "public_stock", title: "Public stock" },
          { column: "planned_output", title: "Planned output" },
        ]),
        series: hasSeasons
          ? { column: "season", title: "Season" }
          : { column: "rate", title: "Gross annual rate" },
        central: hasSeasons ? undefined : model.rate[stateAt(model, "mean")],
      });
    },
  });
}
