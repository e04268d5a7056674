import { defineScenario, modelFamily, type Scenario, withValues } from "@carryover/scenario";
import { type Equilibrium, solve } from "@carryover/solver";

const cv = 0.05;

/** cv/|λ|: what one standard deviation of the harvest would do to the price without storage. Prices depend on nothing else of the two. */
const harvestEffects = [0.125, 0.25, 0.5, 1, 2, 4];

/** k a quarter, as a share of the price level. */
const costs = [0.0005, 0.002, 0.008, 0.024];

/** The mean real rate, gross a year. */
const meanRate = 1.02;

/**
 * Solves the library's 24 quarterly models under one process of the rate. Each has linear demand, a normal harvest, no
 * depreciation and a steady-state price of 1, so it serves every commodity at every price level.
 */
export function solveLibrary(rate: Partial<Scenario["rate"]>): Equilibrium[] {
  const base = defineScenario({
    storage: { depreciation: 0 },
    harvest: { cv },
    rate: { mean: meanRate, ...rate },
    // The grid reaches far, because a low price is read as stocks that the model itself seldom holds.
    numerics: { gridMax: 300 * cv, gridPoints: 48, tolerance: 1e-6 },
  });
  const { modelOf } = modelFamily(base);
  return harvestEffects.flatMap((effect) =>
    costs.map((cost) =>
      solve(
        modelOf(withValues(base, { "demand.elasticity": -cv / effect, "storage.cost": cost })),
        base.numerics,
      ),
    ),
  );
}
