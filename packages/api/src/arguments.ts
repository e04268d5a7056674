import { inputError } from "@carryover/errors";

interface Signature {
  /** What comes before the options, if anything does. */
  first?: keyof typeof sources;
  options: string[];
}

/** A field that only the real thing has, and where the real thing comes from. */
const sources = {
  model: { field: "survival", wanted: "a model from storageModel(…)" },
  equilibrium: { field: "rule", wanted: "an equilibrium from solve(model) or await solveScenario(…)" },
};

/** Guards a function against the slips that JavaScript lets through: a wrong first argument, or a misspelt option. */
export function checked<Arguments extends unknown[], Result>(
  name: string,
  work: (...all: Arguments) => Result,
  { first, options: known }: Signature,
): (...all: Arguments) => Result {
  return (...all) => {
    if (first && !(sources[first].field in Object(all[0])))
      throw inputError(`${name} needs ${sources[first].wanted}.`);
    // A function without options may be given to map, which passes more arguments.
    const options = known.length === 0 ? {} : (all[first ? 1 : 0] ?? {});
    const listed = `Its options are ${known.join(", ")}.`;
    if (typeof options !== "object" || Array.isArray(options))
      throw inputError(`${name} takes its options as an object. ${listed}`);
    const stray = Object.keys(options).find((key) => !known.includes(key));
    if (stray !== undefined) throw inputError(`${name} has no option ${JSON.stringify(stray)}. ${listed}`);
    return work(...((first ? [all[0], options] : [options]) as Arguments));
  };
}
