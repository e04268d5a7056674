// The terms in which keys.ts declares a key, and the TypeScript types that follow from a declaration.
import type { Range, Unit } from "@carryover/errors";

/** What a key's numbers measure. The explorer's sliders and a change of the unit of prices follow from it. */
export type KeyUnit = Unit | "price" | "price a period" | "quantity" | "share" | "share a period";

/** The values that a key can take. */
export type Values =
  | { kind: "number"; range: Range }
  | { kind: "choice"; choices: readonly (string | number)[] }
  | { kind: "text"; longest: number }
  | { kind: "list"; of: Values; longest: number };

/** How the explorer offers a key. */
export type Control = {
  /** The heading that it stands under. */
  group: string;
  label: string;
  /** For a reader who has not seen the model. `{period}` stands for the period's name. Default: the description. */
  explanation?: string;
} & (
  | {
      /** Shares and rates are in percent here, and prices and quantities are those of a market where both are near 1. */
      slider: readonly [min: number, max: number, step: number];
    }
  | {
      /** The label of each value on offer, by its text. */
      choices: Readonly<Record<string, string>>;
    }
);

export interface KeyDetails<Value> {
  description: string;
  /** Default: that of its range. */
  unit?: KeyUnit;
  /**
   * Filled in wherever the key is left out. Give a new key `whenAbsent` instead: a default would change every scenario,
   * and with it the hash by which a sweep knows the shards of an earlier release.
   */
  default?: Value;
  /** For a key without a default, which stays out of the scenario: the number that the model then uses, or words for it. */
  whenAbsent?: number | string;
  /** Whether its section needs it. */
  isRequired?: true;
  /** For a key without a default, what a template shows. */
  example?: Value;
  /** A key without which this one has no effect, and is refused. */
  needs?: string;
  control?: Control;
}

export interface Key<Value = unknown, IsPresent = boolean> extends KeyDetails<Value> {
  values: Values;
  /** Whether every checked scenario that has the key's section has the key. */
  isPresent: IsPresent;
}

export interface Section<Keys = Record<string, Key>, IsPresent = boolean> {
  description: string;
  keys: Keys;
  /** Whether every checked scenario has it. */
  isPresent: IsPresent;
}

/** Values, with the TypeScript type that they have. `type` is never set. */
type Typed<Value> = Values & { type?: Value };

export const number = (range: Range = {}): Typed<number> => ({ kind: "number", range });

export const choice = <const Choice extends string | number>(...choices: Choice[]): Typed<Choice> => ({
  kind: "choice",
  choices,
});

export const text = (longest: number): Typed<string> => ({ kind: "text", longest });

export const list = <Value>(of: Typed<Value>, longest: number): Typed<Value[]> => ({
  kind: "list",
  of,
  longest,
});

/** The range of a key's number, or of each number in its lists. */
export const rangeOf = (values: Values): Range =>
  values.kind === "list" ? rangeOf(values.of) : values.kind === "number" ? values.range : {};

type Given<Value> = KeyDetails<NoInfer<Value>>;

export function key<Value>(
  values: Typed<Value>,
  details: Given<Value> & ({ default: NoInfer<Value> } | { isRequired: true }),
): Key<Value, true>;
export function key<Value>(
  values: Typed<Value>,
  details: Given<Value> & { example: NoInfer<Value> },
): Key<Value, false>;
export function key(values: Values, details: KeyDetails<unknown>): Key {
  const unit = details.unit ?? rangeOf(values).unit;
  return {
    ...details,
    unit,
    values,
    isPresent: details.default !== undefined || details.isRequired === true,
  };
}

export const section = <Keys>(description: string, keys: Keys): Section<Keys, true> => ({
  description,
  keys,
  isPresent: true,
});

/** A section that stays out of a scenario unless it is given. */
export const optionalSection = <Keys>(description: string, keys: Keys): Section<Keys, false> => ({
  description,
  keys,
  isPresent: false,
});

type ValueOf<Declared> =
  Declared extends Section<infer Keys> ? ValuesOf<Keys> : Declared extends Key<infer Value> ? Value : never;

type Present<Keys> = {
  [Name in keyof Keys]: Keys[Name] extends { isPresent: true } ? Name : never;
}[keyof Keys];

type Merged<Parts> = { [Name in keyof Parts]: Parts[Name] };

/** The checked object that some declarations describe. */
export type ValuesOf<Keys> = Merged<
  { [Name in Present<Keys>]: ValueOf<Keys[Name]> } & {
    [Name in Exclude<keyof Keys, Present<Keys>>]?: ValueOf<Keys[Name]>;
  }
>;
