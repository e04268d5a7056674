// Reproduces the outlook's coefficients and its record from the World Bank's Pink Sheet:
// npm run study:outlook -- PART… --prices CMO-Historical-Data-Monthly.xlsx [--data FOLDER]

import { parseArgs } from "node:util";
import { buildIfStale } from "../../scripts/build/index.mjs";

const { values, positionals } = parseArgs({
  args: process.argv.slice(3),
  options: { prices: { type: "string" }, data: { type: "string" } },
  allowPositionals: true,
});
const parts = ["coefficients", "development", "held-out", "months"];
if (
  values.prices === undefined ||
  positionals.length === 0 ||
  positionals.some((part) => !parts.includes(part))
) {
  console.error(
    `Error: name one or more of ${parts.join(", ")}, and the Pink Sheet's monthly workbook with --prices.`,
  );
  process.exit(2);
}

await buildIfStale();
/** @type {typeof import("./study.ts")} */
const study = await import(new URL("../../dist/outlook-study.js", import.meta.url).href);

/** @param {number} number */
const thousandths = (number) => number.toFixed(3).replace("-", "−");

/** @param {import("@carryover/forecasting").OutlookSample[]} samples */
function printCoefficients(samples) {
  for (const [form, table] of Object.entries(study.studyCoefficients(samples))) {
    const rows = table.map(([months, row]) => {
      // The last is ν, which is known less closely.
      const rounded = row.map((value, at) => Number(value.toFixed(at < row.length - 1 ? 3 : 2)));
      return `  [${months}, [${rounded.join(", ")}]],`;
    });
    console.log([`${form}: [`, ...rows, "],"].join("\n"));
  }
}

/** @param {import("./study.ts").StudyRecord[]} record */
function printRecord(record) {
  console.log(
    "| Months | Forecasts | Forecaster | Log score | The outlook's gain (standard error) | In the 50% and 90% bands |",
  );
  console.log("|---|---|---|---|---|---|");
  for (const { ahead, forecasts, scores } of record) {
    for (const [name, { logScore, gain, standardError, coverage }] of Object.entries(scores)) {
      const lead = name === "mixture" ? "" : `${thousandths(gain)} (${thousandths(standardError)})`;
      const bands = [coverage[50], coverage[90]].map((share) => `${(100 * share).toFixed(1)}%`).join(", ");
      console.log(`| ${[ahead, forecasts, name, thousandths(logScore), lead, bands].join(" | ")} |`);
    }
  }
  const errors = record.map(({ ahead, relativeError }) => `${thousandths(relativeError)} at ${ahead}`);
  console.log(`The median's error over that of no change, by months ahead: ${errors.join(", ")}.`);
}

try {
  for (const part of positionals) {
    const samples = await study.readHalf(part === "held-out" ? part : "development", {
      prices: values.prices,
      data: values.data,
    });
    console.log(`\n${part}, with prices ${samples[0].deflation}`);
    if (part === "coefficients") printCoefficients(samples);
    else
      printRecord(
        study.studyRecord(samples, part === "months" ? study.everyMonth() : {}, (name) =>
          console.error(`${part}: ${name}`),
        ),
      );
  }
} catch (error) {
  console.error(`Error: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 2;
}
