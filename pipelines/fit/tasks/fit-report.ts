import { deserialize } from "node:v8";
import type { Task } from "@carryover/artifacts";
import { type FitSample, historyTable, reportFit } from "@carryover/fitting";
import { fitPage } from "@carryover/pages";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { readRounds } from "../evaluation-files.ts";

/** Makes the files of a fit from its diagnosis and the evaluations of its searches. */
export const run: Task<FitSample> = async ({ parameters, files }) => {
  const { history: rows, ...document } = await reportFit(
    parameters,
    (problem) => readRounds(files, problem),
    deserialize(files.diagnosis),
  );
  const figures = JSON.parse(new TextDecoder().decode(files.figures));
  return {
    files: {
      "fit.toml": formatScenario(document.scenario),
      ...fitPage(document, rows, figures),
      "fit-history.csv": toCsv(historyTable.fromRows(rows)),
      "fit-results.json": `${JSON.stringify(document, null, 2)}\n`,
    },
  };
};
