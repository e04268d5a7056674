import { type Calibration, intervalCells, type Variant, windowName } from "@carryover/calibration";
import { rounded } from "@carryover/fitting";
import { judged } from "../fit/tables.ts";
import { type Html, html } from "../kit/html.ts";
import { grid } from "../kit/table.ts";

export const checkTable = ({ checks }: Calibration): Html =>
  grid({
    label: "Data and model",
    header: ["Statistic", "Data", "Model", "95% of samples"],
    rows: checks.map(({ name, data, model, lower, upper, fails }) => [
      judged(name, fails),
      rounded(data, 2),
      rounded(model, 2),
      `${rounded(lower, 2)} to ${rounded(upper, 2)}`,
    ]),
  });

function variantTable(label: string, variants: Variant[], nameOf: (variant: Variant) => string): Html {
  const withInterval = ([value, interval]: [string, string]): Html =>
    html`${value}<small>${interval}</small>`;
  return grid({
    label,
    header: [label, "Effect of 100 bp (%)", "Demand elasticity"],
    rows: variants.map((variant) => [
      variant.isUsual ? html`<strong>${nameOf(variant)}</strong><small>as used</small>` : nameOf(variant),
      withInterval(intervalCells(variant.effect)),
      withInterval(intervalCells(variant.elasticity, 3)),
    ]),
  });
}

/** The answer under other trends, and under other windows for the prices if they are finer than yearly. */
export function sensitivityTables({ sensitivity, yearStarts }: Calibration): Html[] {
  const byKnots = variantTable("Knots of the trend", sensitivity.knots, ({ knots }) => String(knots));
  if (yearStarts === null) return [byKnots];
  const nameOf = ({ window }: Variant): string =>
    window === null || window[0] < 1
      ? "The calendar year of the harvest"
      : `${windowName(yearStarts, window)} (months ${window.join("–")})`;
  return [byKnots, variantTable("Months of the price", sensitivity.windows, nameOf)];
}
