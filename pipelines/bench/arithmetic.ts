import type { StorageModel } from "@carryover/model";
import { multiplyAdds } from "@carryover/numerics";
import { PriceOperator, solve } from "@carryover/solver";
import { type Line, secondsOf } from "./measure.ts";

/** The multiply-adds of the two products in each step of some work, on whichever states it is taken. */
function countOf(work: () => unknown): number {
  const { step } = PriceOperator.prototype;
  let count = 0;
  PriceOperator.prototype.step = function (this: PriceOperator, value, nextValue) {
    const { size, transition } = this.model.rates;
    const { quadrature, grid } = this.closing;
    count += size * quadrature.weights.values.length + transition.values.length * grid.length;
    step.call(this, value, nextValue);
  };
  try {
    work();
  } finally {
    PriceOperator.prototype.step = step;
  }
  return count;
}

/** How far a solve, and one step of it, are from the rate at which one core can multiply and add in WebAssembly. */
export function arithmeticLines(model: StorageModel): Line[] {
  const count = 12e6;
  const peak = count / secondsOf(() => multiplyAdds(count), 51);
  const { grid, values } = solve(model);
  const operator = new PriceOperator(model, [{ season: 0, grid }], "cubic");
  const next = values.slice();
  const works = {
    "the central solve's": () => solve(model),
    "its step's": () => operator.step(values, next),
  };
  return Object.entries(works).map(([whose, work]) => {
    const rate = countOf(work) / secondsOf(work, 51);
    return {
      work: `Multiply-add rate: the machine's / ${whose}`,
      measured: `${(peak / 1e9).toFixed(1)} / ${(rate / 1e9).toFixed(2)} billion a second`,
      ratio: peak / rate,
      target: "",
    };
  });
}
