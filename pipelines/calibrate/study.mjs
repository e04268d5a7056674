// Measures how well a calibration recovers a known market from simulated balance sheets. It takes about five minutes:
// npm run study:calibrate -- [--design NAME]

import { parseArgs } from "node:util";
import { buildIfStale } from "../../scripts/build/index.mjs";

const { values } = parseArgs({ options: { design: { type: "string" } }, allowPositionals: true });

/**
 * A market's refined scenario, with a mean harvest and a price of 1.
 *
 * @param {number[]} parameters
 * @returns {import("@carryover/scenario").ScenarioInput}
 */
const market = ([elasticity, supply, cv, cost, convenience, workingStock, sd]) => ({
  periodsPerYear: 1,
  demand: { form: "isoelastic", elasticity },
  supply: { elasticity: supply },
  harvest: { cv, truncation: 4 },
  storage: { depreciation: 0.02, cost, convenience, workingStock },
  demandShock: { sd, persistence: 0.9 },
  rate: { persistence: 0.7832, states: 9, method: "rouwenhorst" },
});

// As `carryover calibrate` finds them for the world's crops.
const maize = market([-0.165, 0.116, 0.054, 0.149, 1.3, 0.114, 0.105]);
const wheat = market([-0.09, 0.037, 0.043, 0.108, 0.99, 0.142, 0.074]);
const sugar = market([-0.077, 0.044, 0.039, 0.554, 4.28, 0.121, 0.1]);

const designs = [
  { name: "Maize", scenario: maize, refinedTrials: 100 },
  { name: "Wheat", scenario: wheat },
  { name: "Sugar", scenario: sugar, refinedTrials: 200 },
  { name: "Sugar, without area", scenario: sugar, hidesArea: true },
  { name: "Maize, 30 years", scenario: maize, years: 30 },
  { name: "Maize, errors of 2.5% in production", scenario: maize, productionError: 0.025 },
  { name: "Maize, harvests autocorrelated at 0.3", scenario: maize, harvestAutocorrelation: 0.3 },
  // Real planting strays from the regression by about this much.
  { name: "Maize, errors of 2% in area", scenario: maize, areaError: 0.02 },
];
if (values.design !== undefined && !designs.some(({ name }) => name === values.design)) {
  console.error(`Error: --design must be one of: ${designs.map(({ name }) => name).join("; ")}.`);
  process.exit(2);
}

await buildIfStale();
/** @type {typeof import("./tasks/calibrate-trial.ts")} */
const task = await import(new URL("../../dist/task-calibrate-trial.js", import.meta.url).href);

const percent = (/** @type {number} */ share) => `${Math.round(100 * share)}%`;

/** @param {import("./tasks/calibrate-trial.ts").Recovery} recovery */
const cells = ({ truth, median, coverage }, decimals = 2) => [
  [truth, median].map((value) => value.toFixed(decimals).replace("-", "−")).join(" / "),
  percent(coverage),
];

console.log(
  "| Design | λ: truth / median | Covers | Effect: truth / median | Covers | Refined: truth / median | Covers | Flagged |",
);
console.log("|---|---|---|---|---|---|---|---|");
for (const [index, { name, ...design }] of designs.entries()) {
  if (name !== (values.design ?? name)) continue;
  // The refinement's own draws have the seed 1.
  const parameters = { years: 63, trials: 1000, refinedTrials: 0, ...design, seed: 1000 + index };
  const progress = (/** @type {string} */ text) => console.error(`${name}: ${text}`);
  const { files = {} } = await task.run({ parameters, tables: [], files: {}, sources: {}, progress });
  /** @type {import("./tasks/calibrate-trial.ts").RecoveryResult} */
  const { elasticity, effect, refined, flagged } = JSON.parse(String(files["trial.json"]));
  const ofRefined = refined ? [cells(refined)[0], `${cells(refined)[1]} of ${refined.trials}`] : ["", ""];
  console.log(
    `| ${[name, ...cells(elasticity, 3), ...cells(effect), ...ofRefined, percent(flagged)].join(" | ")} |`,
  );
}
