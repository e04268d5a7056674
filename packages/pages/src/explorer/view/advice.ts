import { inTermsOf } from "@carryover/errors";

/** What a reader of the page can do in place of advice about a setting with no control. The first match counts. */
const remedies: [setting: RegExp, remedy: string][] = [
  [/gridMax/, "Raise the depreciation or the storage cost, so that less is stored."],
  [/maxIterations/, "Raise the depreciation or the mean rate."],
  [/truncation/, "Lower the harvest risk or the demand exposure."],
  [/Rouwenhorst's method/, "Lower the persistence."],
  [/demandShock\.states/, "Weaken the link to the rate."],
  [/Rouwenhorst states/, "Lower the rate volatility."],
  [
    /states|fewer|quantity/,
    "No control sets this: the commands below say what to change in the scenario's file.",
  ],
];

/** A sentence, or the part after a colon, that tells the reader what to do. */
const advice = /[.:] (?:raise|lower|use|set|make|compare)\b.*?\.(?= |$)/gi;

/** A warning or an error whose advice names only settings that have a control. */
export function inExplorerTerms(message: string): string {
  const remedied = message.replace(advice, (sentence) => {
    const found = remedies.find(([setting]) => setting.test(sentence));
    return found ? `. ${found[1]}` : sentence;
  });
  return inTermsOf(remedied, () => undefined);
}
