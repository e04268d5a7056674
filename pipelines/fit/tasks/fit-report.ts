import type { Task } from "@carryover/artifacts";
import {
  type FitProblem,
  fitDocument,
  historyRows,
  historyTable,
  reportFit,
  type SampleLabels,
} from "@carryover/fitting";
import { fitPage } from "@carryover/pages";
import { formatScenario } from "@carryover/scenario";
import { toCsv } from "@carryover/tables";
import { readRounds } from "../findings-files.ts";

export interface FitReportParameters {
  problem: FitProblem;
  labels: SampleLabels;
  nominal: number[];
}

/** Makes the files of a fit from the findings of its searches. */
export const run: Task<FitReportParameters> = async ({ parameters: { problem, labels, nominal }, files }) => {
  const { periods } = labels;
  const rounds = readRounds(files, "observed");
  const report = await reportFit({
    problem,
    periods,
    nominal,
    rounds,
    constantRate: readRounds(files, "constant").flat(),
  });
  const document = fitDocument(problem, labels, report);
  const rows = historyRows(problem, periods, report);
  return {
    files: {
      "fit.toml": formatScenario(document.scenario),
      ...(await fitPage(document, rows)),
      "fit-history.csv": toCsv(historyTable.fromRows(rows)),
      "fit-results.json": `${JSON.stringify(document, null, 2)}\n`,
    },
  };
};
