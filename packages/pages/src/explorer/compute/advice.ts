import { inTermsOf, partsOf } from "@carryover/errors";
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

/** For the messages that are not yet made of parts. */
const advice =
  /[.:] (?:raise|lower|use|set|make|compare)\b[^.]*?(gridMax|maxIterations|truncation|fewer|quantity).*?\.(?= |$)/gi;

/** A warning or an error whose advice names only settings that have a control. */
export function inExplorerTerms(message: string): string {
  const remedied = message
    .replace(/numerics\./g, "")
    .replace(advice, (_, option) => `. ${remedyFor(option)}`);
  return inTermsOf(partsOf(message).length > 1 ? message : remedied, () => undefined, remedyFor);
}
