import { join } from "node:path";
import {
  type RunOptions,
  requireFolder,
  runStages,
  type Stage,
  type StageResult,
  saveFiles,
  withFolderLock,
} from "@carryover/artifacts";
import { chooseStem, fileStem, type Origin, originsFolder, type RunLabels } from "./file-stem.ts";

export type SaveOptions = { out: string; origin: Origin } & Pick<
  RunOptions,
  "cache" | "force" | "jobs" | "onProgress"
>;

/** What a command made of some prices, with the paths of its files by kind. */
export interface SavedRun<Document, Kind extends string> {
  document: Document;
  files: Record<Kind, string>;
  stages: Pick<StageResult, "name" | "status">[];
  warnings: string[];
}

/**
 * Runs whatever stages are not cached, and writes the files of the last into the folder `command` of `out`. That stage
 * names a file by the command and one of the `endings`, and here it takes the run's name instead. If it makes no file
 * for an ending, the one from an earlier run under that name goes, as it would be taken for this run's.
 */
export async function runAndSave<Document, Kind extends string>(
  {
    command,
    labels,
    endings,
  }: { command: string; labels: RunLabels; endings: Record<Kind | "results", string> },
  stages: Stage[],
  { out, origin, ...options }: SaveOptions,
): Promise<SavedRun<Document, Kind | "results">> {
  const folder = join(out, command);
  requireFolder(folder);
  // Pruning spares the latest run of each label, so runs that keep their own files have their own labels.
  const label = [
    command,
    fileStem(labels.name),
    ...(origin.isNamed ? [] : [origin.file, ...origin.where]),
  ].join(":");
  const results = await runStages(stages, { ...options, label });
  const report = results[results.length - 1];
  const isMade = (ending: string): boolean => report.files.includes(command + ending);
  let saved = { stem: "", warnings: [] as string[] };
  // Two runs that end together must not both find a stem free.
  await withFolderLock(join(folder, originsFolder), async () => {
    const { stem, record, warnings } = chooseStem(folder, endings.results, labels, origin);
    const names = new Map(Object.values<string>(endings).map((ending) => [command + ending, stem + ending]));
    const files = report.files.map((path) => ({
      path: names.get(path) ?? path,
      contents: report.file(path),
    }));
    const obsolete = Object.values<string>(endings).flatMap((ending) =>
      isMade(ending) ? [] : stem + ending,
    );
    saved = {
      stem,
      warnings: [...warnings, ...(await saveFiles(folder, [...files, record], { together: true, obsolete }))],
    };
  });
  const paths = Object.entries<string>(endings).flatMap(([kind, ending]) =>
    isMade(ending) ? [[kind, join(folder, saved.stem + ending)]] : [],
  );
  return {
    document: JSON.parse(new TextDecoder().decode(report.file(command + endings.results))),
    files: Object.fromEntries(paths),
    stages: results.map(({ name, status }) => ({ name, status })),
    warnings: saved.warnings,
  };
}
