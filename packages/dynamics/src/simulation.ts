import { optionsOf, requireInRange } from "@carryover/errors";
import { randomStream } from "@carryover/numerics";
import { drawDiscrete, type Equilibrium, requireSolved } from "@carryover/solver";
import { stateAt } from "./starting-point.ts";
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
  const { model, rule } = equilibrium;
  const random = randomStream(seed);
  const sampler = new StateSampler(model.rates.transition);
  const [uniforms, harvests, shocks] = [0, 1, 2].map(() => new Float64Array(blockSize));
  const [rate, discount, output, availability, price, inventory] = [0, 1, 2, 3, 4, 5].map(
    () => new Float64Array(periods),
  );
  const states = new Int32Array(periods);

  const current = Int32Array.of(stateAt(model, "mean"));
  const uniform = new Float64Array(1);
  let stock = 0;
  for (let step = 0; step < burnIn + periods; step++) {
    const draw = step % blockSize;
    if (draw === 0) {
      random.uniforms(uniforms);
      model.harvest.draw(random, harvests);
      drawDiscrete(model.discountShock, random, shocks);
    }
    uniform[0] = uniforms[draw];
    sampler.drawAll(current, uniform);
    const state = current[0];
    const net = harvests[draw] + model.output[state];
    const supply = model.survival * stock + net;
    const consumption = rule.consumption(supply, state);
    stock = rule.inventoryOf(consumption, supply, state);
    const t = step - burnIn;
    if (t < 0) continue;
    states[t] = state;
    rate[t] = model.rate[state];
    discount[t] = model.discount[state] * shocks[draw];
    output[t] = net;
    availability[t] = supply;
    price[t] = rule.priceOf(consumption);
    inventory[t] = stock;
  }
  return { state: states, rate, discount, output, availability, price, inventory };
}
