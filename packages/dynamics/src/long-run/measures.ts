import type { LongRunMeasures, MeanAndSd, OfPeriod } from "@carryover/model";
import { addMultiple, dot, sum } from "@carryover/numerics";
import type { SeasonLaw } from "./long-run.ts";

/** Σ masses · a · b. */
export function meanProduct(masses: Float64Array, a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < masses.length; i++) total += masses[i] * a[i] * b[i];
  return total;
}

/** The mean over some seasons, which are equally frequent. */
export const pooled = (laws: SeasonLaw[], of: (law: SeasonLaw, season: number) => number): number =>
  sum(laws.map(of)) / laws.length;

function less(values: Float64Array, amount: number): Float64Array {
  const gaps = values.slice();
  for (let i = 0; i < gaps.length; i++) gaps[i] -= amount;
  return gaps;
}

/** A standard deviation, or zero if it is only the noise of the solver's tolerance. */
const sdOf = (variance: number, mean: number): number =>
  variance > 1e-14 * mean ** 2 ? Math.sqrt(variance) : 0;

/** The mean and standard deviation of values at each season's nodes, and those values less the mean. */
export function centred(
  laws: SeasonLaw[],
  valuesOf: (law: SeasonLaw) => Float64Array,
): MeanAndSd & { gaps: Float64Array[] } {
  const values = laws.map(valuesOf);
  const mean = pooled(laws, ({ masses }, s) => dot(masses, values[s]));
  const gaps = values.map((own) => less(own, mean));
  return {
    mean,
    gaps,
    sd: sdOf(
      pooled(laws, ({ masses }, s) => meanProduct(masses, gaps[s], gaps[s])),
      mean,
    ),
  };
}

/** Of a sum over one year. Going back from its last period, each period's term is set against the expectation of the later ones. */
function yearTotal(laws: SeasonLaw[], of: OfPeriod, first: number): MeanAndSd {
  let [mean, variance] = [0, 0];
  let later: Float64Array | undefined;
  for (let period = laws.length - 1; period >= 0; period--) {
    const law = laws[(first + period) % laws.length];
    const own = centred([law], ({ outcomes }) => outcomes.map(of));
    const [gaps] = own.gaps;
    const expected = later ? law.operator.atNodes(law.next.expect(later)) : law.operator.blankMasses();
    mean += own.mean;
    variance += meanProduct(law.masses, gaps, gaps) + 2 * meanProduct(law.masses, gaps, expected);
    addMultiple(expected, 1, gaps);
    later = expected;
  }
  return { mean, sd: sdOf(variance, mean) };
}

/** The measures of one season's long-run distribution, or of all of a year's together. */
export function measuresOf(laws: SeasonLaw[]): LongRunMeasures {
  const mean = (of: OfPeriod<number | boolean>): number =>
    pooled(laws, ({ masses, outcomes }) => dot(masses, outcomes.map(of)));
  return {
    mean,
    meanAndSd(of) {
      const { mean, sd } = centred(laws, ({ outcomes }) => outcomes.map(of));
      return { mean, sd };
    },
    // Masses may be slightly negative, and so a sum of them slightly out of range.
    probability: (of) => Math.max(0, Math.min(1, mean(of))),
    ...(laws.length > 1 && {
      year: {
        season: (season) => measuresOf([laws[season]]),
        total: (of, first) => yearTotal(laws, of, first),
      },
    }),
  };
}
