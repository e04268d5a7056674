import {
  baselineSentences,
  type ParameterName,
  parameterLabels,
  rounded,
  sampleSentence,
  tenths,
  unitOf,
} from "@carryover/fitting";
import type { DisplayTable } from "@carryover/tables";
import { rivals } from "../forecasters/rivals.ts";
import { storageModelNames } from "../forecasters/storage-model.ts";
import { percentileHeadings, percentiles } from "../percentiles.ts";
import {
  counted,
  gainText,
  percent,
  priceWriter,
  signed,
  thousandths,
  wholePercent,
  withUnit,
} from "../wording.ts";
import type { ForecastDocument } from "./document.ts";
import type { Backtest } from "./refit.ts";

/** A forecast in words, for the terminal and the page alike. */
export interface ForecastSummary {
  /** The first sentence is the answer. */
  answer: string[];
  outlook: DisplayTable;
  ratePath?: { effect: string; range: string; path: string; table: DisplayTable };
  fit: string[];
  backtest?: { method: string; horizons: { title: string; table: DisplayTable; verdict: string }[] };
}

function ratePathOf(
  forecast: ForecastDocument,
  price: (value: number) => string,
): ForecastSummary["ratePath"] {
  const { ratePath, baseline, periods, mean, rate, stockoutProbability } = forecast;
  if (!ratePath || !baseline) return undefined;
  const { basisPoints, effect, lower, upper } = ratePath;
  const peak = effect.reduce(
    (best, size, ahead) => (Math.abs(size) > Math.abs(effect[best]) ? ahead : best),
    1,
  );
  const steps = basisPoints.map((step) => signed(rounded(step, 6))).join(", ");
  const fading = basisPoints.length < periods.length - 1 ? ", and then the gap fades" : "";
  return {
    effect: `The rate path moves the mean price by between ${signed(tenths(lower[peak]))}% and ${signed(tenths(upper[peak]))}% in ${periods[peak]}, when its effect is largest.`,
    range: `That range spans the elasticity's interval, and the best fit gives ${signed(tenths(effect[peak]))}%. It is the model's account, and not a measurement.`,
    path: `From ${periods[1]} the annual real rate is ${steps} bp from its expected path, each step a surprise${fading}.`,
    table: {
      header: [
        "period",
        "baseline rate a year",
        "path's rate a year",
        "baseline mean",
        "path's mean",
        "effect",
        "baseline stock-out",
        "path's stock-out",
      ],
      rows: periods.map((period, t) => [
        period,
        ...[baseline.rate[t], rate[t]].map((gross) => percent(gross - 1)),
        ...[baseline.mean[t], mean[t]].map(price),
        `${signed(tenths(effect[t]))}%`,
        ...[baseline.stockoutProbability[t], stockoutProbability[t]].map(percent),
      ]),
    },
  };
}

function backtestOf({ from, to, refits, horizons }: Backtest, unit: string): ForecastSummary["backtest"] {
  return {
    method: `Forecasts were made in each ${unit} from ${from} to ${to}, with the prices and rates of the time, from ${counted(refits, "refit")} on expanding samples. A higher log score is better. The gain is the storage model's score less the rival's.`,
    horizons: horizons.map(({ ahead, forecasts, scores }) => {
      const [best] = rivals.toSorted((a, b) => scores[a.name].gain - scores[b.name].gain);
      const { gain, standardError } = scores[best.name];
      const order =
        gain < 0
          ? `The ${best.label} beats the storage model`
          : `The storage model beats every rival, and the ${best.label}`;
      const size =
        Math.abs(gain) > 2 * standardError
          ? "more than two standard errors"
          : "which is within two standard errors";
      const rows = [storageModelNames, ...rivals].map(({ name, label }) => {
        const { logScore, coverage } = scores[name];
        const lead = name === storageModelNames.name ? "" : gainText(scores[name]);
        return [label, thousandths(logScore), lead, ...[coverage[50], coverage[90]].map(wholePercent)];
      });
      return {
        title: `${counted(ahead, unit)} ahead, ${counted(forecasts, "forecast")}`,
        table: {
          header: ["forecaster", "log score", "gain (standard error)", "in the 50% band", "in the 90% band"],
          rows,
        },
        verdict: `${order} by ${thousandths(Math.abs(gain))}, ${size}. The model's 90% band held ${wholePercent(scores[storageModelNames.name].coverage[90])} of the outcomes.`,
      };
    }),
  };
}

export function summariseForecast(forecast: ForecastDocument): ForecastSummary {
  const { from, periods, mean, quantiles, stockoutProbability, level, fit, backtest } = forecast;
  const estimates = Object.entries(fit.estimates).map(([name, { value, lower, upper }]) => {
    const after = name === "trend" ? "% a year" : "";
    return `${parameterLabels[name as ParameterName]} ${rounded(value)}${after} (${rounded(lower)} to ${rounded(upper)})`;
  });
  const [price, unit, end] = [priceWriter(forecast.price), unitOf(forecast), periods.length - 1];
  const priced = (value: number): string => withUnit(price(value), forecast.unit);
  const ratePath = ratePathOf(forecast, price);
  return {
    answer: [
      ...(ratePath ? [ratePath.effect, ratePath.range] : []),
      `From ${priced(forecast.price)} in ${from}, the median real price for ${periods[end]} is ${priced(quantiles[50][end])}${ratePath ? " on the rate path" : ""}, with a 90% band of ${price(quantiles[5][end])} to ${priced(quantiles[95][end])}.`,
      "This is what one fitted model implies. For bands with a better record, from the latest month, use carryover outlook.",
    ],
    outlook: {
      title: forecast.unit === null ? undefined : `Real prices, ${forecast.unit}`,
      header: ["period", "mean", ...percentileHeadings, "stock-out"],
      rows: periods.map((period, t) => [
        period,
        ...[mean[t], ...percentiles.map((at) => quantiles[at][t])].map(price),
        percent(stockoutProbability[t]),
      ]),
    },
    ratePath,
    fit: [
      sampleSentence({ ...forecast, ...fit, to: from, trend: "stochastic" }),
      `Estimates, with 95% intervals: ${estimates.join("; ")}.`,
      `In ${from} the level is about ${priced(level.value)}, and between ${price(level.lower)} and ${price(level.upper)} with 90% probability if the estimates are right. The further the price is below it, the larger the stocks.`,
      `The log-likelihood is ${tenths(fit.logLikelihood)}. ${baselineSentences(fit.baselines).join(" ")}`,
    ],
    backtest: backtest ? backtestOf(backtest, unit) : undefined,
  };
}
