import type { Task } from "@carryover/artifacts";
import { type FitSample, historyTable, reportFit } from "@carryover/fitting";
import { fitPage } from "@carryover/pages";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { readRounds } from "../findings-files.ts";

/** Makes the files of a fit from the findings of its searches. */
export const run: Task<FitSample> = async ({ parameters, files }) => {
  const { history: rows, ...document } = await reportFit(parameters, (problem) => readRounds(files, problem));
  return {
    files: {
      "fit.toml": formatScenario(document.scenario),
      ...(await fitPage(document, rows)),
      "fit-history.csv": toCsv(historyTable.fromRows(rows)),
      "fit-results.json": `${JSON.stringify(document, null, 2)}\n`,
    },
  };
};
