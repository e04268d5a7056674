import { inputError } from "@carryover/errors";
import { modelWith, type StorageModel } from "@carryover/model";
import { type Equilibrium, requireSolved, type SolveOptions, solve } from "@carryover/solver";
import { impulseResponse, type ResponseOptions } from "./impulse-response.ts";
import { type Paths, responseVariables } from "./mean-paths.ts";

/** The response to a rate shock by channel, in percentage points. The first three add up to `total`. */
export interface Channels {
  /** The response of the same market with no exposure to activity and no supply response. */
  speculation: Paths;
  /** What the exposure adds: the mean of adding it before the supply response and after. */
  demand: Paths;
  /** The same for the supply response. */
  supply: Paths;
  total: Paths;
  /** What demand and supply add together beyond what each adds alone. Each of them holds half of it. */
  interaction: Paths;
  warnings: readonly string[];
}

/**
 * Splits the response to a rate shock among the channels, by solving the model again without each. A starting point such
 * as `"mean"` is each economy's own. `numerics` are the options of those solves.
 *
 * @example responseChannels(equilibrium, { shockBp: 100 }).supply.price
 */
export function responseChannels(
  equilibrium: Equilibrium,
  options: ResponseOptions = {},
  numerics: SolveOptions = {},
): Channels {
  requireSolved("responseChannels", equilibrium);
  const { model, preset } = equilibrium;
  for (const name of ["harvestShock", "demandShock"] as const) {
    if (options?.[name] !== undefined)
      throw inputError(`\`channels\` split a rate shock alone, so leave out ${name}.`);
  }
  const withoutDemand = (given: StorageModel): StorageModel =>
    given.exposure > 0 ? modelWith(given, { exposure: 0, output: given.rates.output }) : given;
  const withoutSupply = model.supplyElasticity > 0 ? modelWith(model, { supplyElasticity: 0 }) : model;
  const total = impulseResponse(equilibrium, options);
  const warnings = new Set(total.warnings);
  const responseOf = (other: StorageModel): Paths => {
    if (other === model) return total;
    const solved = solve(other, { ...numerics, preset });
    const response = impulseResponse(solved, options);
    for (const warning of [...solved.warnings, ...response.warnings]) {
      const isKnown = equilibrium.warnings.includes(warning) || total.warnings.includes(warning);
      if (!isKnown) warnings.add(`With a channel shut off: ${warning}`);
    }
    return response;
  };
  const [demand, supply] = [withoutSupply, withoutDemand(model)].map(responseOf);
  const neither =
    demand === total ? supply : supply === total ? demand : responseOf(withoutDemand(withoutSupply));
  const mix = (of: (neither: number, demand: number, supply: number, both: number) => number): Paths => {
    const [price, inventory, volatility] = responseVariables.map((name) =>
      total[name].map((both, t) => of(neither[name][t], demand[name][t], supply[name][t], both)),
    );
    return { price, inventory, volatility };
  };
  return {
    speculation: mix((n) => n),
    demand: mix((n, d, s, both) => (d - n + (both - s)) / 2),
    supply: mix((n, d, s, both) => (s - n + (both - d)) / 2),
    total: mix((_n, _d, _s, both) => both),
    interaction: mix((n, d, s, both) => both - s - (d - n)),
    warnings: [...warnings],
  };
}
