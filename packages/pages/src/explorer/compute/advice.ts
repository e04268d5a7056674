/** The library's advice that names a setting with no control, and what a reader of the page can do instead. */
const remedies: [advice: RegExp, remedy: string][] = [
  [/Raise gridMax( to about \S+)?\./, "Raise the depreciation or the storage cost, so that less is stored."],
  [/Raise maxIterations\./, "Raise the depreciation or the mean rate."],
  [/the harvest's cv or truncation/, "the harvest risk"],
  [/, or use a lognormal harvest/, ""],
  [/lower output or the exposure/, "lower the exposure"],
  [/use more states, or Rouwenhorst's method/, "lower the persistence"],
  [/the rate's sd, or use fewer Rouwenhorst states/, "the rate volatility"],
  // Only a file or a link can have asked for such sizes.
  [/Use (more|fewer) [^.]*\./, "Press Reset, or load another scenario."],
];

/** A warning or an error whose advice can be followed on the page. */
export const inExplorerTerms = (message: string): string =>
  remedies.reduce((text, [advice, remedy]) => text.replace(advice, remedy), message);
