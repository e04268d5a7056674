import type { Position, ResponseOptions } from "@carryover/dynamics";
import { CarryoverError } from "@carryover/errors";
import { readInputFile } from "@carryover/ingest";
import { defineScenario, parseDocument, parseValue, type Scenario } from "@carryover/scenario";
import { decodeBytes } from "@carryover/text";
import { warn } from "../terminal.ts";

export interface ScenarioOptions {
  set?: string[];
  json?: boolean;
}

/** The scenario in a file, if one is named, with the `--set` overrides. An error in the file names the file. */
export function loadScenario(file: string | undefined, { set = [] }: ScenarioOptions): Scenario {
  if (file === undefined) return defineScenario({}, set);
  const text = decodeBytes(readInputFile(file));
  if (text.trim() === "") warn(`${file} is empty, so every key has its default.`);
  try {
    return defineScenario(parseDocument(text), set);
  } catch (error) {
    if (!(error instanceof CarryoverError)) throw error;
    throw new CarryoverError(error.code, `${file}${set.length > 0 ? " with --set" : ""}: ${error.message}`);
  }
}

/** A position as typed. The dynamics check it, and say what they accept. */
export const positionOf = (text: string): Position => parseValue(text) as Position;

export interface ShockFlags {
  shock?: number;
  harvestShock?: number;
  horizon?: number;
  availability?: string;
  rate?: string;
}

export function responseOptions({
  shock,
  harvestShock,
  horizon,
  availability,
  rate,
}: ShockFlags): ResponseOptions {
  return {
    shockBp: shock,
    harvestShock,
    horizon,
    availability: availability === undefined ? undefined : positionOf(availability),
    rate: rate === undefined ? undefined : positionOf(rate),
  };
}

/** What a period is called on an axis. */
export const periodName = ({ periodsPerYear }: Scenario): string =>
  ({ 1: "Years", 4: "Quarters", 12: "Months", 52: "Weeks" })[periodsPerYear] ?? "Periods";
