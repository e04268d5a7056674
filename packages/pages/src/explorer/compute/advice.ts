import { inTermsOf } from "@carryover/errors";
import { keyOfOption } from "@carryover/scenario";

/** What a reader of the page can do in place of advice on a key. */
const remedies: Record<string, string> = {
  availability: "Try other starting points before relying on this one.",
  "numerics.gridMax": "Raise the depreciation or the storage cost, so that less is stored.",
  "numerics.maxIterations": "Raise the depreciation or the mean rate.",
  "harvest.truncation": "Lower the harvest risk or the demand exposure.",
  "rate.method": "Lower the persistence.",
  "rate.sd": "Lower the rate volatility.",
  "demandShock.states": "Weaken the link to the rate.",
};

const noControl = "No control sets this: the commands below say what to change in the scenario's file.";

const remedyFor = (option: string): string => remedies[keyOfOption(option) ?? option] ?? noControl;

/** A warning or an error whose advice names only settings that have a control. */
export const inExplorerTerms = (message: string): string => inTermsOf(message, () => undefined, remedyFor);
