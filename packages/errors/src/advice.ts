import { type ByOption, inTermsOf as byParts } from "./message.ts";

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

/** The name of a library option: in backticks, in camel case, or as the subject of a refusal. */
const optionName = /`(\w+)`|(?<![\w."/\\-])[a-z]+[A-Z][a-z]+\b(?![."/\\-]\w)|^\w+(?= must be )/g;

/** As `inTermsOf` of message.ts, and also by patterns, for the messages that are not yet made of parts. */
export function inTermsOf(text: string, nameOf: ByOption, remedyFor?: ByOption): string {
  const message = byParts(text, nameOf, remedyFor);
  const isBeyondReach = (sentence: string): boolean =>
    /^(Raise|Lower|Set|Use|Make|Compare) /.test(sentence) &&
    [...sentence.matchAll(solverOptions)].some(
      ([option]) => nameOf(choices.includes(option) ? "gridMax" : option) === undefined,
    );
  return message
    .split(/(?<=\.) (?=[A-Z])/)
    .filter((sentence) => !isBeyondReach(sentence))
    .join(" ")
    .replace(optionName, (word, quoted?: string) => nameOf(quoted ?? word) ?? word)
    .replace(/(?<=Set |lower )(preset|tolerance)\b/g, (word) => nameOf(word) ?? word);
}
