import { type ForwardCurve, forwardCurves, type StartOptions } from "@carryover/dynamics";
import { inputError, requireInRange } from "@carryover/errors";
import { defineTable, type Table, toText } from "@carryover/tables";
import type { ForwardFlags } from "../commands/scenario.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { periodName, solveFile } from "./load.ts";
import { forMarket, marketColumns } from "./market-columns.ts";
import { dataFormat, deliver, type OutputOptions, withDecimals } from "./output.ts";
import { notePercentile, positionOf, quantityText } from "./start.ts";

const curveColumns = {
  maturity: ["int", "Periods ahead"],
  expected_spot: ["float", "Expected spot price"],
  forward: ["float", "Forward price"],
  futures: ["float", "Futures price"],
  bond: ["float", "Price of a bond that pays 1 at maturity"],
  convenience_yield: ["float?", "Percent a year"],
} as const;

const oneCurve = defineTable("forward", "Prices by maturity.", curveColumns);

const allCurves = defineTable("forward", "Prices by maturity and starting point.", {
  availability: ["float", "Today's availability"],
  state: ["int", "Today's state"],
  rate: ["float", "Today's gross annual rate"],
  season: marketColumns.season,
  ...curveColumns,
});

const comparison = defineTable("forward", "Prices by maturity.", {
  start: ["text", "The starting point"],
  maturity: curveColumns.maturity,
  forward: curveColumns.forward,
  convenience_yield: curveColumns.convenience_yield,
  forward_gap: ["float?", "Forward less expected spot, percent"],
  futures_gap: ["float?", "Futures less forward, percent"],
});

type Row = Parameters<typeof allCurves.fromRows>[0][number];

const rowsOf = (curve: ForwardCurve): Row[] =>
  curve.forward.map((forward, maturity) => ({
    season: 1,
    ...curve.start,
    maturity,
    expected_spot: curve.expectedSpot[maturity],
    forward,
    futures: curve.futures[maturity],
    bond: curve.bond[maturity],
    convenience_yield: curve.convenienceYield[maturity],
  }));

/** Beyond two decimals a yield shows only the solver's error. */
const withRoundedYield = (row: Row): Row => ({
  ...row,
  convenience_yield: row.convenience_yield && Number(row.convenience_yield.toFixed(2)),
});

const startName = ({ availability, rate, season }: ForwardCurve["start"]): string =>
  `${season ? `season ${season}, ` : ""}availability ${quantityText(availability, 4)}, gross rate ${rate.toFixed(4)}`;

/** The three prices are too close to tell apart on one axis, so the figure shows their gaps. At most six curves. */
function comparisonTable(curves: ForwardCurve[]): Table {
  const gap = (price: number, base: number): number | null =>
    base > 0 ? Number((100 * (price / base - 1)).toFixed(8)) : null;
  const drawn = curves.filter((_, index) => index % Math.ceil(curves.length / 6) === 0);
  return comparison.fromRows(
    drawn.flatMap((curve) =>
      rowsOf(curve).map((row) => ({
        ...row,
        start: startName(curve.start),
        forward_gap: gap(row.forward, row.expected_spot),
        futures_gap: gap(row.futures, row.forward),
      })),
    ),
  );
}

export async function forwardCommand(file: string | undefined, flags: ForwardFlags): Promise<void> {
  const { horizon = 16, availability = "mean", price, rate = "mean", state, season = "1", ...rest } = flags;
  const options = passedTo<OutputOptions>()(rest);
  dataFormat(options);
  if (state !== undefined && flags.rate !== undefined) throw inputError("Give --rate or --state, not both.");
  if (price !== undefined && flags.availability !== undefined)
    throw inputError("Give --price or --availability, not both.");
  const numbersIn = (flag: string, list: string): number[] =>
    list.split(",").map((text) => requireInRange(flag, positionOf(text)));
  const levels: StartOptions[] =
    price === undefined
      ? availability.split(",").map((text) => ({ availability: positionOf(text) }))
      : numbersIn("--price", price).map((level) => ({ price: level }));
  const seasons = numbersIn("--season", season);
  const { scenario, equilibrium } = await solveFile(file, options);
  const numbered =
    state === "all"
      ? [...equilibrium.model.rate.keys()]
      : state === undefined
        ? undefined
        : numbersIn("--state", state);
  const states: StartOptions[] = numbered
    ? numbered.map((number) => ({ state: number }))
    : rate.split(",").map((text) => ({ rate: positionOf(text) }));
  const starts = seasons.flatMap((number) =>
    levels.flatMap((level) => states.map((start) => ({ ...start, ...level, season: number }))),
  );
  requireInRange("The number of curves × maturities", starts.length * Math.max(horizon, 1), {
    max: 1_000_000,
  });
  const curves = await working("Pricing the curves", () => forwardCurves(equilibrium, starts, horizon));
  for (const [at, start] of states.entries()) notePercentile(start.rate, curves[at].start.rate);

  await deliver(options, {
    json: () => ({ curves }),
    text: () =>
      curves
        .map((curve) => {
          const table = withDecimals(oneCurve.fromRows(rowsOf(curve).map(withRoundedYield)), 6);
          return `From ${startName(curve.start)} (state ${curve.start.state}). The yield is in percent a year.\n\n${toText(table)}`;
        })
        .join("\n"),
    tables: () => [forMarket(allCurves.fromRows(curves.flatMap(rowsOf)), equilibrium.model)],
    figure: ({ lineChart }) =>
      lineChart(comparisonTable(curves), {
        title: scenario.name,
        x: { column: "maturity", title: `${periodName(scenario)} to maturity` },
        y: [
          { column: "forward", title: "Price", heading: "Forward price" },
          { column: "convenience_yield", title: "Percent a year", heading: "Convenience yield", zero: true },
          { column: "forward_gap", title: "Percent", heading: "Forward less expected spot", zero: true },
          { column: "futures_gap", title: "Percent", heading: "Futures less forward", zero: true },
        ],
        series: { column: "start", title: "From" },
      }),
  });
}
