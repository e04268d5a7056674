import { extent } from "@carryover/numerics";
import { modelFamily } from "@carryover/scenario";
import { listed } from "@carryover/text";
import type { History } from "../likelihood/history.ts";
import { rounded } from "../number-text.ts";
import type { FitProblem } from "../problem/problem.ts";
import { type Evaluations, profileDrop } from "../search/evaluations.ts";
import type { Estimate, Maximum } from "../search/maximum.ts";
import { type ParameterName, parameterLabels } from "../search/parameters.ts";
import { hasRisen } from "../search/profile.ts";

/** A reason for caution. `kind` is for programs and `message` for people. */
export interface Flag {
  kind:
    | "bound"
    | "flat"
    | "starts-disagree"
    | "unsettled"
    | "repeated-prices"
    | "no-stockout"
    | "beyond-grid"
    | "beyond-chain"
    | "numerics"
    | "beyond-truncation"
    | "persistence"
    | "moments"
    | "residuals";
  message: string;
}

/** Parameters of one sign, for which the ratio of an interval's ends says how well they are known. */
const scales: ParameterName[] = ["price", "elasticity", "depreciation", "cost", "step"];

/** Estimates that lie on a bound, or that the prices barely pin down. */
export function estimateFlags({ estimates }: Pick<Maximum, "estimates">): Flag[] {
  const flags: Flag[] = [];
  const flat: string[] = [];
  for (const [name, estimate] of Object.entries(estimates) as [ParameterName, Estimate][]) {
    const { value, lower, upper, atBound, reachesBound } = estimate;
    if (atBound) {
      const message = `The ${parameterLabels[name]} is at a bound of the search, ${rounded(value)}. The data would take it further, so neither it nor the intervals can be read as usual.`;
      flags.push({ kind: "bound", message });
    }
    const [least, most] = extent([Math.abs(lower), Math.abs(upper)]);
    if (reachesBound || (scales.includes(name) && most > 10 * least)) {
      const end = reachesBound ? ", which meets a bound of the search" : "";
      flat.push(`the ${parameterLabels[name]} (${rounded(lower)} to ${rounded(upper)}${end})`);
    }
  }
  if (flat.length > 0) {
    const message = `The likelihood is nearly flat along ${flat.join(" and ")}. Quote the interval, not the estimate.`;
    flags.push({ kind: "flat", message });
  }
  return flags;
}

/** Signs that the search may have missed the maximum. */
export function searchFlags(rounds: readonly Evaluations[][], { logLikelihood }: Maximum): Flag[] {
  const flags: Flag[] = [];
  const gaps = rounds[0].map(([best]) => logLikelihood - best.value);
  const astray = gaps.filter((gap) => gap > profileDrop).length;
  if (astray > 0) {
    const message = `The starts disagree: ${astray} of ${gaps.length} ended outside the 95% region, up to ${rounded(Math.max(...gaps), 2)} below the highest log-likelihood. A higher peak may exist; try more starts.`;
    flags.push({ kind: "starts-disagree", message });
  }
  if (hasRisen(rounds)) {
    const message =
      "The last profiles still found a higher peak, so the intervals may be too narrow. Try more starts.";
    flags.push({ kind: "unsettled", message });
  }
  return flags;
}

/** A flag that lists the periods which meet a test, if any does. */
function flagWhere(
  periods: readonly string[],
  kind: Flag["kind"],
  test: (t: number) => boolean,
  message: (list: string) => string,
): Flag[] {
  const names = periods.filter((_, t) => test(t));
  return names.length > 0 ? [{ kind, message: message(listed(names, 5)) }] : [];
}

/** Tells whether a rate lies beyond the states of a problem's chain. */
export function beyondChain(problem: FitProblem): (rate: number) => boolean {
  const [lowest, highest] = extent(modelFamily(problem.scenario).chain.rate ?? []);
  return (rate) => rate < lowest - 1e-12 || rate > highest + 1e-12;
}

export function chainFlags(problem: FitProblem, periods: readonly string[]): Flag[] {
  const isBeyond = beyondChain(problem);
  return flagWhere(
    periods,
    "beyond-chain",
    (t) => isBeyond(problem.rates[t]),
    (list) =>
      `The real rate of ${list} lies beyond the chain's states, and counts as the nearest. More states reach further.`,
  );
}

/** Where the estimates rest on an extrapolation of the model or of its numerics. */
export function historyFlags(problem: FitProblem, history: History, periods: readonly string[]): Flag[] {
  const noStockout: Flag = {
    kind: "no-stockout",
    message:
      "Stocks never run out in the sample. The demand curve is then seen only through the price of stocks, and the model's spikes are an extrapolation.",
  };
  return [
    ...(history.inventory.includes(0) ? [] : [noStockout]),
    ...flagWhere(
      periods,
      "beyond-grid",
      (t) => history.inventory[t] > history.gridMax,
      (list) =>
        `The prices of ${list} imply stocks beyond the solver's grid, where the price rule is extrapolated.`,
    ),
    ...chainFlags(problem, periods),
  ];
}

export function truncationFlags(
  { scenario }: FitProblem,
  { shocks }: History,
  periods: readonly string[],
): Flag[] {
  const { truncation } = scenario.harvest;
  const names = periods.slice(1).filter((_, t) => Math.abs(shocks[t]) > truncation);
  if (names.length === 0) return [];
  const message = `The harvest implied for ${listed(names, 5)} is more than ${truncation} standard deviations from the mean, which the model rules out. The likelihood uses the normal's tail there.`;
  return [{ kind: "beyond-truncation", message }];
}

/** Runs of three or more equal nominal prices, as when a price is set by contract or decree. */
export function repeatedPriceFlags(nominal: readonly number[], periods: readonly string[]): Flag[] {
  const runs: string[] = [];
  let count = 0;
  for (let start = 0, end = 0; start < nominal.length; start = end) {
    // Means of equal values can differ in the last bit.
    while (end < nominal.length && Math.abs(nominal[end] - nominal[start]) <= 1e-12 * nominal[start]) end++;
    if (end - start < 3) continue;
    runs.push(`${periods[start]}–${periods[end - 1]}`);
    count += end - start;
  }
  if (runs.length === 0) return [];
  const message = `The price stands still in ${count} of ${nominal.length} periods (${listed(runs, 5)}), as an administered price does. A competitive market does not: choose a sample without them.`;
  return [{ kind: "repeated-prices", message }];
}
