import { valuesAt, withoutActivity } from "@carryover/discretization";
import { inputError, message, option } from "@carryover/errors";
import { modelWith, type StorageModel } from "@carryover/model";
import { type Equilibrium, requireSolved, type SolveOptions, solve } from "@carryover/solver";
import {
  type ImpulseResponse,
  type ResponseOptions,
  responseFrom,
  responseSettings,
} from "./impulse-response.ts";
import { originOf } from "./origin.ts";
import { type PeriodsByVariable, tinyBaselineWarnings } from "./percent-responses.ts";
import { type Paths, responseVariables } from "./response-problem.ts";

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
  /** The periods in which any of the economies has a baseline of almost nothing. */
  tinyBaseline: PeriodsByVariable;
  warnings: readonly string[];
}

/** A model, and by state of the full economy its own state, where that differs. */
interface Variant {
  model: StorageModel;
  groups?: Int32Array;
}

/** A market with no exposure. Activity then changes nothing, and a chain without it has several times fewer states. */
function withoutDemand(model: StorageModel): Variant {
  if (model.exposure === 0) return { model };
  const lumping = withoutActivity(model.rates);
  if (!lumping) return { model: modelWith(model, { exposure: 0, output: model.rates.output }) };
  const { chain: rates, states, groups } = lumping;
  const [rate, discount] = [model.rate, model.discount].map((byState) => valuesAt(byState, states));
  return { model: modelWith(model, { exposure: 0, rates, rate, discount, output: rates.output }), groups };
}

/**
 * Splits the response to a rate shock or an announced path among the channels, by solving the model again without each. Every economy starts
 * from the availability and the state that `options` give in the full one. `numerics` are the options of those solves.
 *
 * @example responseChannels(equilibrium, { shockBp: 100 }).supply.price
 */
export function responseChannels(
  equilibrium: Equilibrium,
  options: ResponseOptions = {},
  numerics: SolveOptions = {},
): Channels {
  return responseWithChannels(equilibrium, options, numerics).channels;
}

/** The same, with the response that is split. */
export function responseWithChannels(
  equilibrium: Equilibrium,
  options: ResponseOptions,
  numerics: SolveOptions,
): { response: ImpulseResponse; channels: Channels } {
  requireSolved("responseChannels", equilibrium);
  const { model, preset } = equilibrium;
  for (const name of ["harvestShock", "demandShock"] as const) {
    if (options?.[name] !== undefined)
      throw inputError(
        message`${option("channels")} split a rate shock alone, so leave out ${option(name)}.`,
      );
  }
  const withoutSupply = model.supplyElasticity > 0 ? modelWith(model, { supplyElasticity: 0 }) : model;
  const settings = responseSettings(equilibrium, options);
  const origin = originOf(equilibrium, settings);
  const total = responseFrom(equilibrium, origin, settings);
  const warnings = new Set(total.warnings);
  const tinyBaseline = { ...total.tinyBaseline };
  const responseOf = ({ model: other, groups }: Variant): Paths => {
    if (other === model) return total;
    // A first guess goes by the states of the full economy.
    const solved = solve(other, { ...numerics, preset, ...(groups && { firstGuess: undefined }) });
    const response = responseFrom(solved, origin.in(solved, groups), settings);
    for (const name of responseVariables) {
      const periods = new Set([...(tinyBaseline[name] ?? []), ...(response.tinyBaseline[name] ?? [])]);
      if (periods.size > 0) tinyBaseline[name] = [...periods].sort((a, b) => a - b);
    }
    // One warning of tiny baselines is enough.
    const known = [
      ...total.warnings,
      ...(Object.keys(total.tinyBaseline).length > 0 ? tinyBaselineWarnings(response.tinyBaseline) : []),
    ];
    for (const warning of response.warnings)
      if (!known.includes(warning)) warnings.add(message`With a channel shut off: ${warning}`);
    return response;
  };
  const [demand, supply] = [{ model: withoutSupply }, withoutDemand(model)].map(responseOf);
  const neither =
    demand === total ? supply : supply === total ? demand : responseOf(withoutDemand(withoutSupply));
  const mix = (of: (neither: number, demand: number, supply: number, both: number) => number): Paths => {
    const [price, inventory, volatility] = responseVariables.map((name) =>
      total[name].map((both, t) => of(neither[name][t], demand[name][t], supply[name][t], both)),
    );
    return { price, inventory, volatility };
  };
  const channels = {
    speculation: mix((n) => n),
    demand: mix((n, d, s, both) => (d - n + (both - s)) / 2),
    supply: mix((n, d, s, both) => (s - n + (both - d)) / 2),
    total: mix((_n, _d, _s, both) => both),
    interaction: mix((n, d, s, both) => both - s - (d - n)),
    tinyBaseline,
    warnings: [...warnings],
  };
  return { response: total, channels };
}
