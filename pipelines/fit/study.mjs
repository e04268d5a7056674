// Measures the bias of the fit, and the coverage of its intervals and bands, on simulated prices:
// npm run study:fit -- [--trials N] [--design NAME]

import { parseArgs } from "node:util";
import { buildIfStale } from "../../scripts/build/index.mjs";

const { values } = parseArgs({
  options: { trials: { type: "string", default: "40" }, design: { type: "string" } },
  allowPositionals: true,
});
const trials = Number(values.trials);
if (!Number.isInteger(trials) || trials < 2 || trials > 10_000) {
  console.error(`Error: --trials must be a whole number from 2 to 10000; got ${values.trials}.`);
  process.exit(2);
}

await buildIfStale();
/** @type {typeof import("./tasks/fit-trial.ts")} */
const task = await import(new URL("../../dist/task-fit-trial.js", import.meta.url).href);

/** Sixty years of quarters, drawn with the default 101 rate states and fitted with nine, the command's fewest. */
const sample = { periods: 240, states: 9 };
const designs = [
  { name: "δ, no trend", elasticity: -0.06, depreciation: 0.02, cost: 0, trend: null },
  { name: "k, no trend", elasticity: -0.03, depreciation: 0, cost: 0.02, trend: null },
  { name: "k, trend", elasticity: -0.03, depreciation: 0, cost: 0.02, trend: -1.5 },
  { name: "k, small steps", elasticity: -0.03, depreciation: 0, cost: 0.02, trend: -1.5, step: 0.03 },
  // Like the fits of real prices, where the level does most of the moving.
  { name: "k, large steps", elasticity: -0.03, depreciation: 0, cost: 0.005, trend: -1.5, step: 0.06 },
  {
    name: "isoelastic",
    elasticity: -0.1,
    depreciation: 0,
    cost: 0.02,
    trend: null,
    set: ["demand.form=isoelastic"],
  },
  {
    name: "convenience",
    elasticity: -0.03,
    depreciation: 0,
    cost: 0.02,
    trend: null,
    set: ["storage.convenience=0.1"],
  },
];

if (values.design !== undefined && !designs.some(({ name }) => name === values.design)) {
  console.error(`Error: --design must be one of ${designs.map(({ name }) => `"${name}"`).join(", ")}.`);
  process.exit(2);
}

/** @param {number[]} numbers */
const mean = (numbers) => numbers.reduce((total, number) => total + number, 0) / numbers.length;
/** @param {number} number */
const short = (number) => String(Number(number.toPrecision(2))).replace("-", "−");

const bands = ["", "| Design | Band | Covers (standard error) |", "|---|---|---|"];
console.log("| Design | Parameter | Truth | Bias (standard error) | RMSE | Intervals that cover |");
console.log("|---|---|---|---|---|---|");
for (const [index, { name, ...design }] of designs.entries()) {
  if (name !== (values.design ?? name)) continue;
  const { elasticity, depreciation, cost, trend, step, set } = design;
  const scenario = { demand: { elasticity }, storage: { depreciation, cost } };
  /** @type {{ estimates: Record<string, import("@carryover/fitting").Estimate>, coverage: Record<string, number> }[]} */
  const fits = [];
  for (let trial = 1; trial <= trials; trial++) {
    const parameters = { scenario, set, trend, step, ...sample, seed: 10_000 * index + trial };
    const { files = {} } = await task.run({ parameters, tables: [], files: {}, sources: {}, progress() {} });
    fits.push(JSON.parse(String(files["trial.json"])));
    console.error(`${name}: ${trial} of ${trials}`);
  }
  /** @type {Record<string, unknown>} */
  const truths = { price: 1, ...design };
  for (const parameter of Object.keys(fits[0].estimates)) {
    const truth = Number(truths[parameter]);
    const estimates = fits.map((fit) => fit.estimates[parameter]);
    const errors = estimates.map(({ value }) => value - truth);
    const [bias, square] = [mean(errors), mean(errors.map((error) => error * error))];
    const standardError = Math.sqrt((square - bias * bias) / (trials - 1));
    const covered = estimates.filter(({ lower, upper }) => lower <= truth && truth <= upper).length;
    const cells = [short(truth), `${short(bias)} (${short(standardError)})`, short(Math.sqrt(square))];
    console.log(`| ${[name, parameter, ...cells, `${covered} of ${trials}`].join(" | ")} |`);
  }
  for (const band of Object.keys(fits[0].coverage)) {
    const shares = fits.map(({ coverage }) => 100 * coverage[band]);
    const standardError = Math.sqrt(mean(shares.map((share) => (share - mean(shares)) ** 2)) / (trials - 1));
    bands.push(`| ${name} | ${band} | ${mean(shares).toFixed(1)}% (${standardError.toFixed(1)}) |`);
  }
}
if (bands.length > 3) console.log(bands.join("\n"));
