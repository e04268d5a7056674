import { join } from "node:path";
import { type FetchedSeries, fredNotice } from "@carryover/ingest";
import { defaultDataFolder, fetchData } from "@carryover/pipelines";
import { printable } from "@carryover/text";
import type { FetchFlags } from "../commands/data.ts";
import { noneLeft } from "../flags.ts";
import { note, print, printJson, warn } from "../terminal.ts";

const shown = 10;

function describe({ series, observations, lastDate, new: added, revised, removed }: FetchedSeries): string {
  const counts = `${added} new, ${revised.length} revised${removed.length > 0 ? `, ${removed.length} removed` : ""}`;
  const details = [
    ...revised.map(({ date, before, after }) => `  ${date}: ${before} is now ${after}`),
    ...removed.map((date) => `  ${date}: removed`),
  ];
  const more = details.length > shown ? [`  and ${details.length - shown} more, which --json lists`] : [];
  return [
    `${series}: ${observations} observations to ${lastDate}; ${counts}`,
    ...details.slice(0, shown),
    ...more,
  ].join("\n");
}

export async function fetchCommand({
  data: folder = defaultDataFolder,
  series: ids,
  vintage,
  timeout,
  json,
  ...rest
}: FetchFlags): Promise<void> {
  noneLeft(rest);
  const { series, warnings } = await fetchData({
    folder,
    series: ids,
    vintage,
    timeout,
    env: process.env,
    progress: note,
  });
  warn(warnings);
  if (json) printJson({ folder, vintage: vintage ?? null, series, notice: fredNotice });
  else
    print(
      [
        ...series.map(describe),
        `Saved ${printable(ids ? `as ${series.map(({ file }) => join(folder, file)).join(", ")}` : `in ${folder}`)}.`,
      ].join("\n"),
    );
}
