import { inputError, message, option, optionsOf, requireInRange } from "@carryover/errors";
import { declaredKeys, parseValue, scenarioKeys, splitAssignment } from "@carryover/scenario";
import { type Trend, trends } from "./trend.ts";

/** A parameter's fixed value, or the wish to have it estimated. */
export type Setting = number | "estimate";

/** What to estimate, and how. */
export interface FitSettings {
  /** Default `"log-linear"`. */
  trend?: Trend;
  /** The harvest's coefficient of variation, which prices cannot identify. Default 0.05. */
  cv?: number;
  /** δ a period. Default 0. */
  depreciation?: Setting;
  /** k as a share of the price level. Default `"estimate"`, or 0 if δ is estimated. */
  relativeCost?: Setting;
  /** α. Default 0. */
  exposure?: Setting;
  /** Rate states. Default: from 9 to 21, enough to span the rates. */
  states?: number;
  /** Starting points of the search. Default 6. */
  starts?: number;
  /**
   * Keys of a scenario that are not estimated, such as `["demand.form=isoelastic", "storage.convenience=0.05"]`. Amounts
   * of money are shares of the price level, and quantities are in mean harvests.
   */
  set?: readonly string[];
}

/** An option that `set` can give as well has its default filled in later, so that a clash of the two shows. */
export const modelDefaults = {
  cv: undefined,
  depreciation: undefined,
  relativeCost: undefined,
  exposure: undefined,
  states: undefined,
  starts: 6,
  set: undefined,
} as const;

export const defaultSettings = { trend: "log-linear", ...modelDefaults } as const;

/** Settings with every default filled in. `set` keeps only the keys that have no option of their own. */
export type CheckedSettings = Required<Omit<FitSettings, "states">> & Pick<FitSettings, "states">;

/** The options that stand for a key of the scenario. A fit allows them less range than a scenario does. */
const keyOptions = {
  cv: { key: "harvest.cv", range: { min: 0.005, max: 0.15 }, canBeFree: false },
  depreciation: { key: "storage.depreciation", range: { min: 0, max: 1 }, canBeFree: true },
  relativeCost: { key: "storage.cost", range: { min: 0, max: 0.5 }, canBeFree: true },
  exposure: { key: "activity.exposure", range: { min: 0, max: 1 }, canBeFree: true },
  states: { key: "rate.states", range: { integer: true, min: 3, max: 51 }, canBeFree: false },
} as const;

export const mostDepreciation = keyOptions.depreciation.range.max;
export const mostCost = keyOptions.relativeCost.range.max;

/** No cost of storage or gain from it, in one period, is several times the usual price. */
const mostShare = 2;

/** The text of each key's last value. `none` takes a key out again. */
function textsByKey(assignments: readonly string[]): Map<string, string> {
  if (!Array.isArray(assignments) || assignments.some((assignment) => typeof assignment !== "string"))
    throw inputError(message`${option("set")} must be a list, such as ["demand.form=isoelastic"].`);
  const texts = new Map<string, string>();
  for (const assignment of assignments) {
    const { key, text } = splitAssignment(assignment, scenarioKeys());
    if (text.trim() === "none") texts.delete(key);
    else texts.set(key, text.trim());
  }
  // A scenario file has costs in the unit of prices, so that is an easy slip.
  for (const [key, text] of texts) {
    if (declaredKeys.get(key)?.unit === "price a period" && Number(text) > mostShare)
      throw inputError(`In a fit, ${key} is a share of the price level, such as 0.05; got ${text}.`);
  }
  return texts;
}

export function checkSettings(settings: FitSettings, hasConstantRate = false): CheckedSettings {
  const options = optionsOf("fit", settings, defaultSettings);
  const { trend, starts } = options;
  requireInRange("starts", starts, { integer: true, min: 1, max: 64 });
  if (!trends.includes(trend))
    throw inputError(`The trend must be one of ${trends.join(", ")}; got ${trend}.`);
  const texts = textsByKey(options.set ?? []);
  if (hasConstantRate && texts.has("rate.states"))
    throw inputError("A fit cannot take rate.states: a constant rate needs no chain.");
  /** An option's value, whether it was given by its own name or by its key. */
  function given<Name extends keyof typeof keyOptions>(name: Name): FitSettings[Name] {
    const { key, range, canBeFree } = keyOptions[name];
    const text = texts.get(key);
    texts.delete(key);
    if (text !== undefined && options[name] !== undefined)
      throw inputError(
        message`${key} is given twice, by ${option("set")} and by ${option(name)}. Leave one out.`,
      );
    const value = text === undefined ? options[name] : parseValue(text);
    const subject = text === undefined ? option(name) : key;
    const label = canBeFree ? message`${subject}, unless it is "estimate",` : text === undefined ? name : key;
    if (value !== undefined && !(canBeFree && value === "estimate")) requireInRange(label, value, range);
    return value as FitSettings[Name];
  }
  const [cv = 0.05, states] = [given("cv"), given("states")];
  const [depreciation = 0, exposure = 0] = [given("depreciation"), given("exposure")];
  const relativeCost = given("relativeCost") ?? (depreciation === "estimate" ? 0 : "estimate");
  if (depreciation === "estimate" && relativeCost === "estimate")
    throw inputError("Prices cannot tell depreciation from a storage cost. Estimate one and fix the other.");
  const set = [...texts].map(([key, text]) => `${key}=${text}`);
  return { trend, cv, depreciation, relativeCost, exposure, states, starts, set };
}
