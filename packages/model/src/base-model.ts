import { type MarkovChain, stationaryLaw } from "@carryover/discretization";
import { advice, inputError, message } from "@carryover/errors";
import { dot, extent, linearSpace, type Quadrature } from "@carryover/numerics";
import type { Demand } from "./demand/demand.ts";
import type { Harvest } from "./harvest/harvest.ts";

/** The model of section 2 of the paper, with M = discount(Z)·ε and Y = output(Z) + harvest. Features add to it. */
export interface BaseModel {
  readonly demand: Demand;
  readonly harvest: Harvest;
  /** The chain that was given, joined with any demand shock. */
  readonly rates: MarkovChain;
  readonly depreciation: number;
  /** k. It is 0 if the cost was given as a function. */
  readonly cost: number;
  readonly exposure: number;
  readonly periodsPerYear: number;
  /** The gross annual real rate by state. */
  readonly rate: Float64Array;
  /** The mean discount factor on arriving in each state. */
  readonly discount: Float64Array;
  /** What each state adds to the harvest, net of demand from economic activity. */
  readonly output: Float64Array;
  /** ε divided by its mean. @internal */
  readonly discountShock: Quadrature;
  /** e^(−δ), the share of a stock that is left a period later. @internal */
  readonly survival: number;
  /** p(b), the highest possible price. It may be infinite. @internal */
  readonly priceCap: number;
  /** p⁻¹(0), the most that is consumed. It may be infinite. @internal */
  readonly satiation: number;
}

export const modelRanges = {
  depreciation: { min: 0, max: 10 },
  cost: { min: 0 },
  exposure: { min: 0 },
  periodsPerYear: { above: 0, max: 366 },
} as const;

/** P̄, the steady-state price. */
export const usualPrice = ({ demand, harvest }: BaseModel): number =>
  demand.steadyPrice ?? demand.price(harvest.mean);

/** The long-run mean of a period's net output, before any supply response. */
export const meanOutput = ({ harvest, output, rates }: BaseModel): number =>
  harvest.mean + dot(stationaryLaw(rates), output);

const maxSpike = 1e8;

/** Checks that demand is a usable function wherever net output can fall. */
export function checkDemand({ demand, harvest, output, priceCap, satiation }: BaseModel): void {
  const [least, most] = extent(output);
  const lowest = harvest.lower + least;
  if (lowest < demand.lowerBound || !(demand.price(lowest) < Infinity)) {
    throw inputError(
      message`Net output can fall to ${Number(lowest.toPrecision(4))}, and demand needs it above ${demand.lowerBound} with a finite price. ${advice("truncation", "Lower the harvest's cv or truncation or the exposure, or use a lognormal harvest.")}`,
    );
  }
  if (!(priceCap > 0))
    throw inputError(`Demand must give a positive price at ${demand.lowerBound}; got ${priceCap}.`);
  const spike = demand.price(lowest) / demand.price(harvest.mean + most);
  if (satiation === Infinity && spike > maxSpike) {
    throw inputError(
      message`The worst harvest would multiply the price by ${spike.toExponential(0)}, and beyond ${maxSpike.toExponential(0)} expectations lose their accuracy. ${advice("truncation", "Make demand more elastic, or lower the harvest's cv or truncation.")}`,
    );
  }
  const top = Math.min(satiation, 1.01 * (harvest.upper + most) + 0.01);
  if (top <= lowest) return;
  const quantities = linearSpace(lowest, top, 33).subarray(0, 32);
  quantities.forEach((quantity, i) => {
    const price = demand.price(quantity);
    if (!(i === 0 || price < demand.price(quantities[i - 1])) || !Number.isFinite(price)) {
      throw inputError(`Demand must be strictly decreasing, and is not at ${quantity.toPrecision(4)}.`);
    }
    if (!(Math.abs(demand.quantity(price) - quantity) <= 1e-8 * (1 + Math.abs(quantity)))) {
      throw inputError(
        `Demand's quantity function is not the inverse of its price at ${quantity.toPrecision(4)}.`,
      );
    }
  });
}
