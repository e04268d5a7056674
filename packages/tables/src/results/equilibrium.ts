import { defineTable } from "../table.ts";

export const equilibriumRules = defineTable(
  "equilibrium_rules",
  "Figure 2: the rules in the middle rate state.",
  {
    availability: ["float", "x, in mean harvests"],
    price: ["float", "f*(x, z), relative to the steady-state price"],
    demand_price: ["float", "Inverse demand p(x); negative beyond satiation"],
    inventory: ["float", "i*(x, z), in mean harvests"],
  },
);

export const equilibriumThresholds = defineTable(
  "equilibrium_thresholds",
  "Figure 2: its model and thresholds.",
  {
    cost: ["float", "Storage cost k"],
    depreciation: ["float", "δ"],
    elasticity: ["float", "λ"],
    threshold_price: ["float", "p̄(z): stocks are held below this price"],
    stockout_availability: ["float", "p⁻¹(p̄(z)): stocks are held above this availability"],
    disposal_threshold: ["float", "x*(z): the price is zero above this availability"],
    max_inventory: ["float", "x*(z) − p⁻¹(0)"],
  },
);

export const asymptoticYields = defineTable("asymptotic_yields", "Figure 3: κ(M) on two rectangular grids.", {
  panel: ["text", "What varies besides the mean: sd or persistence. The other is at its estimate"],
  mean: ["float", "μ, gross annual"],
  persistence: ["float", "ρ"],
  sd: ["float", "σ: 0.03 is 3 percentage points"],
  asymptotic_yield: ["float", "κ(M), a fraction per quarter"],
});

export const eulerErrors = defineTable(
  "euler_errors",
  "Table E.1: Euler errors under the solver's own 7 nodes.",
  {
    panel: ["text", "A (grid_points by states) or B (elasticity by depreciation)"],
    grid_points: ["int", "K"],
    states: ["int", "N"],
    elasticity: ["float", "λ"],
    depreciation: ["float", "δ"],
    max: ["float", "Largest log10 error"],
    p95: ["float", "95th percentile of the log10 error"],
  },
);

export const independentErrors = defineTable(
  "independent_errors",
  "Euler errors of the central case, under an integration rule independent of the solver's.",
  {
    preset: ["text", "paper or precise"],
    grid_points: ["int", "K"],
    max: ["float", "Largest log10 error"],
    p95: ["float", "95th percentile of the log10 error"],
    threshold_price: ["float", "p̄ in the middle rate state"],
  },
);

export const moments = defineTable("moments", "Stationary moments of the price, by model.", {
  model: ["text", "speculative (the central case), constant-rate, isoelastic or demand (α = 0.2)"],
  preset: ["text", "paper or precise"],
  asymptotic_yield: ["float", "κ(M), a fraction per quarter"],
  mean: ["float", "Mean price"],
  cv: ["float", "Coefficient of variation"],
  autocorrelation: ["float", "First-order autocorrelation"],
  skewness: ["float", "Skewness"],
  stockout_probability: ["float", "Share of quarters without stocks"],
  price_rate_correlation: ["float?", "Correlation of price and rate; missing at a constant rate"],
  conditional_covariance: ["float", "Mean of Cov_{t−1}(P_t, R_t), with R gross quarterly"],
});

export const correlationExamples = defineTable(
  "correlation_examples",
  "Appendix C: two economies where price and rate move together. One row for each of three iid states.",
  {
    example: ["text", "negative or positive: the sign of Cov(R, Y)"],
    probability: ["float", "Probability of the state"],
    rate: ["float", "Gross rate R, for one period"],
    output: ["float", "Output Y"],
    price: ["float", "f*(Y): the price after a stock-out"],
    rate_output_covariance: ["float", "The example's Cov(R, Y)"],
    rate_price_covariance: ["float", "The example's Cov(R, P) after a stock-out"],
  },
);

export const orderedRates = defineTable(
  "ordered_rates",
  "Proposition 3.3: two constant rates with the same harvests.",
  {
    high_rate: ["float", "Gross annual"],
    low_rate: ["float", "Gross annual"],
    largest_rule_gap: ["float", "The most by which the high-rate price rule exceeds the low-rate one"],
    crossing_share: ["float", "Share of periods in which the high-rate economy has the higher price"],
  },
);
