import { type FitDocument, type FitSettings, summarise } from "@carryover/fitting";
import { type Fit, readSample, runFit, type SampleSources } from "@carryover/pipelines";
import { defineTable, toText } from "@carryover/tables";
import { printable } from "@carryover/text";
import { working } from "../heartbeat.ts";
import { withProgress } from "../progress.ts";
import { note, print, printJson, warn } from "../terminal.ts";
import { sayRead } from "./selection.ts";

interface Flags extends SampleSources, FitSettings {
  out: string;
  cache: string;
  jobs?: number;
  force?: boolean;
  json?: boolean;
}

const estimates = defineTable("estimates", "The fitted parameters.", {
  parameter: ["text", "Its name"],
  estimate: ["text", "Maximum likelihood"],
  "95% interval": ["text", "From the profile likelihood"],
  unit: ["text", "In words"],
});

function fitText({ document, files }: Fit): string {
  const { sample, parameters, likelihood, rates, verdict, persistence } = summarise(document);
  const rows = parameters.map(({ interval, ...row }) => ({ ...row, "95% interval": interval }));
  const list = (flags: FitDocument["flags"]): string[] => flags.map(({ message }) => `- ${message}`);
  const paragraphs = [
    [document.name, sample],
    toText(estimates.fromRows(rows)).trimEnd().split("\n"),
    likelihood,
    rates,
    [verdict, ...list(document.misfit), persistence],
    document.flags.length > 0 ? ["Cautions:", ...list(document.flags)] : [],
    document.notes,
    [
      `Scenario: ${files.scenario}`,
      `Page:     ${files.page}`,
      `History:  ${files.history}`,
      `Results:  ${files.results}`,
    ],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join("\n"))
    .join("\n\n");
}

export async function fitCommand(flags: Flags): Promise<void> {
  const { trend, cv, depreciation, relativeCost, exposure, states, starts, out, cache, jobs, force } = flags;
  const settings = { trend, cv, depreciation, relativeCost, exposure, states, starts };
  const { sample, readings, warnings } = await working(`Reading ${flags.prices}`, () =>
    readSample(flags, settings),
  );

  warn(warnings);
  const fit = await withProgress((onProgress) => runFit(sample, { out, cache, jobs, force, onProgress }));
  if (fit.stages.every(({ status }) => status === "cached")) note("The fit came from the cache.");
  warn(fit.warnings);
  sayRead(readings, flags);
  if (flags.json) printJson({ ...fit.document, files: fit.files, stages: fit.stages });
  else print(fitText(fit));
}
