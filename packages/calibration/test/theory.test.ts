import {
  carriedShare,
  coarseGrid,
  detrended,
  estimatesOf,
  marketScenario,
  rateEffect,
  regressionFlags,
} from "@carryover/calibration";
import { impulseResponse } from "@carryover/dynamics";
import { leastSquares } from "@carryover/estimation";
import { mean, randomStream, splineBasis } from "@carryover/numerics";
import { solveScenario, withValues } from "@carryover/scenario";
import fc from "fast-check";
import { expect, test } from "vitest";
import { grain, sheetsOf, truth } from "./markets.ts";

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => min + ((max - min) * step) / 1000);

test("in a nearly linear market the solver's response to the rate is the closed form of its response to a harvest", async () => {
  const markets = fc.record({
    storedShare: between(0.4, 0.85),
    priceResponse: between(0.8, 4),
    plantingResponse: between(-0.25, 0),
    meanStock: between(0.2, 0.5),
  });
  async function agrees(slopes) {
    // Small risks keep the market near its steady state.
    const scenario = marketScenario({ ...slopes, cv: 0.003, demandRisk: 0 });
    const equilibrium = await solveScenario(withValues(scenario, { ...coarseGrid, "rate.sd": 0.003 }));
    const { inventory, plannedOutput, baseline } = impulseResponse(equilibrium, {
      harvestShock: 0.1,
      horizon: 0,
    });
    const surprise = 0.1 * (baseline.plannedOutput?.[0] ?? 1);
    const carried = carriedShare({
      storedShare: (inventory[0] * baseline.inventory[0]) / surprise,
      plantingResponse: (plannedOutput?.[0] ?? 0) / 0.1,
    });
    // A shock of 100 bp would itself leave the linear range of the markets that store most.
    const { price, shockBp } = impulseResponse(equilibrium, { shockBp: 10, horizon: 0 });
    expect(Math.abs((100 * price[0]) / shockBp / rateEffect(carried) - 1)).toBeLessThan(0.02);
  }
  await fc.assert(fc.asyncProperty(markets, agrees), { seed: 1, numRuns: 8, endOnFailure: true });
});

test("the slopes are those of the full regressions", async () => {
  const [sheet] = await sheetsOf(45);
  const spline = splineBasis(45, 6).map((column) => Array.from(column));
  const weights = leastSquares(spline, sheet.production.map(Math.log));
  const trend = sheet.production.map((_, t) =>
    Math.exp(weights.reduce((sum, weight, at) => sum + weight * spline[at][t], 0)),
  );
  function slope(last, outcome) {
    const years = Array.from({ length: last }, (_, at) => at + 1);
    const columns = [
      (t) => sheet.production[t] / trend[t],
      (t) => sheet.stocks[t - 1] / trend[t],
      (t) => Math.log(sheet.prices[t - 1]),
      ...spline.map((column) => (t) => column[t]),
    ];
    return leastSquares(
      columns.map((of) => years.map(of)),
      years.map(outcome),
    )[0];
  }
  const { storedShare, priceResponse, plantingResponse } = estimatesOf(detrended(sheet));
  expect(storedShare.value).toBeCloseTo(
    slope(44, (t) => sheet.stocks[t] / trend[t]),
    8,
  );
  expect(priceResponse.value).toBeCloseTo(
    slope(44, (t) => -Math.log(sheet.prices[t])),
    8,
  );
  expect(plantingResponse.value).toBeCloseTo(
    slope(43, (t) => Math.log(sheet.area[t + 1])),
    8,
  );
});

test("on simulated balance sheets the estimates centre on the truth, and the elasticity's interval covers it", async () => {
  const estimates = (await sheetsOf(60, 400)).map((sheet) => estimatesOf(detrended(sheet)));
  const { elasticity } = truth.demand;
  expect(mean(estimates.map(({ storedShare }) => storedShare.value))).toBeCloseTo(grain.storedShare, 1);
  expect(mean(estimates.map(({ cv }) => cv))).toBeCloseTo(grain.cv, 2);
  const covered = mean(
    estimates.map(({ elasticity: { lower, upper } }) => Number(lower <= elasticity && elasticity <= upper)),
  );
  expect(covered).toBeGreaterThan(0.88);
  expect(covered).toBeLessThan(0.99);
});

test("harvests that last are flagged, and independent ones seldom are", async () => {
  const [sheets, random, draws] = [await sheetsOf(60, 200), randomStream(3), new Float64Array(60)];
  const flagged = (all) =>
    mean(
      all.map((sheet) =>
        Number(
          regressionFlags(sheet, estimatesOf(detrended(sheet))).some(
            ({ kind }) => kind === "autocorrelated-harvests",
          ),
        ),
      ),
    );
  const lasting = sheets.map((sheet) => {
    random.normals(draws);
    for (let t = 1; t < 60; t++) draws[t] += 0.8 * draws[t - 1];
    return { ...sheet, production: sheet.production.map((harvest, t) => harvest * Math.exp(0.1 * draws[t])) };
  });
  expect(flagged(sheets)).toBeLessThan(0.1);
  expect(flagged(lasting)).toBeGreaterThan(0.8);
});
