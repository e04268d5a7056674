// A calibration in words, for the terminal and for the page.

import { formatScenario } from "@carryover/scenario";
import { monthNames } from "@carryover/text";
import type { Coefficient, OpenInterval } from "../regressions/estimates.ts";
import { usualWindow, windowName } from "../sample/price-window.ts";
import { decimals } from "./decimals.ts";
import type { Calibration } from "./report.ts";

export interface CalibrationSummary {
  sample: string;
  /** What 100 bp do. The first sentence is the answer. */
  answer: string[];
  estimates: { parameter: string; estimate: string; interval: string; unit: string }[];
  /** How the model fares in its checks, if there is a model. */
  verdict: string[];
  /** Where the scenario stands, if there is one. */
  scenario: string[];
}

/** An estimate and its interval, as two cells of a table. */
export function intervalCells({ value, lower, upper }: OpenInterval, count = 2): [string, string] {
  const range =
    upper === null
      ? "unbounded"
      : `${lower === null ? "below" : `${decimals(lower, count)} to`} ${decimals(upper, count)}`;
  return [value === null ? "not identified" : decimals(value, count), range];
}

const amount = (value: number, unit: string | null): string =>
  Number(value.toPrecision(4)).toLocaleString("en-US", { maximumSignificantDigits: 4 }) +
  (unit ? ` (${unit})` : "");

/** The effect follows from stocks alone, but only in a market whose stocks and price both answer to harvests. */
const isIdentified = ({ flags }: Calibration): boolean =>
  flags.every(({ kind }) => kind !== "not-identified");

function answerOf(calibration: Calibration): string[] {
  const { effect, refined } = calibration;
  const fall = ({ value, lower, upper }: typeof effect): string =>
    `${decimals(-value)}% (95% interval ${decimals(-upper)}% to ${decimals(-lower)}%)`;
  if (!isIdentified(calibration))
    return ["These data do not identify what the real interest rate does to the price."];
  return [
    `A rise of 100 bp in the real interest rate lowers the price by ${fall(effect)}.`,
    "That is the effect on the crop year's price, through the cost of holding stocks, of a rise that fades as the US real rate does.",
    ...(refined ? [`The refined model, which is not linearised, gives ${fall(refined.effect)}.`] : []),
  ];
}

function estimateRows(calibration: Calibration): CalibrationSummary["estimates"] {
  const { storedShare, priceResponse, plantingResponse, supplyElasticity, effect, criticalValue } =
    calibration;
  const cells = ({ value, standardError }: Coefficient): [string, string] =>
    intervalCells({
      value,
      lower: value - criticalValue * standardError,
      upper: value + criticalValue * standardError,
    });
  const rows: [parameter: string, cells: [string, string], unit: string][] = [
    ["share stored θ", cells(storedShare), "of a harvest surprise"],
    ["price response F", cells(priceResponse), "% fall for a harvest 1% larger"],
    [
      `planting response a${plantingResponse.isAssumed ? " (assumed)" : ""}`,
      cells(plantingResponse),
      "% of next year's area, for the same",
    ],
    ["demand elasticity λ", intervalCells(calibration.elasticity, 3), "% of use for a price 1% higher"],
    [
      "supply elasticity η",
      [supplyElasticity === null ? "not identified" : decimals(supplyElasticity), ""],
      "% of planting for an expected price 1% higher",
    ],
    ["harvest risk", [decimals(100 * calibration.cv, 1), ""], "% of the trend harvest (standard deviation)"],
    [
      "effect of 100 bp",
      isIdentified(calibration) ? intervalCells(effect) : ["not identified", ""],
      "% of the price",
    ],
  ];
  return rows.map(([parameter, [estimate, interval], unit]) => ({ parameter, estimate, interval, unit }));
}

function verdictOf({ checks }: Calibration): string[] {
  if (checks.length === 0) return [];
  const failed = checks.filter(({ fails }) => fails).map(({ name }) => name.toLowerCase());
  const others = failed.length > 0 ? ` It misses: ${failed.join("; ")}.` : "";
  return [
    `The model passes ${checks.length - failed.length} of ${checks.length} checks against the data.${others}`,
  ];
}

function scenarioSentences({ scenario, history, to, units }: Calibration): string[] {
  if (!scenario) return [];
  const { stocks, price } = history[history.length - 1];
  return [
    `The scenario has the trend harvest of ${to}, ${amount(scenario.harvest.mean, units.quantity)}. At that year's ending stocks of ${amount(stocks, null)} it gives that year's price, ${amount(price, units.price)}.`,
  ];
}

export function summariseCalibration(calibration: Calibration): CalibrationSummary {
  const { from, to, yearStarts } = calibration;
  const timing =
    yearStarts === null
      ? ", with one price for each."
      : `, each from ${monthNames[yearStarts - 1]}, with the mean real price of ${windowName(yearStarts, usualWindow)}.`;
  return {
    sample: `${to - from + 1} marketing years, ${from} to ${to}${timing}`,
    answer: answerOf(calibration),
    estimates: estimateRows(calibration),
    verdict: verdictOf(calibration),
    scenario: scenarioSentences(calibration),
  };
}

/** The scenario as a commented file, if there is one. */
export function scenarioText({ scenario, refined, from, to }: Calibration): string | undefined {
  if (!scenario || !refined) return undefined;
  return formatScenario(scenario, [
    `Calibrated to the balance sheet of ${from} to ${to}, in its units. A period is a marketing year.`,
    `With --availability ${refined.availability}, irf and forward start from the stocks and the price of ${to}.`,
  ]);
}
