import { cpiReach } from "@carryover/estimation";
import type { ConstantRateComparison } from "../diagnostics/rate-comparison.ts";
import { residualsName } from "../diagnostics/residuals.ts";
import { rounded, tenths } from "../number-text.ts";
import type { Estimate } from "../search/maximum.ts";
import { type ParameterName, parameterLabels } from "../search/parameters.ts";
import type { FitDocument } from "./document.ts";
import { baselineSentences, sampleSentence, unitOf } from "./sentences.ts";

/** A fit in words, for the terminal and the page alike. */
export interface Summary {
  sample: string;
  parameters: { parameter: string; estimate: string; interval: string; unit: string }[];
  likelihood: string[];
  /** What interest rates do and did to the price. */
  rates: string[];
  verdict: string;
  persistence: string;
}

function parameterRows({
  estimates,
  scenario,
  standardForm,
  frequency,
  trend,
}: FitDocument): Summary["parameters"] {
  const period = unitOf({ frequency });
  const units: Record<ParameterName, string> = {
    price: `demand price of the mean harvest${trend === "none" ? "" : ", mid-sample"}`,
    elasticity: `given a cv of ${scenario.harvest.cv}`,
    depreciation: `share of stocks, a ${period}`,
    cost: `real price, a ${period}`,
    exposure: "harvests per unit of activity",
    trend: "% a year",
    step: `log points, a ${period}`,
    bend1: "log points",
    bend2: "log points",
  };
  const fixed: Partial<Record<string, number>> = {
    depreciation: scenario.storage.depreciation,
    cost: standardForm.k,
    exposure: scenario.activity.exposure,
  };
  return (Object.keys(units) as ParameterName[]).flatMap((name) => {
    const estimate: Estimate | undefined = estimates[name];
    const value = estimate?.value ?? fixed[name];
    if (value === undefined) return [];
    const interval = estimate ? `${rounded(estimate.lower)} to ${rounded(estimate.upper)}` : "fixed";
    return [{ parameter: parameterLabels[name], estimate: rounded(value), interval, unit: units[name] }];
  });
}

function comparison(rate: string, { logLikelihood, gain, z, pValue }: ConstantRateComparison): string {
  const winner = `The data favour ${z > 0 ? rate : "the constant rate"}`;
  const verdict = pValue < 0.05 ? winner : "The data cannot tell the two apart";
  return `With a constant rate it is ${tenths(logLikelihood)}, so ${rate} ${gain < 0 ? "loses" : "gains"} ${tenths(Math.abs(gain))}. ${verdict} (Vuong's z = ${tenths(z)}).`;
}

const rateName = ({ expectations }: Pick<FitDocument, "expectations">): string =>
  expectations ? `the ${expectations === "paper" ? "paper's" : expectations} rate` : "the moving rate";

function likelihoodSentences(fit: FitDocument): string[] {
  const { logLikelihood, constantRate, expectations, realTime } = fit;
  const own = `The log-likelihood is ${tenths(logLikelihood)}.${constantRate ? ` ${comparison(rateName(fit), constantRate)}` : ""}`;
  const ahead = expectations ? cpiReach(expectations).after : 0;
  if (ahead === 0) return [own];
  const other = realTime
    ? `With real-time expectations the log-likelihood is ${tenths(realTime.logLikelihood)}. ${comparison(rateName({ expectations: "real-time" }), realTime.constantRate)}`
    : "The data do not reach back far enough to compare it with real-time expectations.";
  return [
    own,
    `Nobody could observe ${rateName(fit)} at the time: its expected inflation uses the CPI of ${ahead} quarters later. ${other} Commodity prices also move the CPI, so no such figure is causal.`,
  ];
}

/** What the comparisons with a constant rate mean for the effect that the model finds. */
function evidence(fit: FitDocument): string[] {
  if (!fit.constantRate || fit.constantRate.gain >= 0) return [];
  return Number(fit.realTime?.constantRate.gain) > 0
    ? [
        `A constant rate fits these prices better than ${rateName(fit)}, and worse than the real-time rate, so the evidence for this effect depends on how inflation is expected.`,
      ]
    : [
        "A constant rate fits these prices better, so this effect comes from the theory and is not found in the data.",
      ];
}

function rateSentences(fit: FitDocument): string[] {
  const { response, rateEffect } = fit;
  const impact = `moves the price by ${rounded(response.price[0], 2)}% on impact`;
  if (!rateEffect) return [`The rate is constant. A surprise of 100 bp that lasts one period ${impact}.`];
  const { meanAbsolute, lowest, highest } = rateEffect;
  return [
    `A rise of 100 bp in the real rate ${impact}.`,
    `Against the same harvests with the rate held at its mean, the rate accounts for ${tenths(meanAbsolute)}% of the price on average, up or down: from ${tenths(lowest.percent)}% in ${lowest.period} to ${tenths(highest.percent)}% in ${highest.period}.`,
    ...evidence(fit),
  ];
}

export function summarise(fit: FitDocument): Summary {
  const { a, b, k } = fit.standardForm;
  const { data, model, percentile } = fit.moments.autocorrelation;
  const lastLevel = `The scenario is at the price level of ${fit.to}, ${rounded(fit.scenario.demand.price)}, where the storage cost is ${rounded(fit.scenario.storage.cost)}.`;
  return {
    sample: sampleSentence(fit),
    parameters: parameterRows(fit),
    likelihood: [
      `As P = a + bD${fit.scenario.demand.form === "linear" ? "" : " at the mean harvest,"} with standard normal harvests: a = ${rounded(a)}, b = ${rounded(b)}, k = ${rounded(k)}.`,
      ...(fit.trend === "none" ? [] : [lastLevel]),
      ...likelihoodSentences(fit),
      ...baselineSentences(fit.baselines),
    ],
    rates: rateSentences(fit),
    persistence: `The price's autocorrelation is ${rounded(data)}, against ${rounded(model)} in the model's typical sample. It is higher than in ${Math.round(percentile)}% of the model's samples.${percentile > 75 ? " Storage models are known to fall short of very persistent prices." : ""}`,
    verdict:
      fit.misfit.length > 0
        ? "The model fits badly in these respects. Read the estimates and the effect of rates as what the model implies, not as measurements."
        : `No check of the moments or of the ${residualsName(fit.trend)} rejects the model${fit.flags.length > 0 ? ", but see the cautions" : ""}.`,
  };
}
