import { type RowOf, results, type Table } from "@carryover/tables";

type Variable = "price" | "inventory" | "volatility";
type Curve = Record<Variable, number>[];

const path = (curve: Curve, variable: Variable): number[] => curve.map((row) => row[variable]);
const quarterOf = (values: number[], pick: (...all: number[]) => number): number =>
  values.indexOf(pick(...values));

/** The smallest step in a sequence: positive if it rises throughout. Not a number if it has no step. */
export const leastRise = (values: number[]): number =>
  values.length < 2 ? Number.NaN : Math.min(...values.slice(1).map((value, i) => value - values[i]));

/** The ledger's values that come from impulse responses, by id. */
export function responseMeasures(tables: Table[]): Record<string, number | undefined> {
  const all = results.responses.rows(tables);
  const row = (figure: number, varied: string): RowOf<typeof results.responses>[] =>
    all.filter((other) => other.figure === figure && other.varied === varied);
  const impacts = (figure: number, varied: string): typeof all =>
    row(figure, varied).filter(({ quarter }) => quarter === 0);
  const impactAt = (figure: number, varied: string, value: string): number =>
    impacts(figure, varied).find((other) => other.value === value)?.price ?? Number.NaN;
  const impactsBySize = (varied: string): number[] =>
    impacts(4, varied)
      .sort((a, b) => Math.abs(Number(a.value)) - Math.abs(Number(b.value)))
      .map(({ price }) => price);

  const central = row(4, "depreciation").filter((other) => other.central);
  const demand = row(6, "depreciation").filter((other) => other.central);
  const [exact, isoelastic] = ["speculative", "isoelastic"].map((name) =>
    results.preciseResponses.rows(tables).filter(({ model }) => model === name),
  );
  const mit = path(results.mitShock.rows(tables), "price");
  const start = results.responseStarts.rows(tables).find((other) => other.figure === 6 && other.central);
  const shocks = impacts(5, "rate").map(({ shock_bp }) => shock_bp);
  return {
    "figure-4.shock": central[0].shock_bp,
    "figure-4.price-impact": central[0].price,
    "figure-4.price-recovery": Math.abs(central[16].price / central[0].price),
    "figure-4.price-overshoot": Math.max(...path(exact, "price")),
    "figure-4.inventory-trough": quarterOf(path(central, "inventory"), Math.min),
    "figure-4.inventory-after-four-years": central[16].inventory,
    "figure-4.volatility-peak": quarterOf(path(central, "volatility"), Math.max),
    "figure-4.depreciation-order": leastRise(impactsBySize("depreciation")),
    "figure-4.elasticity-order": leastRise(impactsBySize("elasticity")),
    "figure-5.ratio-75": impactAt(5, "availability", "75%") / impactAt(5, "availability", "25%"),
    "figure-5.ratio-95": impactAt(5, "availability", "95%") / impactAt(5, "availability", "25%"),
    "figure-5.rate-order": leastRise(
      impacts(5, "rate").map(({ price, shock_bp }) => (100 * price) / shock_bp),
    ),
    "figure-5.smallest-shock": Math.min(...shocks),
    "figure-5.largest-shock": Math.max(...shocks),
    "figure-6.amplification": demand[0].price / impactAt(6, "exposure", "0"),
    "figure-6.inventory-impact": demand[0].inventory,
    "figure-6.inventory-overshoot": Math.max(...path(demand, "inventory")),
    "figure-6.start": start && start.start_availability / start.mean_availability,
    "isoelastic.price-impact": isoelastic[0].price,
    "isoelastic.inventory-trough": quarterOf(path(isoelastic, "inventory"), Math.min),
    "isoelastic.volatility-impact": isoelastic[0].volatility,
    "mit-shock.price-impact": mit[0],
    "mit-shock.later-prices": Math.min(...mit.slice(1)),
  };
}
