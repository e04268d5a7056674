import { message, option, requireInRange } from "@carryover/errors";
import { quantityTolerance } from "../outcome.ts";
import type { Feature } from "./feature.ts";

export interface CapacityOptions {
  /** The most that can be stored, in private and public hands together. Default: no limit. */
  capacity?: number;
}

export interface CapacityFields {
  readonly capacity: number;
}

export interface CapacityMoments {
  /** With a capacity: the share of periods that end with storage full. */
  fullStorageProbability?: number;
}

export const capacityRange = { min: 0 } as const;

/** A capacity, which may be infinite. */
export const requireCapacity = (name: string, capacity: number): number =>
  capacity === Infinity ? capacity : requireInRange(name, capacity, capacityRange);

export const capacityFields = ({ capacity = Infinity }: CapacityOptions): CapacityFields => ({
  capacity: requireCapacity("capacity", capacity),
});

export const capacity: Feature<CapacityFields, CapacityMoments> = {
  optionIn: (model) => (model.capacity < Infinity ? message`${option("capacity")}` : undefined),
  bendsRules: true,
  stockLimits: (model) => [model.capacity],
  moments: (model, { probability }) => ({
    fullStorageProbability: probability(
      ({ inventory }) => inventory >= model.capacity - quantityTolerance(model),
    ),
  }),
  statistics: [
    {
      column: "full_storage_probability",
      label: "Probability that storage is full",
      isProbability: true,
      of: ({ fullStorageProbability }) => fullStorageProbability,
    },
  ],
};
