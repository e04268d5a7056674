import { inputError, message, option, requireInRange } from "@carryover/errors";
import type { BaseModel } from "../base-model.ts";
import type { Feature } from "./feature.ts";

export interface ConvenienceOptions {
  /** k, paid for each unit stored for a period, or any marginal cost that rises with the stock. Default 0. */
  cost?: number | ((stock: number) => number);
  /** c: the marginal cost of storing I is k − c·e^(−I/workingStock). Default 0. */
  convenience?: number;
  /** Default: a tenth of the mean harvest. */
  workingStock?: number;
}

export interface ConvenienceFields {
  /** k(I), the marginal cost of storage net of any convenience yield. @internal */
  costAt(stock: number): number;
  /** The marginal convenience yield: the part of k(I) that is not paid in cash, as a gain. @internal */
  convenienceAt(stock: number): number;
  /** Whether k(I) depends on the stock. @internal */
  readonly costRises: boolean;
}

export const convenienceRanges = { convenience: { min: 0 }, workingStock: { above: 0 } } as const;

function requireRising(cost: (stock: number) => number, scale: number): void {
  let before = 0;
  for (let stock = scale / 1000; stock < 1000 * scale; stock *= 1.1) {
    if (cost(stock) < cost(before))
      throw inputError(`cost must not fall as stocks rise, and does at ${stock.toPrecision(4)}.`);
    before = stock;
  }
}

export function convenienceFields(
  { cost = 0, convenience = 0, workingStock }: ConvenienceOptions,
  { harvest }: BaseModel,
): ConvenienceFields {
  const gain = requireInRange("convenience", convenience, convenienceRanges.convenience);
  const scale = workingStock ?? (Math.abs(harvest.mean) / 10 || 0.1);
  requireInRange("workingStock", scale, convenienceRanges.workingStock);
  const convenienceAt = (stock: number): number => gain * Math.exp(-stock / scale);
  if (typeof cost === "number")
    return { costAt: (stock) => cost - convenienceAt(stock), convenienceAt, costRises: gain > 0 };
  // The first unit may be infinitely valuable, as under a logarithmic convenience yield. It is then valued as a tiny stock.
  const least = cost(0) === -Infinity ? 1e-4 * scale : 0;
  const costAt = (stock: number): number =>
    requireInRange(`cost(${Number(stock.toPrecision(4))})`, cost(Math.hypot(stock, least))) -
    convenienceAt(stock);
  requireRising(cost, scale);
  return { costAt, convenienceAt, costRises: true };
}

type Model = BaseModel & ConvenienceFields;

/** What it costs to store one more unit, once stocks are large. */
export const costOfLargeStock = (model: Model): number =>
  model.costRises ? model.costAt(1000 * Math.abs(model.harvest.mean)) : model.cost;

export const hasStorageCost = (model: Model): boolean => costOfLargeStock(model) > 0;

/** Whether a large enough stock is worthless, so that goods are thrown away even with room to store them. */
export const hasDisposal = (model: Model): boolean => hasStorageCost(model) && model.satiation < Infinity;

export const convenienceYield: Feature<ConvenienceFields> = {
  optionIn(model) {
    if (!model.costRises) return undefined;
    return model.convenienceAt(0) > 0
      ? message`${option("convenience")}`
      : "a cost that depends on the stock";
  },
  bendsRules: true,
};
