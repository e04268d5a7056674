import type { Scenario } from "@carryover/scenario";

interface Described {
  /** As in a scenario file, or an option of the commands. */
  key: string;
  label: string;
  explanation: string;
  /** Whether the control has any effect on this scenario. Default: always. */
  applies?: (scenario: Scenario) => boolean;
}

export interface NumberParameter extends Described {
  unit: string;
  /** In the unit shown. A typed value can lie beyond these ends. */
  slider: [min: number, max: number, step: number];
  /** What the slider is multiplied by, if it is for a price or a quantity near 1. */
  scale?: (scenario: Scenario) => number;
  /** What stands for a key that is not set. */
  unset?: (scenario: Scenario) => number;
  /** Whether such a key means that there is no limit. */
  isLimit?: boolean;
  /** How the stored value differs from the one shown: a share, a gross rate, or a `Start`. */
  stored?: "share" | "gross" | "start";
}

export interface ChoiceParameter extends Described {
  /** By the text of their values. */
  choices: Record<string, string>;
}

export type Parameter = NumberParameter | ChoiceParameter;

const hasProcess = ({ chain }: Scenario): boolean => !chain;

const powerOfTen = (level: number): number => 10 ** Math.round(Math.log10(level));
export const priceScale = ({ demand }: Scenario): number => powerOfTen(demand.price);
export const quantityScale = ({ harvest }: Scenario): number => powerOfTen(harvest.mean);

export const parameterGroups: Record<string, Parameter[]> = {
  Storage: [
    {
      key: "storage.depreciation",
      label: "Depreciation δ",
      unit: "% a {period}",
      slider: [0, 10, 0.1],
      stored: "share",
      explanation: "How fast stocks spoil.",
    },
    {
      key: "storage.cost",
      label: "Storage cost k",
      unit: "per {period}",
      slider: [0, 0.1, 0.001],
      scale: priceScale,
      explanation: "To store one unit, in the units of the price.",
    },
  ],
  "Demand and harvest": [
    {
      key: "demand.form",
      label: "Demand form",
      choices: { linear: "Linear", isoelastic: "Isoelastic" },
      explanation: "Isoelastic demand gives sharper spikes.",
    },
    {
      key: "demand.elasticity",
      label: "Elasticity λ",
      unit: "",
      slider: [-0.5, -0.005, 0.005],
      explanation: "How consumption responds to the price.",
    },
    {
      key: "harvest.cv",
      label: "Harvest risk",
      unit: "%",
      slider: [1, 15, 0.25],
      stored: "share",
      explanation: "The harvest’s coefficient of variation.",
      applies: ({ harvest }) => harvest.distribution !== "discrete",
    },
    {
      key: "activity.exposure",
      label: "Demand exposure α",
      unit: "",
      slider: [0, 0.4, 0.01],
      explanation: "Above 0, higher rates also cut demand.",
      applies: ({ chain }) => !chain || chain.activity !== undefined,
    },
  ],
  "Real interest rate": [
    {
      key: "rate.mean",
      label: "Mean rate μ",
      unit: "% a year",
      slider: [-10, 10, 0.05],
      stored: "gross",
      explanation: "Far enough below zero, no equilibrium exists.",
      applies: hasProcess,
    },
    {
      key: "rate.persistence",
      label: "Persistence ρ",
      unit: "",
      slider: [0, 0.99, 0.005],
      explanation: "Autocorrelation from one {period} to the next.",
      applies: hasProcess,
    },
    {
      key: "rate.sd",
      label: "Rate volatility σ",
      unit: "points",
      slider: [0, 8, 0.1],
      stored: "share",
      explanation: "Long-run standard deviation of the annual rate. 0 fixes the rate.",
      applies: hasProcess,
    },
  ],
  "Shock and starting state": [
    {
      key: "shock",
      label: "Rate shock",
      unit: "bp",
      slider: [-300, 300, 5],
      explanation: "A surprise change in the annual rate.",
    },
    {
      key: "availability",
      label: "Starting availability",
      unit: "percentile",
      slider: [1, 99, 1],
      stored: "start",
      explanation: "Harvest plus stocks carried in.",
    },
    {
      key: "rate",
      label: "Starting rate",
      unit: "percentile",
      slider: [1, 99, 1],
      stored: "start",
      explanation: "The rate before the shock.",
    },
    {
      key: "horizon",
      label: "Horizon",
      unit: "{period}s",
      slider: [4, 40, 1],
      explanation: "For the responses and the forward curve.",
    },
  ],
};
