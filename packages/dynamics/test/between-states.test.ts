import { rouwenhorst } from "@carryover/discretization";
import { Ensemble, Path, replay, simulate } from "@carryover/dynamics";
import { isoelasticDemand, linearDemand, storageModel, truncatedNormal } from "@carryover/model";
import { randomStream, sparseMatrix } from "@carryover/numerics";
import { PriceGrid, solve } from "@carryover/solver";
import { describe, expect, test } from "vitest";

describe.each([
  ["linear demand", { demand: linearDemand({ elasticity: -0.06 }) }],
  [
    "isoelastic demand and a convenience yield",
    { demand: isoelasticDemand({ elasticity: -0.15 }), cost: 0.02, convenience: 0.05 },
  ],
])("on the chain's own states, with %s,", (_, market) => {
  const solved = (rate) =>
    solve(
      storageModel({
        harvest: truncatedNormal({ cv: 0.05 }),
        rates: rouwenhorst(rate),
        depreciation: 0.03,
        ...market,
      }),
    );

  test("a replay of the simulator's harvests is the simulator's path", () => {
    const equilibrium = solved({ mean: 1.02, persistence: 0.8, sd: 0.03, states: 3 });
    const { state, output, availability, price, inventory } = simulate(equilibrium, { periods: 200 });
    const weights = sparseMatrix(200, 3, (t, add) => add(state[t], 1));
    expect(replay(equilibrium, weights, output.with(0, availability[0]))).toEqual({
      price: Array.from(price, (value) => expect.closeTo(value, 6)),
      inventory: Array.from(inventory, (value) => expect.closeTo(value, 6)),
    });
  });

  test("each path of an ensemble is the simulator's, given the same draws", () => {
    const rate = { mean: 1.02, persistence: 0, sd: 0 };
    const equilibrium = solved(rate);
    const start = { rate: 1.02, activity: 0, logPriceQuantile: (probability) => probability - 0.6 };
    const processes = { rate, activity: { persistence: 0, sensitivity: 0 } };
    const ensemble = new Ensemble(new PriceGrid(equilibrium, 0.005), processes, start, 100);
    const paths = Array.from(
      ensemble.stocks,
      (stock) => new Path(equilibrium, { stock, state: 0, season: 0 }),
    );
    const harvests = new Float64Array(100);
    for (const seed of [1, 2, 3]) {
      ensemble.advance(randomStream(seed));
      equilibrium.model.harvest.draw(randomStream(seed), harvests);
      for (const [i, path] of paths.entries()) {
        // No error can exceed the cell that holds the kink at a stock-out.
        expect(Math.abs(ensemble.logPrices[i] - Math.log(path.advance(0, harvests[i]).price))).toBeLessThan(
          0.005,
        );
      }
    }
  });
});
