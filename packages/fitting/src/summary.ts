import type { FitDocument } from "./document.ts";
import type { Estimate } from "./maximum.ts";
import type { ParameterName } from "./parameters.ts";
import { parameterLabels, rounded } from "./wording.ts";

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

const tenths = (value: number): string => value.toFixed(1).replace(/^-(0\.0$)?/, (_, zero) => zero ?? "−");

function parameterRows({ estimates, scenario, frequency }: FitDocument): Summary["parameters"] {
  const period = frequency === "annual" ? "year" : "quarter";
  const units: Record<ParameterName, string> = {
    price: "demand price of the mean harvest",
    elasticity: `given a cv of ${scenario.harvest.cv}`,
    depreciation: `share of stocks, a ${period}`,
    cost: `real price, a ${period}`,
    exposure: "harvests per unit of activity",
    trend: "% a year",
    bend1: "log points",
    bend2: "log points",
  };
  const fixed: Partial<Record<string, number>> = {
    ...scenario.storage,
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

function comparison({ constantRate }: FitDocument): string[] {
  if (!constantRate) return [];
  const { logLikelihood, gain, z, pValue } = constantRate;
  const winner = z > 0 ? "The data favour the observed rate" : "The data favour the constant rate";
  const verdict = pValue < 0.05 ? winner : "The data cannot tell the two apart";
  return [
    `With a constant rate it is ${tenths(logLikelihood)}, so the observed rate ${gain < 0 ? "loses" : "gains"} ${tenths(Math.abs(gain))}. ${verdict} (Vuong's z = ${tenths(z)}).`,
  ];
}

function rateSentences({ response, rateEffect, constantRate }: FitDocument): string[] {
  const impact = `moves the price by ${rounded(response.price[0], 2)}% on impact`;
  if (!rateEffect) return [`The rate is constant. A surprise of 100 bp that lasts one period ${impact}.`];
  const { meanAbsolute, lowest, highest } = rateEffect;
  return [
    `A rise of 100 bp in the real rate ${impact}.`,
    `Against the same harvests with the rate held at its mean, the rate accounts for ${tenths(meanAbsolute)}% of the price on average, up or down: from ${tenths(lowest.percent)}% in ${lowest.period} to ${tenths(highest.percent)}% in ${highest.period}.`,
    ...(constantRate && constantRate.gain < 0
      ? [
          "A constant rate fits these prices better, so this effect comes from the theory and is not found in the data.",
        ]
      : []),
  ];
}

export function summarise(fit: FitDocument): Summary {
  const { a, b, k } = fit.standardForm;
  const { data, model, percentile } = fit.moments.autocorrelation;
  const periods = `${fit.observations} ${fit.frequency === "annual" ? "years" : "quarters"}`;
  const trend = fit.trend === "none" ? "no trend" : `a ${fit.trend} trend`;
  return {
    sample: `${fit.source}, ${fit.from} to ${fit.to} (${periods}), ${fit.deflation}, with ${trend}. ${fit.rateSource}.`,
    parameters: parameterRows(fit),
    likelihood: [
      `As P = a + bD with standard normal harvests: a = ${rounded(a)}, b = ${rounded(b)}, k = ${rounded(k)}.`,
      [`The log-likelihood is ${tenths(fit.logLikelihood)}.`, ...comparison(fit)].join(" "),
    ],
    rates: rateSentences(fit),
    persistence: `The price's autocorrelation is ${rounded(data)}, against ${rounded(model)} in the model's typical sample. It is higher than in ${Math.round(percentile)}% of the model's samples.${percentile > 75 ? " Storage models are known to fall short of very persistent prices." : ""}`,
    verdict:
      fit.misfit.length > 0
        ? "The model fits badly in these respects. Read the estimates and the effect of rates as what the model implies, not as measurements."
        : `No check of the moments or of the implied harvests rejects the model${fit.flags.length > 0 ? ", but see the cautions" : ""}.`,
  };
}
