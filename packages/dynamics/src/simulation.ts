import { optionsOf, requireInRange } from "@carryover/errors";
import { closingSeason, drawDiscrete, priceOf, publicStockOf, seasonAfter } from "@carryover/model";
import { randomStream } from "@carryover/numerics";
import { type Equilibrium, plannedFactor, requireSolved } from "@carryover/solver";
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
  const { model, seasons } = equilibrium;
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
  let season = closingSeason(model);
  // Only the closing season can start with no stocks, so a few more periods may be needed to open in season 1.
  const leftOut = burnIn + seasonAfter(model, -season, -burnIn - 1);
  let factor = plannedFactor(equilibrium, season, stock, current[0]);
  const plannedOutput = model.supplyElasticity > 0 ? new Float64Array(periods) : undefined;
  for (let step = 0; step < leftOut + periods; step++) {
    const draw = step % blockSize;
    if (draw === 0) {
      random.uniforms(uniforms);
      model.harvest.draw(random, harvests);
      drawDiscrete(model.discountShock, random, shocks);
    }
    uniform[0] = uniforms[draw];
    sampler.drawAll(current, uniform);
    const state = current[0];
    if (++season === seasons.length) season = 0;
    const { rule } = seasons[season];
    const net = factor * harvests[draw] + model.output[state];
    const supply = model.survival * stock + net;
    const consumption = rule.consumption(supply, state);
    stock = rule.inventoryOf(consumption, supply, state);
    factor = plannedFactor(equilibrium, season, stock, state);
    const t = step - leftOut;
    if (t < 0) continue;
    if (plannedOutput) plannedOutput[t] = factor * model.harvest.mean;
    states[t] = state;
    rate[t] = model.rate[state];
    discount[t] = model.discount[state] * shocks[draw];
    output[t] = net;
    availability[t] = supply;
    price[t] = priceOf(model, consumption);
    inventory[t] = stock;
  }
  const { shock } = model.rates;
  return {
    state: states,
    rate,
    discount,
    output,
    availability,
    price,
    inventory,
    ...(seasons.length > 1 && { season: states.map((_, t) => 1 + (t % seasons.length)) }),
    ...(shock && { demandShock: Float64Array.from(states, (state) => shock.values[state]) }),
    ...(plannedOutput && { plannedOutput }),
    ...(model.policy.floor > 0 && {
      publicStock: inventory.map((held, t) => publicStockOf(model, { inventory: held, price: price[t] })),
    }),
  };
}
