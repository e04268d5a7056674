import type { Task } from "@carryover/artifacts";
import { type OutlookResult, outlookDocument, outlookTable } from "@carryover/forecasting";
import { outlookPage } from "@carryover/pages";
import { toCsv } from "@carryover/tables";
import type { OutlookSamples } from "../read-samples.ts";
import { resultFile } from "../result-file.ts";

/** Makes the files of a run from the outlooks of the commodities with these `names`. */
export const run: Task<Omit<OutlookSamples, "samples"> & { names: string[] }> = async ({
  parameters: { names, ...labels },
  files,
}) => {
  const results = names.map(
    (name): OutlookResult => JSON.parse(new TextDecoder().decode(files[resultFile(name)])),
  );
  const document = outlookDocument(labels, results);
  return {
    files: {
      ...(await outlookPage(document, results)),
      "outlook.csv": toCsv(outlookTable(results)),
      "outlook-results.json": `${JSON.stringify(document, null, 2)}\n`,
    },
  };
};
