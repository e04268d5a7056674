import type { Task } from "@carryover/artifacts";
import { impulseResponse, moments, type ResponseOptions, withoutTiny } from "@carryover/dynamics";
import { CarryoverError, inTermsOf, joinMessages } from "@carryover/errors";
import { asymptoticYield, featureStatistics } from "@carryover/model";
import { defineScenario, keyOfOption, modelBuilder, type ScenarioInput } from "@carryover/scenario";
import { solve } from "@carryover/solver";
import type { RowOf } from "@carryover/tables";
import { sweepOutcome } from "../outcome.ts";

type Outcome = RowOf<typeof sweepOutcome>;

const statuses = { input: "invalid", "no-equilibrium": "no-equilibrium", computation: "failed" } as const;

const modelOf = modelBuilder();

/** One row for one scenario. An expected failure is a row too, with whatever was found before it. */
export const run: Task<{ scenario: ScenarioInput; response: ResponseOptions }> = async ({ parameters }) => {
  const row = Object.fromEntries(sweepOutcome.columns.map(({ name }) => [name, null])) as unknown as Outcome;
  try {
    const scenario = defineScenario(parameters.scenario);
    const model = await modelOf(scenario);
    row.asymptotic_yield = asymptoticYield(model);
    const equilibrium = solve(model, scenario.numerics);
    const longRun = moments(equilibrium);
    const response = impulseResponse(equilibrium, parameters.response);
    const sizes = withoutTiny(response.inventory, response.tinyBaseline.inventory).map((percent) =>
      Math.abs(percent ?? 0),
    );
    const peak = sizes.indexOf(Math.max(...sizes));
    const threshold = equilibrium.thresholdPrice(response.start.state, response.start.season);
    const found: Partial<Outcome> = {
      status: "ok",
      message: joinMessages([...new Set([longRun, response].flatMap(({ warnings }) => warnings))]) || null,
      threshold_price: threshold < Infinity ? threshold : null,
      price_mean: longRun.price.mean,
      price_cv: longRun.price.cv,
      price_autocorrelation: longRun.price.autocorrelation,
      price_skewness: longRun.price.skewness,
      inventory_mean: longRun.inventory.mean,
      stockout_probability: longRun.stockoutProbability,
      price_rate_correlation: longRun.priceRateCorrelation,
      shock_bp: response.shockBp,
      price_response: response.price[0],
      inventory_response: response.inventory[0],
      volatility_response: response.volatility[0],
      inventory_peak_response: response.inventory[peak],
      inventory_peak_period: peak,
    };
    Object.assign(
      row,
      found,
      Object.fromEntries(featureStatistics().map(({ column, of }) => [column, of(longRun) ?? null])),
    );
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    row.status = statuses[error.code];
    row.message = error.message;
  }
  row.message &&= inTermsOf(row.message, keyOfOption);
  return { tables: [sweepOutcome.fromRows([row])] };
};
