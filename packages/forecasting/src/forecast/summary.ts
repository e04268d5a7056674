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
import { percentiles } from "../storage/projection.ts";
import type { ForecastDocument } from "./document.ts";
import type { Backtest } from "./refit.ts";

/** A forecast in words, for the terminal and the page alike. */
export interface ForecastSummary {
  /** The first sentence is the answer. */
  answer: string[];
  outlook: DisplayTable;
  ratePath?: { sentences: string[]; table: DisplayTable };
  fit: string[];
  backtest?: { method: string; horizons: { title: string; table: DisplayTable; verdict: string }[] };
}

/** Prices with the same decimals, which give today's four digits. */
function priceWriter(today: number): (price: number) => string {
  const digits = Math.max(0, 3 - Math.floor(Math.log10(today)));
  if (digits > 8 || today >= 1e12) return (price) => price.toExponential(3);
  return (price) =>
    price.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

const percent = (share: number): string => `${tenths(100 * share)}%`;
const signed = (text: string): string => (/^−|^[0.]+$/.test(text) ? text : `+${text}`);
const thousandths = (value: number): string => (Math.round(1000 * value) / 1000).toFixed(3).replace("-", "−");
const counted = (count: number, unit: string): string => `${count} ${unit}${count === 1 ? "" : "s"}`;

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
    sentences: [
      `The rate path moves the mean price by ${signed(tenths(effect[peak]))}% in ${periods[peak]}, when its effect is largest: ${signed(tenths(lower[peak]))}% to ${signed(tenths(upper[peak]))}% across the elasticity's interval. That is the model's account, and not a measurement.`,
      `From ${periods[1]} the annual real rate is ${steps} bp from its expected path, each step a surprise${fading}.`,
    ],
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
        const { logScore, gain, standardError, coverage } = scores[name];
        const lead =
          name === storageModelNames.name
            ? ""
            : `${signed(thousandths(gain))} (${thousandths(standardError)})`;
        return [
          label,
          thousandths(logScore),
          lead,
          ...[coverage[50], coverage[90]].map((share) => `${Math.round(100 * share)}%`),
        ];
      });
      return {
        title: `${counted(ahead, unit)} ahead, ${counted(forecasts, "forecast")}`,
        table: {
          header: ["forecaster", "log score", "gain (standard error)", "in the 50% band", "in the 90% band"],
          rows,
        },
        verdict: `${order} by ${thousandths(Math.abs(gain))}, ${size}. The model's 90% band held ${Math.round(100 * scores[storageModelNames.name].coverage[90])}% of the outcomes.`,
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
  return {
    answer: [
      `From ${price(forecast.price)} in ${from}, the median real price for ${periods[end]} is ${price(quantiles[50][end])}${forecast.ratePath ? " on the rate path" : ""}, with a 90% band of ${price(quantiles[5][end])} to ${price(quantiles[95][end])}.`,
      `The chance of a stock-out is ${percent(stockoutProbability[1])} in ${periods[1]}${end > 1 ? `, and ${percent(stockoutProbability[end])} in ${periods[end]}` : ""}.`,
    ],
    outlook: {
      header: [
        "period",
        "mean",
        ...percentiles.map((at) => (at === "50" ? "median" : `${at}%`)),
        "stock-out",
      ],
      rows: periods.map((period, t) => [
        period,
        ...[mean[t], ...percentiles.map((at) => quantiles[at][t])].map(price),
        percent(stockoutProbability[t]),
      ]),
    },
    ratePath: ratePathOf(forecast, price),
    fit: [
      sampleSentence({ ...forecast, ...fit, to: from, trend: "stochastic" }),
      `Estimates, with 95% intervals: ${estimates.join("; ")}.`,
      `In ${from} the level is about ${price(level.value)}, and between ${price(level.lower)} and ${price(level.upper)} with 90% probability if the estimates are right. The further the price is below it, the larger the stocks.`,
      `The log-likelihood is ${tenths(fit.logLikelihood)}. ${baselineSentences(fit.baselines).join(" ")}`,
    ],
    backtest: backtest ? backtestOf(backtest, unit) : undefined,
  };
}
