import {
  type FitDocument,
  isOutside,
  type MomentName,
  momentLabels,
  rejectionThreshold,
  residualsName,
  rounded,
  type Summary,
} from "@carryover/fitting";
import { type Content, type Html, html } from "../kit/html.ts";
import { grid } from "../kit/table.ts";

export const missedStyles = ".missed, .missed small { color: var(--alarm); }";

/** The heading of a row, marked if the row counts against the model. */
export const judged = (heading: string, isMissed: boolean): Content =>
  isMissed ? html`<span class="missed">${heading}<small>the model misses this</small></span>` : heading;

export const estimateTable = (parameters: Summary["parameters"]): Html =>
  grid({
    label: "Estimates",
    header: ["Parameter", "Estimate", "95% interval"],
    rows: parameters.map((row) => [
      html`${row.parameter}<small>${row.unit}</small>`,
      row.estimate,
      row.interval,
    ]),
  });

export function momentTable({ moments }: FitDocument): Html {
  const rows = (Object.keys(moments) as MomentName[]).map((name) => {
    const { data, model, lower, upper } = moments[name];
    const range = `${rounded(lower)} to ${rounded(upper)}`;
    return [judged(momentLabels[name], isOutside(moments[name])), rounded(data), rounded(model), range];
  });
  return grid({ label: "Moments", header: ["Moment", "Data", "Model", "95% of samples"], rows });
}

export function residualTable({ residuals, trend }: FitDocument): Html {
  const { mean, sd, skewness, excessKurtosis, autocorrelations, pValues } = residuals;
  const shape = `skewness ${rounded(skewness, 2)}, excess kurtosis ${rounded(excessKurtosis, 2)}`;
  const tests: [assumption: string, found: string, p: number][] = [
    ["zero mean (t-test)", `mean ${rounded(mean, 2)}, sd ${rounded(sd)}`, pValues.mean],
    ["independence (Ljung–Box)", `autocorrelation ${rounded(autocorrelations[0], 2)}`, pValues.independence],
    ["constant variance (Ljung–Box on squares)", "", pValues.constantVariance],
    ["normality (Jarque–Bera)", shape, pValues.normality],
  ];
  const rows = tests.map(([assumption, found, p]) => [
    judged(assumption, p < rejectionThreshold),
    found,
    p < 0.001 ? "<0.001" : rounded(p, 2),
  ]);
  return grid({
    label: `Tests of the ${residualsName(trend)}`,
    header: ["Assumption", "Found", "p"],
    rows,
    textColumns: 2,
  });
}
