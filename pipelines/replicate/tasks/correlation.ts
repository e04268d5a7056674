import type { Task } from "@carryover/artifacts";
import { dot } from "@carryover/numerics";
import { solveScenario } from "@carryover/scenario";
import { results } from "@carryover/tables";

export interface CorrelationParameters {
  example: string;
  /** y₀, y₁ and y₂. */
  outputs: number[];
  /** φ: the chance of y₁ when the rate is high. */
  chance: number;
}

/** An economy of appendix C. The rate is 0.98 with output y₀, or 1.02 with output y₁ or y₂. */
export const run: Task<CorrelationParameters> = async ({ parameters: { example, outputs, chance } }) => {
  const law = Float64Array.of(0.5, chance / 2, (1 - chance) / 2);
  const rate = Float64Array.of(0.98, 1.02, 1.02);
  const output = Float64Array.from(outputs);
  const chain = {
    transition: [[...law], [...law], [...law]],
    rate: [...rate],
    output: outputs.map((amount) => amount - 1),
  };
  const equilibrium = await solveScenario({
    periodsPerYear: 1,
    demand: { elasticity: -0.06 },
    harvest: { distribution: "discrete", values: [1] },
    storage: { depreciation: 0.02 },
    chain,
  });
  const price = output.map((amount, state) => equilibrium.price(amount, state));
  const withRate = (values: Float64Array): number =>
    dot(
      law.map((mass, z) => mass * (rate[z] - dot(law, rate))),
      values,
    );
  const rows = [...law].map((probability, state) => ({
    example,
    probability,
    rate: rate[state],
    output: output[state],
    price: price[state],
    rate_output_covariance: withRate(output),
    rate_price_covariance: withRate(price),
  }));
  return { tables: [results.correlationExamples.fromRows(rows)] };
};
