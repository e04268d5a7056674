import { existsSync } from "node:fs";
import { inputError } from "@carryover/errors";
import { readInputFile, readSeries, stepMeans } from "@carryover/ingest";
import { basisPointOption } from "../arguments.ts";
import { note, warn } from "../terminal.ts";

/** The path that `--announce` gives, in basis points from period 1: a list, or a file of dated changes. */
export async function announcedPath(text: string, periodsPerYear: number): Promise<number[]> {
  const looksLikeFile = /[\\/]|\.[a-z]\w*$/i.test(text);
  if (!looksLikeFile && !existsSync(text))
    return text.split(",").map(basisPointOption("Each step of --announce"));
  if (periodsPerYear !== 1 && periodsPerYear !== 4 && periodsPerYear !== 12) {
    throw inputError(
      `A file of dated changes needs years, quarters or months, but periodsPerYear is ${periodsPerYear}. Give --announce a list instead.`,
    );
  }
  const series = await readSeries(readInputFile(text), text, {
    isRate: true,
    isInSteps: true,
    role: "announce",
  });
  warn(series.warnings);
  const { first, values } = stepMeans(series, periodsPerYear);
  note(
    `Read ${series.name} from ${series.source}. Each value is the rate's difference from its baseline, in basis points, from its date until the next. Period 1 is ${first}.`,
  );
  return values;
}
