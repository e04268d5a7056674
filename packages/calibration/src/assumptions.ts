// What a calibration takes as given, because a balance sheet says little about it.
import { defineScenario, rescaledDefaults } from "@carryover/scenario";

/** δ a year. It stands for the growth of the market, which makes a given stock a smaller share of the next harvest. */
export const depreciation = 0.02;

/** d = e^(−δ). */
export const survival = Math.exp(-depreciation);

/** R and ρ: the paper's estimate of the US real rate, in years. */
export const rateProcess = {
  mean: defineScenario().rate.mean,
  persistence: rescaledDefaults(1).rate.persistence,
};

/** The response of planting where there are no data on area. It spans those measured for the grains. */
export const assumedPlanting = { value: -0.1, standardError: 0.1 };

/** The autocorrelation of the shock to demand, from one year to the next. */
export const demandPersistence = 0.9;
