import { sum } from "@carryover/numerics";
import { scaleColumns, stepScales } from "./filter.ts";
import { storageLibrary } from "./library.ts";
import { solveLibrary } from "./models.ts";

/** What a surprise rise of 100 bp in the annual real rate does to the price at once, in percent. */
export interface RateEffectRange {
  /** The mean over the library's members, by their weights. */
  value: number;
  /** The range of the members that hold the central 90% of the weight. */
  lower: number;
  upper: number;
}

/** The US real rate with real-time expectations of inflation, as `carryover estimate` finds it from 1962 to 2026. */
const movingRate = { persistence: 0.92, sd: 0.025, states: 5, method: "rouwenhorst" } as const;

let effectsByCell: number[][] | undefined;

/**
 * By model and cell: the effect with availability unchanged. The models are solved again under the moving rate, and
 * the slope of the log price is taken between the states on either side of the mean rate.
 */
function cellEffects(): number[][] {
  const { chains } = storageLibrary();
  const [below, middle, above] = [1, 2, 3];
  effectsByCell ??= solveLibrary(movingRate).map(({ rule, model }, index) => {
    const { rate = [] } = model.rates;
    const step = rate[above] - rate[below];
    return Array.from(chains[index].logPrices, (logPrice) => {
      const { availability } = rule.availabilityAt(Math.exp(logPrice), middle);
      const ratio = rule.price(availability, above) / rule.price(availability, below);
      return 100 * (ratio ** (0.01 / step) - 1);
    });
  });
  return effectsByCell;
}

/** From the `masses` of the library's filter. */
export function rateEffectOf(masses: Float64Array): RateEffectRange {
  const { offsets } = storageLibrary();
  const members = cellEffects()
    .flatMap((effects, model) =>
      stepScales.map((_, scale) => {
        const own = effects.map((_, cell) => masses[(offsets[model] + cell) * scaleColumns + scale]);
        const weight = sum(own);
        return { weight, effect: sum(effects.map((effect, cell) => effect * own[cell])) / weight };
      }),
    )
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.effect - b.effect);
  function quantile(probability: number): number {
    let at = 0;
    for (let total = members[0].weight; total < probability; total += members[at].weight) at++;
    return members[at].effect;
  }
  const value = sum(members.map(({ weight, effect }) => weight * effect));
  return { value, lower: quantile(0.05), upper: quantile(0.95) };
}
