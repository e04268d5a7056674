// Indirect inference. The linearised equations give a first model. Its inputs are then moved until the same regressions,
// on its own simulated balance sheets, give on average what they give on the data.
import { CarryoverError } from "@carryover/errors";
import { mean, residualsOn, standardDeviation } from "@carryover/numerics";
import { type Scenario, solveScenario, withValues } from "@carryover/scenario";
import { assumedPlanting } from "../assumptions.ts";
import type { BalanceSheet } from "../balance-sheet.ts";
import { type Detrended, detrended } from "../regressions/detrended.ts";
import { responsesOf } from "../regressions/responses.ts";
import { type Market, marketScenario } from "./market-scenario.ts";
import { simulatedSheets } from "./simulated-sheets.ts";

/** A statistic for each input of a market. The shock to demand is matched to the price's standard deviation. */
type Statistics = Omit<Market, "demandRisk"> & { priceSd: number };

export interface Refinement {
  scenario: Scenario;
  /** The model's balance sheets, each as long as the data's. */
  samples: BalanceSheet[];
  rounds: number;
  /** The largest gap left between the data's statistics and the model's, as a share. */
  gap: number;
}

/** Told of each round as it starts. */
export type Progress = (message: string) => void;

const toleratedGap = 0.003;

const [sampleCount, mostRounds] = [300, 12];

const demandRisks = { least: 0.005, first: 0.05, most: 0.15 };

/** A quick solution, whose statistics are those of the precise one to well within their sampling error. */
export const coarseGrid = { "numerics.gridPoints": 30, "numerics.tolerance": 1e-4 };

/** Three states of Rouwenhorst's chain have the rate's mean, variance and persistence. */
const fewRates = { "rate.states": 3 };

function statisticsOf(series: Detrended): Statistics {
  const { stored, price, planting, cv } = responsesOf(series);
  return {
    storedShare: stored.slope,
    priceResponse: price.slope,
    plantingResponse: planting?.slope ?? assumedPlanting.value,
    cv,
    meanStock: mean(Array.from(series.stocks)),
    priceSd: standardDeviation(Array.from(residualsOn(series.splines.whole, series.logPrices))),
  };
}

function meanStatistics(samples: BalanceSheet[]): Statistics {
  const all = samples.map((sample) => statisticsOf(detrended(sample)));
  const means = { ...all[0] };
  for (const name of Object.keys(means) as (keyof Statistics)[])
    means[name] = mean(all.map((one) => one[name]));
  return means;
}

const odds = (share: number): number => share / (1 - share);

/** Moves each input by the gap in its statistic, on a scale that keeps the input within its range. */
function corrected(market: Market, data: Statistics, model: Statistics): Market {
  const ratio = (name: keyof Statistics): number => data[name] / model[name];
  const storedOdds = (odds(market.storedShare) * odds(data.storedShare)) / odds(model.storedShare);
  // The price's standard deviation rises less than in proportion to the shock's, since harvests add to it.
  const demandRisk = market.demandRisk * ratio("priceSd") ** 1.3;
  return {
    storedShare: storedOdds / (1 + storedOdds),
    priceResponse: market.priceResponse * ratio("priceResponse"),
    plantingResponse: Math.min(market.plantingResponse + data.plantingResponse - model.plantingResponse, 0),
    cv: market.cv * ratio("cv"),
    meanStock: Math.max(market.meanStock + data.meanStock - model.meanStock, market.meanStock / 2),
    demandRisk: Math.max(demandRisks.least, Math.min(demandRisk, demandRisks.most)),
  };
}

/** The largest gap, leaving out that of an input which is held at its limit. */
function gapBetween(data: Statistics, model: Statistics, market: Market, next: Market): number {
  const relative = (name: keyof Statistics): number => Math.abs(model[name] / data[name] - 1);
  return Math.max(
    ...(["storedShare", "priceResponse", "cv", "meanStock"] as const).map(relative),
    Math.abs(next.plantingResponse - market.plantingResponse),
    next.demandRisk === market.demandRisk ? 0 : relative("priceSd"),
  );
}

/** The model that comes closest to a balance sheet, which must identify one. Every round uses the same draws. */
export async function refine(sheet: BalanceSheet, onProgress?: Progress): Promise<Refinement> {
  const found = statisticsOf(detrended(sheet));
  const data = { ...found, plantingResponse: Math.min(found.plantingResponse, 0) };
  const draws = { years: sheet.production.length, count: sampleCount, seed: 1 };
  async function tried(market: Market, rounds: number): Promise<Refinement & { next: Market }> {
    onProgress?.(`round ${rounds}`);
    const scenario = marketScenario(market);
    const equilibrium = await solveScenario(withValues(scenario, { ...coarseGrid, ...fewRates }));
    const samples = simulatedSheets(equilibrium, draws);
    const model = meanStatistics(samples);
    const next = corrected(market, data, model);
    return { scenario, samples, rounds, gap: gapBetween(data, model, market, next), next };
  }
  let last = await tried({ ...data, demandRisk: demandRisks.first }, 1);
  let best = last;
  while (best.gap > toleratedGap && last.rounds < mostRounds) {
    try {
      last = await tried(last.next, last.rounds + 1);
    } catch (error) {
      // A market that the model cannot imitate may lead the inputs out of their ranges. The gap then tells the user.
      if (error instanceof CarryoverError) break;
      throw error;
    }
    if (last.gap < best.gap) best = last;
  }
  const { next: _, ...refinement } = best;
  return refinement;
}
