import { inputError, message, option, unitHint } from "@carryover/errors";
import { requireElasticity } from "@carryover/model";
import type { z } from "zod";
import { parseValue, splitAssignment, unknownKey, valueAt, withValue } from "./assignment.ts";
import { rangeOf } from "./declaration.ts";
import { declarations, formatVersion } from "./keys.ts";
import { declaredKeys, type Scenario, type ScenarioInput, scenarioKeys } from "./scenario.ts";
import { scenarioSchema } from "./schema.ts";

function refuse(issue: z.core.$ZodIssue): never {
  const key = issue.path
    .map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part)}`))
    .join("")
    .slice(1);
  if (issue.code === "unrecognized_keys") {
    const stray = issue.keys[0];
    const isSection = key === "" && typeof issue.input?.[stray] === "object";
    throw unknownKey(key ? `${key}.${stray}` : stray, isSection ? Object.keys(declarations) : scenarioKeys());
  }
  if (key === "demand.elasticity") requireElasticity(key, issue.input);
  const shown =
    typeof issue.input === "number" ? String(issue.input) : (JSON.stringify(issue.input) ?? "nothing");
  const [name] = key.split("[");
  const declared = declaredKeys.get(name);
  const range = declared ? rangeOf(declared.values) : {};
  const plain = range.unit || issue.code === "invalid_type" ? unitHint(issue.input, range) : "";
  const hint =
    plain && declared?.unit?.startsWith("price") ? `${plain.slice(0, -1)} times the price.` : plain;
  throw inputError(
    message`${key ? option(name, key) : "A scenario"} ${issue.message}; got ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}.${hint}`,
  );
}

/** A chain's transitions lie four deep. Far deeper input would overflow the stack of whatever quoted it. */
function requireShallow(value: unknown, depth = 0): void {
  if (typeof value !== "object" || value === null) return;
  if (depth > 8)
    throw inputError("The scenario is nested too deeply. No key needs more than a list of lists.");
  for (const inner of Array.isArray(value) ? value : Object.values(value)) requireShallow(inner, depth + 1);
}

/** Checks one key's value on its own. */
export function checkKey(key: string, value: unknown): void {
  const { error } = scenarioSchema.safeParse(withValue({}, key, value), { reportInput: true });
  const issue = error?.issues.find(({ path }) => `${path.join(".")}.`.startsWith(`${key}.`));
  if (issue) refuse(issue);
}

/** Refuses keys that contradict one another, rather than ignore one of them. */
function checkCombinations(scenario: Scenario): void {
  const { harvest, rate, chain, activity } = scenario;
  for (const [key, { needs }] of declaredKeys) {
    if (needs && valueAt(scenario, key) !== undefined && valueAt(scenario, needs) === undefined)
      throw inputError(message`${option(key)} has no effect without ${option(needs)}.`);
  }
  const changedAmong = (keys: string[]): string | undefined =>
    keys.find((key) => valueAt(scenario, key) !== declaredKeys.get(key)?.default);
  const [values, probabilities] = [option("harvest.values"), option("harvest.probabilities")];
  if (harvest.distribution === "discrete") {
    if (!harvest.values) throw inputError(message`A discrete harvest needs ${values}.`);
    const unused = changedAmong(["harvest.mean", "harvest.cv", "harvest.truncation"]);
    if (unused) throw inputError(message`${option(unused)} has no effect on a discrete harvest. Remove it.`);
  } else if (harvest.values || harvest.probabilities) {
    throw inputError(
      message`${values} and ${probabilities} need ${option("harvest.distribution")} = "discrete".`,
    );
  }
  if (!chain) return;
  const ignored = changedAmong(Object.keys(rate).map((key) => `rate.${key}`));
  if (ignored)
    throw inputError(message`${option(ignored)} has no effect with a chain of your own. Remove one of them.`);
  if (activity.exposure > 0 && !chain.activity)
    throw inputError(
      message`With a chain of your own, ${option("activity.exposure")} needs ${option("chain.activity")}.`,
    );
}

/**
 * Checks a scenario and fills in its defaults. Each of `assignments`, such as `"storage.cost=0.01"`, overrides a key.
 * The value `none` takes a key out.
 *
 * @example defineScenario({ demand: { elasticity: -0.1 } }, ["rate.states=21"])
 */
export function defineScenario(input: ScenarioInput = {}, assignments: readonly string[] = []): Scenario {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw inputError("A scenario must be a set of keys and sections.");
  }
  if (!Array.isArray(assignments))
    throw inputError('Assignments must be a list, such as ["storage.cost=0.01"].');
  const { $schema: _, ...given } = input as Record<string, unknown>;
  if (typeof given.version === "number" && given.version > formatVersion) {
    throw inputError(
      `The scenario has format version ${given.version}, and this release reads ${formatVersion}. Upgrade Carryover.`,
    );
  }
  const document = assignments.reduce<Record<string, unknown>>((changed, assignment) => {
    const { key, text } = splitAssignment(assignment, scenarioKeys());
    return withValue(
      changed,
      key,
      declaredKeys.get(key)?.values.kind === "text"
        ? text
        : text.trim() === "none"
          ? undefined
          : parseValue(text),
    );
  }, given);
  requireShallow(document);
  const { data, error } = scenarioSchema.safeParse(document, { reportInput: true });
  if (error) refuse(error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0]);
  checkCombinations(data);
  return data;
}
