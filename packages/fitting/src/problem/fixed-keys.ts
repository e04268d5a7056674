import { inputError, message, option } from "@carryover/errors";
import {
  defineScenario,
  parseValue,
  type Scenario,
  scenarioKeys,
  splitAssignment,
} from "@carryover/scenario";

/** Why a fit cannot take a key's value, or nothing if it can. `base` is the fit's scenario before any assignment. */
type Objection = (value: unknown, base: Scenario) => string | false;

const always =
  (reason: string): Objection =>
  () =>
    reason;

const unless =
  (allowed: unknown, reason: string): Objection =>
  (value) =>
    value !== allowed && reason;

/** By key, or by section. The likelihood takes any other key as the model that `scenario` builds has it. */
const objections: Record<string, Objection> = {
  name: always(message`it has an option of its own. Give ${option("name")}`),
  periodsPerYear: always("the frequency of the prices decides it"),
  "demand.elasticity": always("it is estimated"),
  "demand.price": always("it is the price level, which is estimated"),
  "demand.quantity": unless(1, "prices cannot tell it from the price level and the elasticity"),
  "harvest.mean": unless(1, "prices say nothing about the unit of quantities, which is the mean harvest"),
  "harvest.distribution": unless("normal", "the likelihood is that of a normal harvest"),
  "harvest.values": always("a discrete harvest has no density, so prices have no likelihood"),
  "harvest.probabilities": always("a discrete harvest has no density, so prices have no likelihood"),
  "harvest.truncation": (value) =>
    typeof value === "number" &&
    value < 4 &&
    "the likelihood uses the normal's tails beyond the truncation, so that must be at least 4, where they hold next to nothing",
  "harvest.seasons": always(
    "the likelihood has one price rule and one distribution of the harvest for all periods",
  ),
  supply: unless(
    0,
    "the likelihood takes harvests to be independent, and planned ones depend on the period before",
  ),
  demandShock: always("it is a second hidden state, and one price cannot reveal both it and the harvest"),
  policy: always(
    "at a floor many availabilities have the same price, so the price rule has no inverse, which the likelihood needs",
  ),
  chain: always("its states cannot be observed, whereas the fit's chain is that of the real rate"),
  rate: always("the rate's process is estimated from the real rate that the fit is given"),
  "rate.method": (_, { rate, activity }) =>
    rate.sd === 0
      ? "a constant rate needs no chain"
      : activity.exposure > 0 && "the demand channel has a chain of its own",
  activity: (_, { activity }) =>
    activity.exposure === 0 && message`it has no effect without an ${option("exposure")}`,
  "numerics.preset": unless(
    "precise",
    "the likelihood needs the slope of the price rule, which is in steps under the paper's preset",
  ),
  "numerics.harvestNodes": always("it has no effect under the precise preset"),
};

/** A fit's scenario with the user's keys. One that the likelihood cannot honour is refused with the reason. */
export function withFixedKeys(base: Scenario, assignments: readonly string[]): Scenario {
  for (const assignment of assignments) {
    const { key, text } = splitAssignment(assignment, scenarioKeys());
    const reason = (objections[key] ?? objections[key.split(".")[0]])?.(parseValue(text), base);
    if (reason) throw inputError(message`A fit cannot take ${assignment}: ${reason}.`);
  }
  return defineScenario(base, assignments);
}
