import type { Scenario } from "@carryover/scenario";

interface Described {
  /** As in a scenario file, or an option of the commands. */
  key: string;
  /** The heading that it stands under. */
  group: string;
  label: string;
  explanation: string;
  /** Whether the control has any effect on this scenario. Default: always. */
  applies?: (scenario: Scenario) => boolean;
}

export interface NumberParameter extends Described {
  unit: string;
  /** In the unit shown. A typed value can lie beyond these ends. */
  slider: readonly [min: number, max: number, step: number];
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
