import { optionsOf, requireInRange } from "@carryover/errors";
import { closingSeason, drawDiscrete, featureVariables, seasonAfter } from "@carryover/model";
import { randomStream } from "@carryover/numerics";
import { type Equilibrium, requireSolved } from "@carryover/solver";
import { stateAt } from "../starting-point.ts";
import { Path } from "./path.ts";
import { StateSampler } from "./state-sampler.ts";

export interface SimulationOptions {
  periods: number;
  /** The same seed gives the same path, and a longer path continues a shorter one. Default 1. */
  seed?: number;
  /** Periods run first and left out. The path starts with no stocks and the mean rate. Default 1000. */
  burnIn?: number;
}

/** One value for each period. */
export interface Simulation {
  state: Int32Array;
  /** Gross annual. */
  rate: Float64Array;
  /** The realised discount factor M from the period before. */
  discount: Float64Array;
  /** Net output Y: the harvest plus what the state adds. */
  output: Float64Array;
  availability: Float64Array;
  price: Float64Array;
  inventory: Float64Array;
  /** With seasons. The path opens in season 1. */
  season?: Int32Array;
  /** With a demand shock. */
  demandShock?: Float64Array;
  /** With a supply response: the mean of the next harvest. */
  plannedOutput?: Float64Array;
  /** With a floor: the agency's part of `inventory`. */
  publicStock?: Float64Array;
}

export const simulationRanges = {
  periods: { integer: true, min: 1, max: 10_000_000 },
  burnIn: { integer: true, min: 0, max: 10_000_000 },
} as const;

const blockSize = 4096;

/**
 * Simulates one path of the economy.
 *
 * @example simulate(equilibrium, { periods: 200, seed: 7 }).price
 */
export function simulate(equilibrium: Equilibrium, options: SimulationOptions): Simulation {
  requireSolved("simulate", equilibrium);
  const { periods, seed, burnIn } = optionsOf("simulate", options, {
    periods: undefined,
    seed: 1,
    burnIn: 1000,
  });
  requireInRange("periods", periods, simulationRanges.periods);
  requireInRange("burnIn", burnIn, simulationRanges.burnIn);
  const { model } = equilibrium;
  const random = randomStream(seed);
  const sampler = new StateSampler(model.rates.transition);
  const [uniforms, harvests, shocks] = [0, 1, 2].map(() => new Float64Array(blockSize));
  const [rate, discount, output, availability, price, inventory] = [0, 1, 2, 3, 4, 5].map(
    () => new Float64Array(periods),
  );
  const states = new Int32Array(periods);
  const variables = featureVariables(model);
  const added = variables.map(({ type }) => new (type === "int" ? Int32Array : Float64Array)(periods));

  const season = closingSeason(model);
  const path = new Path(equilibrium, { stock: 0, state: stateAt(model, "mean"), season });
  // Only the closing season can start with no stocks, so a few more periods may be needed to open in season 1.
  const leftOut = burnIn + seasonAfter(model, -season, -burnIn - 1);
  for (let step = 0; step < leftOut + periods; step++) {
    const draw = step % blockSize;
    if (draw === 0) {
      random.uniforms(uniforms);
      model.harvest.draw(random, harvests);
      drawDiscrete(model.discountShock, random, shocks);
    }
    path.advance(sampler.draw(path.state, uniforms[draw]), harvests[draw]);
    const t = step - leftOut;
    if (t < 0) continue;
    states[t] = path.state;
    rate[t] = model.rate[path.state];
    discount[t] = model.discount[path.state] * shocks[draw];
    output[t] = path.output;
    availability[t] = path.availability;
    price[t] = path.price;
    inventory[t] = path.inventory;
    for (let i = 0; i < variables.length; i++) added[i][t] = variables[i].of(model, path);
  }
  return {
    state: states,
    rate,
    discount,
    output,
    availability,
    price,
    inventory,
    ...Object.fromEntries(variables.map(({ name }, i) => [name, added[i]])),
  };
}
