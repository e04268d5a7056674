export { parseValue, splitAssignment, withValue } from "./assignment.ts";
export { exampleNamed, examples } from "./examples.ts";
export { type KeySchema, scenarioJsonSchema, scenarioKeys } from "./json-schema.ts";
export { keyOfOption } from "./option-keys.ts";
export { perPeriodWarnings, rescaledDefaults } from "./per-period.ts";
export type { Scenario, ScenarioInput } from "./scenario.ts";
export { modelBuilder, scenarioModel, solveScenario } from "./scenario-model.ts";
export { formatScenario, maxScenarioLength, parseDocument, parseScenario } from "./scenario-text.ts";
export { checkKey, defineScenario } from "./validation.ts";
