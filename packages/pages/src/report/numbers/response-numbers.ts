import { type Definition, select } from "./definition.ts";

const central = (figure: number): string =>
  `responses WHERE figure = ${figure} AND varied = 'depreciation' AND central`;

/** The price in quarter 0, in percent. */
const impact = (meaning: string, source: string, value = "price"): Definition =>
  select(`${meaning}, percent`, value, `${source} AND quarter = 0`, 2);

const byAvailability =
  "responses JOIN response_starts USING (figure, varied, value) WHERE varied = 'availability'";
const byRate = "responses WHERE varied = 'rate'";
const precise = (model: string): string => `precise_responses WHERE model = '${model}'`;
const priceBand = "response_band WHERE variable = 'price'";
const variants = "robustness_responses WHERE quarter = 0";

const atMaturity = (meaning: string, start: string, maturity: number): Definition =>
  select(
    `Price response to 100 bp on ${meaning}, percent`,
    "price",
    `maturity_responses WHERE start = '${start}' AND maturity = ${maturity}`,
    2,
  );

/** Responses to a rate shock, and their robustness. */
export const responseNumbers = {
  Shock: select("Shock in Figure 4, bp", "min(shock_bp)", central(4)),
  PriceImpact: impact("Price response on impact", central(4)),
  InventoryImpact: impact("Inventory response on impact", central(4), "inventory"),
  InventoryTrough: select("Lowest inventory response, percent", "min(inventory)", central(4), 2),
  InventoryTroughQuarter: select(
    "Quarter of the lowest inventory response",
    "arg_min(quarter, inventory)",
    central(4),
  ),
  VolatilityPeak: select("Highest volatility response, percent", "max(volatility)", central(4), 2),
  VolatilityPeakQuarter: select(
    "Quarter of the highest volatility response",
    "arg_max(quarter, volatility)",
    central(4),
  ),
  Horizon: select("Last quarter of Figure 4", "max(quarter)", central(4)),
  PriceAtHorizon: select(
    "Price response in the last quarter, percent",
    "arg_max(price, quarter)",
    central(4),
    2,
  ),

  ScarceImpact: impact(
    "Price impact from the lowest availability",
    byAvailability,
    "arg_min(price, start_availability)",
  ),
  PlentyImpact: impact(
    "Price impact from the highest availability",
    byAvailability,
    "arg_max(price, start_availability)",
  ),
  SmallestShock: select("Smallest shock in the lower row of Figure 5, bp", "min(shock_bp)", byRate),
  LargestShock: select("Largest shock in the lower row of Figure 5, bp", "max(shock_bp)", byRate),

  DemandShock: select("Shock in Figure 6, bp", "min(shock_bp)", central(6)),
  DemandImpact: impact("Price impact with the demand channel", central(6)),
  NoDemandImpact: impact(
    "Price impact in Figure 6 without exposure",
    "responses WHERE varied = 'exposure' AND value = '0'",
  ),
  DemandInventoryImpact: impact("Inventory impact with the demand channel", central(6), "inventory"),
  DemandInventoryPeak: select(
    "Highest inventory response in Figure 6, percent",
    "max(inventory)",
    central(6),
    2,
  ),
  DemandInventoryPeakQuarter: select(
    "Quarter of the inventory peak in Figure 6",
    "arg_max(quarter, inventory)",
    central(6),
  ),

  PreciseImpact: impact("Price impact under the precise preset", precise("speculative")),
  PreciseDemandImpact: impact("Precise price impact with the demand channel", precise("demand")),
  IsoelasticImpact: impact("Precise price impact under isoelastic demand", precise("isoelastic")),
  MitImpact: select("Price impact of an MIT shock, percent", "price", "mit_shock WHERE quarter = 0", 2),
  MitNext: select(
    "Price response a quarter after an MIT shock, percent",
    "price",
    "mit_shock WHERE quarter = 1",
    3,
  ),

  ScarceNextQuarter: atMaturity("next quarter's rate, from low stocks", "10%", 1),
  PlentyNextQuarter: atMaturity("next quarter's rate, from high stocks", "90%", 1),
  ScarceInTwoYears: atMaturity("the rate two years ahead, from low stocks", "10%", 8),
  PlentyInTwoYears: atMaturity("the rate two years ahead, from high stocks", "90%", 8),

  BandLower: impact("Lower end of the band on the price impact", priceBand, "lower"),
  BandUpper: impact("Upper end of the band on the price impact", priceBand, "upper"),
  BandReachesZero: select(
    "First quarter in which the price band includes zero",
    "min(quarter)",
    `${priceBand} AND lower <= 0 AND upper >= 0`,
  ),
  Variants: select("Estimates of the rate process compared, the baseline included", "count(*)", variants),
  VariantImpactLowest: select("Lowest price impact across estimates, percent", "min(price)", variants, 2),
  VariantImpactHighest: select("Highest price impact across estimates, percent", "max(price)", variants, 2),
  VariantYieldLowest: select("Lowest κ(M) across estimates", "min(asymptotic_yield)", variants, 5),
  VariantYieldHighest: select("Highest κ(M) across estimates", "max(asymptotic_yield)", variants, 5),
  VariantsWithNegativeYield: select(
    "Estimates with a negative κ(M)",
    "count(*)",
    `${variants} AND asymptotic_yield < 0`,
  ),
  LatestImpact: impact("Price impact in the latest sample", "robustness_responses WHERE variant = 'latest'"),
};
