import { inputError, type Unit, unitHint } from "@carryover/errors";
import { requireElasticity } from "@carryover/model";
import type { z } from "zod";
import { parseValue, splitAssignment, unknownKey, withValue } from "./assignment.ts";
import { scenarioKeys } from "./json-schema.ts";
import type { Scenario, ScenarioInput } from "./scenario.ts";
import { formatVersion, scenarioSchema } from "./schema.ts";

/** The keys that hold rates. */
const rateUnits: Record<string, Unit> = {
  "rate.mean": "gross rate",
  "rate.sd": "rate spread",
  "chain.rate": "gross rate",
  "chain.discount": "discount factor",
  "discountShock.values": "discount factor",
};

function refuse(issue: z.core.$ZodIssue): never {
  const key = issue.path
    .map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part)}`))
    .join("")
    .slice(1);
  if (issue.code === "unrecognized_keys") {
    const stray = issue.keys[0];
    const isSection = key === "" && typeof issue.input?.[stray] === "object";
    throw unknownKey(
      key ? `${key}.${stray}` : stray,
      isSection ? Object.keys(scenarioSchema.shape) : scenarioKeys(),
    );
  }
  if (key === "demand.elasticity") requireElasticity(key, issue.input);
  const shown =
    typeof issue.input === "number" ? String(issue.input) : (JSON.stringify(issue.input) ?? "nothing");
  const unit = rateUnits[key.replace(/\[.*/, "")];
  const advice = unit || issue.code === "invalid_type" ? unitHint(issue.input, { unit }) : "";
  const hint = key === "storage.cost" ? advice.replace(/\.$/, " times the price.") : advice;
  throw inputError(
    `${key || "A scenario"} ${issue.message}; got ${shown.length > 60 ? `${shown.slice(0, 60)}…` : shown}.${hint}`,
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
function checkCombinations({ harvest, rate, chain, activity, storage, policy, demandShock }: Scenario): void {
  const needs: [key: string, value: unknown, other: string, needed: unknown][] = [
    ["storage.workingStock", storage.workingStock, "storage.convenience", storage.convenience],
    ["policy.capacity", policy?.capacity, "policy.floor", policy?.floor],
    ...(["persistence", "rateCorrelation", "states"] as const).map((key): (typeof needs)[number] => [
      `demandShock.${key}`,
      demandShock?.[key],
      "demandShock.sd",
      demandShock?.sd,
    ]),
  ];
  for (const [key, value, other, needed] of needs)
    if (value !== undefined && needed === undefined)
      throw inputError(`${key} has no effect without ${other}.`);
  const defaults = scenarioSchema.parse({});
  const isDiscrete = harvest.distribution === "discrete";
  if (isDiscrete && !harvest.values) throw inputError("A discrete harvest needs harvest.values.");
  if (!isDiscrete && (harvest.values || harvest.probabilities)) {
    throw inputError('harvest.values and harvest.probabilities need harvest.distribution = "discrete".');
  }
  const unused = (["mean", "cv", "truncation"] as const).find(
    (key) => harvest[key] !== defaults.harvest[key],
  );
  if (isDiscrete && unused)
    throw inputError(`harvest.${unused} has no effect on a discrete harvest. Remove it.`);
  const ignored = (Object.keys(rate) as (keyof typeof rate)[]).find(
    (key) => rate[key] !== defaults.rate[key],
  );
  if (chain && ignored)
    throw inputError(`rate.${ignored} has no effect with a chain of your own. Remove one of them.`);
  if (chain && activity.exposure > 0 && !chain.activity) {
    throw inputError("With a chain of your own, activity.exposure needs chain.activity.");
  }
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
      key === "name" ? text : text.trim() === "none" ? undefined : parseValue(text),
    );
  }, given);
  requireShallow(document);
  const { data, error } = scenarioSchema.safeParse(document, { reportInput: true });
  if (error) refuse(error.issues.find(({ code }) => code === "unrecognized_keys") ?? error.issues[0]);
  checkCombinations(data);
  return data;
}
