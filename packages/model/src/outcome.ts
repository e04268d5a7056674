import type { BaseModel } from "./base-model.ts";

/** How one period turns out. */
export interface Outcome {
  /** Counted from 0. */
  readonly season: number;
  /** Z, the state of the Markov chain. */
  readonly state: number;
  readonly price: number;
  /** I, the stock carried out of the period, private and public together. */
  readonly inventory: number;
  /** The mean of the next harvest, as producers plan it. */
  readonly plannedOutput: number;
}

/** Two quantities are equal if they differ by no more than this, which is far more than rounding leaves. */
export const quantityTolerance = ({ harvest }: BaseModel): number => 1e-10 * Math.abs(harvest.mean);

/** Whether a period ends with no stocks. */
export const isStockout = (model: BaseModel, inventory: number): boolean =>
  inventory <= quantityTolerance(model);
