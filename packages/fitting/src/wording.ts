import type { MomentName } from "./moment-comparison.ts";
import type { ParameterName } from "./parameters.ts";
import type { Trend } from "./trend.ts";

/** What should be independent standard normals. A hidden level hides the harvests too, so there it is the forecast errors. */
export const residualsName = (trend: Trend): string =>
  trend === "stochastic" ? "price surprises" : "implied harvests";

export const parameterLabels: Record<ParameterName, string> = {
  price: "price level",
  elasticity: "elasticity λ",
  depreciation: "depreciation δ",
  cost: "storage cost k",
  exposure: "exposure α",
  trend: "trend",
  step: "scale of the level's steps",
  bend1: "trend's first bend",
  bend2: "trend's second bend",
};

export const momentLabels: Record<MomentName, string> = {
  mean: "mean",
  cv: "coefficient of variation",
  autocorrelation: "autocorrelation",
  autocorrelation4: "autocorrelation at lag 4",
  skewness: "skewness",
};

/** A number for a sentence, to three significant digits. */
export const rounded = (value: number, digits = 3): string =>
  String(Number(value.toPrecision(digits))).replace(/^-/, "−");

/** A number to one decimal. */
export const tenths = (value: number): string =>
  value.toFixed(1).replace(/^-(0\.0$)?/, (_, zero) => zero ?? "−");
