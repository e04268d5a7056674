import { type Definition, select } from "./definition.ts";

const moment = (meaning: string, value: string, decimals: number, model = "speculative"): Definition =>
  select(meaning, value, `moments WHERE model = '${model}' AND preset = 'paper'`, decimals);

const threshold = (meaning: string, value: string): Definition =>
  select(`Figure 2: ${meaning}`, value, "equilibrium_thresholds", 2);

const independent = (meaning: string, preset: string): Definition =>
  select(meaning, "arg_min(max, grid_points)", `independent_errors WHERE preset = '${preset}'`, 2);

const covariance = (meaning: string, example: string): Definition =>
  select(meaning, "min(rate_price_covariance)", `correlation_examples WHERE example = '${example}'`, 4);

/** The equilibrium: its rules, moments and accuracy, and the checks of the theory. */
export const equilibriumNumbers = {
  RulesCost: threshold("storage cost k", "cost"),
  RulesElasticity: threshold("demand elasticity λ", "elasticity"),
  RulesStockout: threshold("availability below which nothing is stored", "stockout_availability"),
  RulesDisposal: threshold("availability above which the price is zero", "disposal_threshold"),
  AsymptoticYield: moment("Asymptotic yield κ(M), per quarter", "asymptotic_yield", 5),

  PriceCv: moment("Coefficient of variation of the price", "cv", 3),
  PriceAutocorrelation: moment("Autocorrelation of the price", "autocorrelation", 3),
  PriceSkewness: moment("Skewness of the price", "skewness", 2),
  StockoutPercent: moment("Quarters without stocks, percent", "100 * stockout_probability", 1),
  ConstantCv: moment("Coefficient of variation at a constant rate", "cv", 3, "constant-rate"),
  ConstantAutocorrelation: moment(
    "Autocorrelation at a constant rate",
    "autocorrelation",
    3,
    "constant-rate",
  ),
  DemandAutocorrelation: moment("Autocorrelation with the demand channel", "autocorrelation", 3, "demand"),
  IsoelasticSkewness: moment("Skewness under isoelastic demand", "skewness", 2, "isoelastic"),

  EulerWorst: select("Largest log10 Euler error in Table E.1", "max(max)", "euler_errors", 2),
  EulerWorstPercent: select(
    "Largest Euler error in Table E.1, percent",
    "100 * 10 ^ max(max)",
    "euler_errors",
    3,
  ),
  EulerPaper: independent("Largest log10 error of the paper preset, integrated independently", "paper"),
  EulerPrecise: independent("Largest log10 error of the precise preset, integrated independently", "precise"),

  FirstCovariance: covariance("Cov(R, P) where rate and output move apart", "negative"),
  SecondCovariance: covariance("Cov(R, P) where rate and output move together", "positive"),
  OrderedHighRate: select("The higher constant rate, percent", "100 * (high_rate - 1)", "ordered_rates"),
  OrderedLowRate: select("The lower constant rate, percent", "100 * (low_rate - 1)", "ordered_rates"),
  CrossingPercent: select(
    "Periods in which the higher rate has the higher price, percent",
    "100 * crossing_share",
    "ordered_rates",
  ),
};
