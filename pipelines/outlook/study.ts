// What `npm run study:outlook` measures on the World Bank's Pink Sheet.
import {
  estimateCoefficients,
  type Forecaster,
  type HorizonRecord,
  type OutlookSample,
  outlookForecasters,
  priceQuantile,
  scoreMonths,
  trackRecord,
} from "@carryover/forecasting";
import { readOutlookSamples } from "./read-samples.ts";

/** The method's constants were chosen on the development series. Nothing may be chosen on those that are held out. */
export const halves = {
  development: [
    "Copper",
    "Maize",
    "Wheat, US HRW",
    "Coffee, Arabica",
    "Sugar, world",
    "Crude oil, average",
    "Soybeans",
    "Palm oil",
    "Groundnut oil",
    "Sorghum",
    "Cotton, A Index",
    "Aluminum",
    "Lead",
    "Silver",
    "Tea, avg 3 auctions",
    "Beef",
    "Urea",
    "Logs, Malaysian",
  ],
  "held-out": [
    "Natural gas, US",
    "Coal, Australian",
    "Cocoa",
    "Coffee, Robusta",
    "Coconut oil",
    "Soybean oil",
    "Soybean meal",
    "Fish meal",
    "Barley",
    "Rice, Thai 5%",
    "Rubber, RSS3",
    "Tin",
    "Nickel",
    "Zinc",
    "Gold",
    "Platinum",
    "DAP",
    "Sawnwood, Malaysian",
  ],
};

/** The Pink Sheet's monthly workbook, and a folder with the monthly CPI. Without one, the shipped quarterly CPI serves. */
export interface StudyFiles {
  prices: string;
  data?: string;
}

/** The series of one half, up to September 2025. Those that have since ended or come to a standstill count too. */
export async function readHalf(half: keyof typeof halves, files: StudyFiles): Promise<OutlookSample[]> {
  const { run } = await readOutlookSamples(
    { ...files, column: halves[half], to: "2025-09" },
    { isPastOnly: true },
  );
  if (run.setAside.length > 0) throw new Error(run.setAside[0].reason);
  return run.samples;
}

/** The regression's coefficients and the volatile walk's, in the form in which they are shipped. */
export const studyCoefficients = (development: OutlookSample[]) => ({
  regression: estimateCoefficients(development, "regression"),
  volatileWalk: estimateCoefficients(development, "volatileWalk"),
});

/** By default the forecasts are those of a track record. */
export type StudyDesign = Parameters<typeof scoreMonths>[2] & {
  /** Default: the outlook, its parts and its rivals. Gains are those of the first. */
  forecasters?: Forecaster[];
};

/** From the end of every month, at the quarters and between them: the outlook against the regression alone. */
export function everyMonth(): StudyDesign {
  const { mixture, regression } = outlookForecasters("mean");
  return { spacing: 1, horizons: [1, 2, 3, 4, 5, 11, 12, 13, 23, 24], forecasters: [mixture, regression] };
}

export interface StudyRecord extends HorizonRecord {
  /** The root mean squared error of the first forecaster's median log price, as a share of that of "no change". */
  relativeError: number;
}

/** The record of some series, pooled. */
export function studyRecord(
  samples: OutlookSample[],
  design: StudyDesign = {},
  onSeries?: (name: string) => void,
): StudyRecord[] {
  const { forecasters = Object.values(outlookForecasters("mean")), spacing = 3 } = design;
  const squares = new Map<number, [median: number, noChange: number]>();
  const rows = samples.flatMap((sample) => {
    onSeries?.(sample.name);
    return scoreMonths(forecasters, sample, design, ({ forecaster, ahead }, density, outcome) => {
      if (forecaster !== forecasters[0].name) return;
      const [before, after] = [sample.prices[outcome - ahead], sample.prices[outcome]];
      const [median, noChange] = squares.get(ahead) ?? [0, 0];
      const squared = (forecast: number): number => Math.log(forecast / after) ** 2;
      squares.set(ahead, [median + squared(priceQuantile(density, 0.5, before)), noChange + squared(before)]);
    });
  });
  rows.sort((a, b) => a.origin.localeCompare(b.origin));
  return trackRecord(rows, spacing).map((record) => {
    const [median, noChange] = squares.get(record.ahead) ?? [0, 0];
    return { ...record, relativeError: Math.sqrt(median / noChange) };
  });
}
