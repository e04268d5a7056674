import type { StorageModel } from "@carryover/model";
import { isIdentity, multiplyAdds, productCost } from "@carryover/numerics";
import { PriceOperator, solve } from "@carryover/solver";
import { type Line, secondsOf } from "./measure.ts";

/** The multiply-adds of the products over harvests and over states in each step of some work, on whichever states it is taken. */
function countOf(work: () => unknown): number {
  const { step } = PriceOperator.prototype;
  let count = 0;
  PriceOperator.prototype.step = function (this: PriceOperator, value, nextValue) {
    const { size, transition } = this.model.rates;
    for (const { quadrature, grid, plans } of this.valuations) {
      const { weights, nodes } = quadrature;
      count +=
        (isIdentity(weights) ? 0 : size * productCost(weights)) +
        productCost(transition) * (plans ? nodes : grid).length;
    }
    step.call(this, value, nextValue);
  };
  try {
    work();
  } finally {
    PriceOperator.prototype.step = step;
  }
  return count;
}

/** The price operator on the grids of a model's solution. */
export const operatorFor = (model: StorageModel): PriceOperator =>
  new PriceOperator(
    model,
    solve(model).seasons.map(({ grid }, season) => ({ season, grid })),
    "cubic",
  );

/** How far a solve, and one step of it, are from the rate at which one core can multiply and add in WebAssembly. */
export function arithmeticLines(name: string, model: StorageModel, repeats: number): Line[] {
  const count = 12e6;
  const peak = count / secondsOf(() => multiplyAdds(count), 51);
  const operator = operatorFor(model);
  const values = operator.closing.of();
  const next = values.slice();
  const works = { "a solve": () => solve(model), "a step": () => operator.step(values, next) };
  return Object.entries(works).map(([what, work]) => {
    const rate = countOf(work) / secondsOf(work, repeats);
    return {
      work: `Multiply-add rate: one core's / that of ${what} of ${name}`,
      measured: `${(peak / 1e9).toFixed(1)} / ${(rate / 1e9).toFixed(2)} billion a second`,
      ratio: peak / rate,
    };
  });
}
