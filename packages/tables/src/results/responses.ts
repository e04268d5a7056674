import { defineTable } from "../table.ts";

const response = {
  quarter: ["int", "Quarters since the shock"],
  price: ["float", "Percent deviation of the mean price from its baseline"],
  inventory: ["float", "Percent deviation of mean stocks"],
  volatility: ["float", "Percent deviation of the conditional standard deviation of the next price"],
} as const;

export const responses = defineTable("responses", "Figures 4–6: responses to a rate shock, paper preset.", {
  figure: ["int", "4, 5 or 6"],
  varied: ["text", "depreciation, elasticity, exposure, availability or rate: one row of panels each"],
  value: ["text", "The value of what is varied, such as 0.02, 25% or mean"],
  central: ["bool", "Whether this is the figure's central case"],
  shock_bp: ["float", "The shock really applied, in basis points a year"],
  ...response,
  price_se: ["float", "Monte Carlo standard error, percentage points"],
  inventory_se: ["float", "Monte Carlo standard error, percentage points"],
  volatility_se: ["float", "Monte Carlo standard error, percentage points"],
});

export const preciseResponses = defineTable(
  "precise_responses",
  "Responses to exactly 100 bp under the precise preset.",
  {
    model: ["text", "speculative (central in Figures 4 and 5), demand (central in Figure 6) or isoelastic"],
    ...response,
  },
);

export const mitShock = defineTable(
  "mit_shock",
  "Appendix F: responses to an unforeseen 100 bp rise for one quarter in a constant-rate economy.",
  response,
);

export const robustnessResponses = defineTable(
  "robustness_responses",
  "The central responses (precise preset) under each variant of the estimate.",
  {
    variant: ["text", "As in estimates"],
    asymptotic_yield: ["float", "κ(M) under this variant, a fraction per quarter"],
    ...response,
  },
);

export const responseBand = defineTable(
  "response_band",
  "The central response (precise preset) with a 95% delta-method band from the uncertainty of (μ, ρ, σ).",
  {
    variable: ["text", "price, inventory or volatility"],
    quarter: ["int", "Quarters since the shock"],
    response: ["float", "Percent deviation"],
    lower: ["float", "Lower end of the band"],
    upper: ["float", "Upper end of the band"],
  },
);

export const responseStarts = defineTable("response_starts", "Figures 4–6: where each curve starts.", {
  figure: ["int", "As in responses"],
  varied: ["text", "As in responses"],
  value: ["text", "As in responses"],
  central: ["bool", "As in responses"],
  start_availability: ["float", "Availability in the quarter before the shock"],
  mean_availability: ["float", "The model's stationary mean availability"],
  start_rate: ["float", "Gross annual real rate in the quarter before the shock"],
});

export const maturityResponses = defineTable(
  "maturity_responses",
  "Beyond the paper: today's price response to 100 bp in one later quarter alone, in the central case (precise preset).",
  {
    start: ["text", "The percentile of availability in the quarter before the news, such as 10%"],
    maturity: ["int", "The quarter whose rate rises, counted from the news"],
    price: ["float", "Percent deviation of today's mean price from its baseline"],
  },
);
