import { inputError } from "@carryover/errors";
import { ar1Parameters, estimateFromSeries } from "@carryover/estimation";
import { loadInput, rateWarnings } from "@carryover/pipelines";
import { defineTable, toText } from "@carryover/tables";
import { printable } from "@carryover/text";
import type { EstimateFlags } from "../commands/data.ts";
import { passedTo } from "../flags.ts";
import { working } from "../heartbeat.ts";
import { print, printJson, warn } from "../terminal.ts";
import { type RateSelectionFlags, rateSelections, sayRead } from "./selection.ts";

const summary = defineTable("estimate", "The AR(1) of the real rate.", {
  parameter: ["text", "Its key in the [rate] table of a scenario"],
  estimate: ["float", "Maximum likelihood"],
  "std. error": ["float", "Asymptotic"],
  meaning: ["text", "In words"],
});

const meanings = {
  mean: "μ, gross annual: 1.02 is 2% a year",
  persistence: "ρ, quarter to quarter",
  sd: "σ, unconditional: 0.03 is 3 points",
};

export async function estimate(flags: EstimateFlags): Promise<void> {
  const { yield: yieldFile, cpi: cpiFile, data, expectations, from: first, to: last, json, ...rest } = flags;
  const selections = rateSelections(passedTo<RateSelectionFlags>()(rest));
  const [yields, cpi] = await working("Reading the data", async () => [
    await loadInput("DGS1", { file: yieldFile, ...selections.DGS1, data }),
    await loadInput("CPIAUCNS", { file: cpiFile, ...selections.CPIAUCNS, data }),
  ]);
  const readings = [yields, cpi].flatMap(({ reading }) => reading ?? []);
  if (readings.length === 0 && (flags.where || flags.decimal)) {
    throw inputError(
      "--where and --decimal say how to read a file, but none was given. Name it with --yield, --cpi or --data.",
    );
  }

  warn([...yields.warnings, ...cpi.warnings]);
  const result = estimateFromSeries(yields, cpi, { expectations, from: first, to: last });
  warn([...rateWarnings(yields, cpi, result), ...result.warnings]);
  sayRead(readings, flags);

  const { mean, persistence, sd, observations, from, to, standardErrors, covariance } = result;
  if (json) {
    printJson({ mean, persistence, sd, observations, from, to, expectations, standardErrors, covariance });
    return;
  }
  const rows = ar1Parameters.map((parameter) => ({
    parameter,
    estimate: result[parameter],
    "std. error": Number(standardErrors[parameter].toPrecision(3)),
    meaning: meanings[parameter],
  }));
  print(`AR(1) of the real rate, ${from} to ${to} (${observations} quarters), ${expectations} expectations`);
  print(printable(`Yield: ${yields.source}. CPI: ${cpi.source}.`));
  print(`\n${toText(summary.fromRows(rows))}`);
}
