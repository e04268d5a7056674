import { join } from "node:path";
import {
  type RunOptions,
  requireFolder,
  runStages,
  type Stage,
  type StageResult,
  saveFiles,
} from "@carryover/artifacts";

export type SaveOptions = { out: string } & Pick<RunOptions, "cache" | "force" | "jobs" | "onProgress">;

/** A fit or a forecast, with the paths of its files by kind. */
export interface SavedRun<Document, Kind extends string> {
  document: Document;
  files: Record<Kind, string>;
  stages: Pick<StageResult, "name" | "status">[];
  warnings: string[];
}

/** A name as part of a file's name on any system, and never that of the explorer, which runs share. */
function fileStem(name: string): string {
  const words = name
    .normalize("NFC")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? ["prices"];
  const stem = [...words.join("-")].slice(0, 50).join("");
  return /^(con|prn|aux|nul|com\d|lpt\d|explorer)$/.test(stem) ? `${stem}-prices` : stem;
}

/**
 * Runs whatever stages are not cached, and writes the files of the last into the folder `command` of `out`. That stage
 * names a file by the command and one of the `endings`, and here it takes the run's `name` instead.
 */
export async function runAndSave<Document, Kind extends string>(
  { command, name, endings }: { command: string; name: string; endings: Record<Kind | "results", string> },
  stages: Stage[],
  { out, ...options }: SaveOptions,
): Promise<SavedRun<Document, Kind | "results">> {
  const [folder, stem] = [join(out, command), fileStem(name)];
  requireFolder(folder);
  const results = await runStages(stages, { ...options, label: `${command}:${stem}` });
  const report = results[results.length - 1];
  const names = new Map(Object.values<string>(endings).map((ending) => [command + ending, stem + ending]));
  const files = report.files.map((path) => ({ path: names.get(path) ?? path, contents: report.file(path) }));
  const paths = Object.entries<string>(endings).map(([kind, ending]) => [kind, join(folder, stem + ending)]);
  return {
    document: JSON.parse(new TextDecoder().decode(report.file(command + endings.results))),
    files: Object.fromEntries(paths),
    stages: results.map(({ name, status }) => ({ name, status })),
    warnings: await saveFiles(folder, files, { together: true }),
  };
}
