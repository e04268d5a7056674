import type { Stage } from "@carryover/artifacts";
import type { OutlookDocument } from "@carryover/forecasting";
import { runAndSave, type SavedRun, type SaveOptions } from "../prices/saved-run.ts";
import type { OutlookSamples } from "./read-samples.ts";

const endings = { page: ".html", table: ".csv", results: "-results.json" };

/** One commodity alone also has a `chart`. */
export type Outlooks = SavedRun<OutlookDocument, keyof typeof endings>;

/** A stage for each commodity, so that they run side by side and a new month of one repeats no other. */
function outlookStages({ samples, ...run }: OutlookSamples): Stage[] {
  const commodities = samples.map((sample) => ({
    name: `outlook:${sample.name}`,
    task: "outlook-commodity",
    parameters: sample,
  }));
  const parameters = { ...run, names: samples.map(({ name }) => name) };
  return [
    ...commodities,
    { name: "report", task: "outlook-report", parameters, inputs: commodities.map(({ name }) => name) },
  ];
}

/** Works out the outlooks that are not cached, and writes their files into the folder `outlook` of `out`. */
export function runOutlook(run: OutlookSamples, options: SaveOptions): Promise<Outlooks> {
  const isSingle = run.samples.length + run.setAside.length === 1;
  const files = {
    command: "outlook",
    labels: run,
    endings: isSingle ? { chart: ".svg", ...endings } : endings,
  };
  return runAndSave<OutlookDocument, keyof typeof endings>(files, outlookStages(run), options);
}
