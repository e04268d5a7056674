const numerics = [
  "gridMax",
  "gridPoints",
  "gridMedian",
  "maxIterations",
  "harvestNodes",
  "tolerance",
  "preset",
];
const choices = ["truncation", "lognormal", "Rouwenhorst"];

/** What only someone with a scenario or a program of their own can set. */
const solverOptions = new RegExp(`\\b(${[...numerics, ...choices].join("|")})\\b`, "g");

const sections = new Map([
  ...numerics.map((option) => [option, "numerics"] as const),
  ...["convenience", "workingStock", "capacity"].map((option) => [option, "storage"] as const),
  ["seasons", "harvest"],
]);

/** What a scenario calls one of those, or an option of the model that it keeps in a section. */
export const keyOfOption = (option: string): string | undefined =>
  sections.has(option) ? `${sections.get(option)}.${option}` : choices.find((choice) => choice === option);

/** The name of a library option: in backticks, in camel case, or as the subject of a refusal. */
const optionName = /`(\w+)`|(?<![\w."/\\-])[a-z]+[A-Z][a-z]+\b(?![."/\\-]\w)|^\w+(?= must be )/g;

/**
 * A library's message for someone who has a front door's settings instead. `nameOf` gives an option's name there, if it
 * has one. Advice to change a solver's option that the front door lacks is left out.
 *
 * @example inTermsOf("Stocks reach the top. Raise gridMax.", () => undefined) // "Stocks reach the top."
 */
export function inTermsOf(message: string, nameOf: (option: string) => string | undefined): string {
  const isBeyondReach = (sentence: string): boolean =>
    /^(Raise|Lower|Set|Use|Make|Compare) /.test(sentence) &&
    [...sentence.matchAll(solverOptions)].some(([option]) => nameOf(option) === undefined);
  return message
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence) => !isBeyondReach(sentence))
    .join(" ")
    .replace(optionName, (word, quoted?: string) => nameOf(quoted ?? word) ?? word)
    .replace(/(?<=Set |lower )(preset|tolerance)\b/g, (word) => nameOf(word) ?? word);
}
