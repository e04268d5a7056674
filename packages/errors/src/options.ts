import { inputError } from "./error.ts";

type WithDefaults<Options, Defaults> = {
  [Name in keyof Options & keyof Defaults]: undefined extends Defaults[Name]
    ? Options[Name]
    : Exclude<Options[Name], undefined>;
};

/**
 * A function's options, with its defaults filled in. `defaults` names every option, with `undefined` where there is no
 * default, so it is also what a misspelt option is checked against. The compiler keeps it in step with the type.
 *
 * @example const { mean, cv } = optionsOf("lognormal", options, { mean: 1, cv: undefined });
 */
export function optionsOf<Options extends object, Defaults extends Record<keyof Options, unknown>>(
  owner: string,
  options: Options | undefined,
  defaults: Defaults,
): WithDefaults<Options, Defaults> {
  const given = (options ?? {}) as Record<string, unknown>;
  const names = Object.keys(defaults);
  const slip = (what: string): Error => inputError(`${owner} ${what}. Its options are ${names.join(", ")}.`);
  if (typeof given !== "object" || Array.isArray(given)) throw slip("takes its options as an object");
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray !== undefined) throw slip(`has no option ${JSON.stringify(stray)}`);
  const filled: Record<string, unknown> = { ...defaults };
  for (const name of names) if (given[name] !== undefined) filled[name] = given[name];
  return filled as WithDefaults<Options, Defaults>;
}
