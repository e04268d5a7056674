import {
  type RunOptions,
  runStages,
  type Stage,
  type StageState,
  type StatusOptions,
  stageStatus,
} from "@carryover/artifacts";
import { type DataOptions, unusedRawWarnings } from "../data/folder.ts";
import { parseSettings } from "./settings.ts";
import { addMomentStages, addRobustnessStages, addTheoryStages } from "./stages/analysis-stages.ts";
import { addDataStages } from "./stages/data-stages.ts";
import { Graph } from "./stages/graph.ts";
import { addPrecisionStages } from "./stages/precision-stages.ts";
import { addReportStages } from "./stages/report-stages.ts";
import { addResponseStages } from "./stages/response-stages.ts";

export interface ReplicationOptions
  extends DataOptions,
    Pick<RunOptions, "cache" | "force" | "jobs" | "onProgress"> {
  out: string;
  /** Overrides of the settings, as `key=value`. */
  set?: string[];
}

/** A row of the ledger. `computed` is `null` where the run has no value. */
export interface Check {
  id: string;
  claim: string;
  place: string;
  relation: "near" | "above" | "below";
  published: number;
  computed: number | null;
  tolerance: number;
  heldTo: number | null;
  reason: string;
  verdict: "reproduced" | "discrepancy" | "failed" | "not-comparable";
}

export interface Replication {
  stages: { name: string; status: "ran" | "cached"; reason: string }[];
  checks: Check[];
  warnings: string[];
}

async function plan(options: ReplicationOptions): Promise<[Stage[], StatusOptions]> {
  const settings = await parseSettings(options.set ?? []);
  const graph = new Graph();
  const variants = await addDataStages(graph, settings, options);
  addResponseStages(graph, settings);
  addMomentStages(graph, settings);
  addPrecisionStages(graph, settings);
  addTheoryStages(graph, settings);
  addRobustnessStages(graph, settings, variants);
  addReportStages(graph, settings);
  const withResults = new Set(graph.makers());
  const publish = { out: options.out, settings, database: ({ name }: Stage) => withResults.has(name) };
  return [graph.stages, { cache: options.cache, force: options.force, label: "replicate", publish }];
}

/** Runs whatever is stale, from the data to every exhibit, and brings the output folder up to date. */
export async function replicate(options: ReplicationOptions): Promise<Replication> {
  const [stages, where] = await plan(options);
  const results = [
    ...(await runStages(stages, { ...where, jobs: options.jobs, onProgress: options.onProgress })).values(),
  ];
  const ledger = results.find(({ name }) => name === "ledger")?.file("ledger.json");
  return {
    stages: results.map(({ name, status, reason }) => ({ name, status, reason })),
    checks: JSON.parse(new TextDecoder().decode(ledger)),
    warnings: [
      ...(await unusedRawWarnings(options)),
      ...new Set(results.flatMap(({ warnings }) => warnings)),
    ],
  };
}

/** Which stages `replicate` would run, and why. */
export async function replicationStatus(options: ReplicationOptions): Promise<StageState[]> {
  return stageStatus(...(await plan(options)));
}
