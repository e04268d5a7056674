import type { StorageModel } from "@carryover/model";
import { denseRows, randomStream } from "@carryover/numerics";
import type { DirectSolution } from "./algorithm-1.ts";

export interface DirectResponseOptions {
  availability: number;
  state: number;
  /** Where the shock puts the state. */
  shockedState: number;
  horizon: number;
  paths: number;
  seed: number;
}

type Paths = Record<"price" | "inventory" | "volatility", number[]>;

/** Algorithm 2, one path at a time, in percent. It serves models whose price stays positive. */
export function directResponse(
  model: StorageModel,
  { consumption }: DirectSolution,
  { availability, state, shockedState, horizon, paths, seed }: DirectResponseOptions,
): Paths {
  const { demand, output } = model;
  const transition = denseRows(model.rates.transition);
  const { nodes, weights } = model.harvest.quadrature(7);
  const survival = Math.exp(-model.depreciation);

  function nextState(from: number, uniform: number): number {
    let to = 0;
    for (
      let mass = transition[from][0];
      mass <= uniform && to < output.length - 1;
      mass += transition[from][to]
    )
      to++;
    return to;
  }

  function volatility(stock: number, from: number): number {
    let mean = 0;
    let square = 0;
    for (let m = 0; m < output.length; m++) {
      for (let n = 0; n < nodes.length; n++) {
        const price = demand.price(consumption(survival * stock + output[m] + nodes[n], m));
        mean += transition[from][m] * weights[n] * price;
        square += transition[from][m] * weights[n] * price * price;
      }
    }
    return Math.sqrt(square - mean * mean);
  }

  const random = randomStream(seed);
  const [uniforms, harvests] = [new Float64Array(horizon + 1), new Float64Array(horizon + 1)];
  const zeros = (): number[] => new Array<number>(horizon + 1).fill(0);
  const [baseline, shocked] = [0, 1].map(
    (): Paths => ({ price: zeros(), inventory: zeros(), volatility: zeros() }),
  );
  for (let path = 0; path < paths; path++) {
    random.uniforms(uniforms);
    model.harvest.draw(random, harvests);
    for (const sums of [baseline, shocked]) {
      let z = state;
      let stock = availability - consumption(availability, state);
      for (let h = 0; h <= horizon; h++) {
        z = h === 0 && sums === shocked ? shockedState : nextState(z, uniforms[h]);
        const x = survival * stock + output[z] + harvests[h];
        const consumed = consumption(x, z);
        stock = x - consumed;
        sums.price[h] += demand.price(consumed);
        sums.inventory[h] += stock;
        sums.volatility[h] += volatility(stock, z);
      }
    }
  }
  const percent = (name: keyof Paths): number[] =>
    shocked[name].map((total, h) => 100 * (total / baseline[name][h] - 1));
  return { price: percent("price"), inventory: percent("inventory"), volatility: percent("volatility") };
}
