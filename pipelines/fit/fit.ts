import { join } from "node:path";
import { type RunOptions, requireFolder, runStages, type StageResult, saveFiles } from "@carryover/artifacts";
import type { FitDocument, FitSample } from "@carryover/fitting";
import { fitStages } from "./stages.ts";

/** The endings of a fit's own files. The report stage makes each under the stem `fit`. */
const endings = { scenario: ".toml", page: ".html", history: "-history.csv", results: "-results.json" };

export interface Fit {
  document: FitDocument;
  files: Record<keyof typeof endings, string>;
  stages: Pick<StageResult, "name" | "status">[];
  warnings: string[];
}

/** A name as part of a file's name on any system, and never that of the explorer, which fits share. */
function fileStem(name: string): string {
  const words = name
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["prices"];
  const stem = [...words.join("-")].slice(0, 50).join("");
  return /^(con|prn|aux|nul|com\d|lpt\d|explorer)$/.test(stem) ? `${stem}-prices` : stem;
}

/** Runs whatever part of a fit is not cached, and writes its files into the folder `fit` of `out`. */
export async function runFit(
  sample: FitSample,
  { out, ...options }: { out: string } & Pick<RunOptions, "cache" | "force" | "jobs" | "onProgress">,
): Promise<Fit> {
  const [folder, stem] = [join(out, "fit"), fileStem(sample.labels.name)];
  requireFolder(folder);
  const results = await runStages(fitStages(sample), { ...options, label: `fit:${stem}` });
  const report = results[results.length - 1];
  const names = new Map(Object.values(endings).map((ending) => [`fit${ending}`, stem + ending]));
  const files = report.files.map((path) => ({ path: names.get(path) ?? path, contents: report.file(path) }));
  const paths = Object.entries(endings).map(([kind, ending]) => [kind, join(folder, stem + ending)]);
  return {
    document: JSON.parse(new TextDecoder().decode(report.file(`fit${endings.results}`))),
    files: Object.fromEntries(paths),
    stages: results.map(({ name, status }) => ({ name, status })),
    warnings: await saveFiles(folder, files, { together: true }),
  };
}
