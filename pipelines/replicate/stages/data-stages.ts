import { inputError } from "@carryover/errors";
import { estimateCovariance } from "@carryover/estimation";
import { results } from "@carryover/tables";
import { type DataOptions, readStages } from "../../data/folder.ts";
import { paperSettings, type Settings } from "../settings.ts";
import type { Graph } from "./graph.ts";

type Sample = Record<"yield" | "expectations" | "from" | "to", string>;

const sampleOf = (settings: Settings): Sample => ({
  yield: settings["sample.yield"],
  expectations: settings["sample.expectations"],
  from: settings["sample.from"],
  to: settings["sample.to"],
});

/** Adds ingestion and estimation. Returns the names of the variants of the estimate that robustness follows up. */
export async function addDataStages(graph: Graph, settings: Settings, data: DataOptions): Promise<string[]> {
  for (const stage of await readStages(data))
    graph.add({ ...stage, cost: 0.3 }, [results.quarterlySeries, results.provenance]);
  const baseline = sampleOf(settings);
  const inputsOf = (sample: Sample): string[] => [`read:${sample.yield}`, "read:CPIAUCNS"];
  if (!graph.has(`read:${baseline.yield}`)) {
    throw inputError(
      `sample.yield is ${baseline.yield}, but the data folder has no ${baseline.yield}.* file. Add one.`,
    );
  }
  const made = (variant: string) => [results.estimates.where({ variant: [variant] }), estimateCovariance];
  const inputs = inputsOf(baseline);
  graph.add(
    { name: "estimate", task: "estimate", parameters: { variant: "baseline", ...baseline }, inputs },
    made("baseline"),
  );
  graph.add({ name: "real-rate", task: "real-rate", parameters: baseline, inputs }, [results.realRate]);
  graph.add({ name: "activity", task: "activity", inputs: ["estimate"] }, [results.activityCalibration]);

  const paper = sampleOf(paperSettings);
  const variants: Record<string, Sample> = {
    paper,
    "real-time": { ...baseline, expectations: "real-time" },
    "ex-post": { ...baseline, expectations: "ex-post" },
    lagged: { ...baseline, expectations: "lagged" },
    "three-month": { ...baseline, yield: "TB3MS" },
    latest: { ...baseline, to: "latest" },
    "all-2022": { ...paper, to: "2022Q4" },
  };
  const added = Object.entries(variants).filter(
    ([, sample]) => graph.has(`read:${sample.yield}`) && JSON.stringify(sample) !== JSON.stringify(baseline),
  );
  for (const [variant, sample] of added) {
    graph.add(
      {
        name: `estimate:${variant}`,
        task: "estimate-variant",
        parameters: { variant, ...sample },
        inputs: inputsOf(sample),
      },
      made(variant),
    );
  }
  // The sample to the end of 2022 serves only the ledger.
  return added.map(([variant]) => variant).filter((variant) => variant !== "all-2022");
}
