import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { runStages } from "@carryover/artifacts";
import { type FitDocument, summarise } from "@carryover/fitting";
import { fitStages } from "@carryover/pipelines";
import { defineTable, toText } from "@carryover/tables";
import { printable } from "@carryover/text";
import { withProgress } from "../progress.ts";
import { note, print, printJson, warn } from "../terminal.ts";
import { checkedChoices, type FitOptions } from "./options.ts";
import { loadSample } from "./sample.ts";
import { fileStem, saveKeepingOld } from "./save.ts";

/** The endings of the files that the report stage makes. */
const endings = { scenario: ".toml", page: ".html", history: "-history.csv", results: "-results.json" };

const estimates = defineTable("estimates", "The fitted parameters.", {
  parameter: ["text", "Its name"],
  estimate: ["text", "Maximum likelihood"],
  "95% interval": ["text", "From the profile likelihood"],
  unit: ["text", "In words"],
});

function printFit(document: FitDocument, paths: Record<keyof typeof endings, string>): void {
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
      `Scenario: ${paths.scenario}`,
      `Page:     ${paths.page}`,
      `History:  ${paths.history}`,
      `Results:  ${paths.results}`,
    ],
  ];
  print(
    paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.map(printable).join("\n"))
      .join("\n\n"),
  );
}

export async function fit(options: FitOptions): Promise<void> {
  const { cache, jobs, force } = options;
  const choices = checkedChoices(options);
  const sample = await loadSample(options, choices);
  for (const warning of sample.warnings) warn(warning);
  const folder = join(options.out, "fit");
  const stem = fileStem(sample.labels.name);
  // A folder that cannot be made should stop the fit before it starts.
  mkdirSync(folder, { recursive: true });

  const results = await withProgress((onProgress) =>
    runStages(fitStages(sample, choices.starts), { cache, jobs, force, onProgress, label: `fit:${stem}` }),
  );
  if (results.every(({ status }) => status === "cached")) note("The fit came from the cache.");
  const report = results[results.length - 1];
  const shelf = saveKeepingOld(
    folder,
    Object.values(endings).map((ending) => [join(folder, stem + ending), report.file(`fit${ending}`)]),
  );
  if (shelf) {
    warn(
      `Files of the same names were there, and differed. They are now in ${shelf}. To keep fits side by side, give each a --name.`,
    );
  }

  const document: FitDocument = JSON.parse(new TextDecoder().decode(report.file(`fit${endings.results}`)));
  const entries = Object.entries(endings).map(([kind, ending]) => [kind, join(folder, stem + ending)]);
  const files = Object.fromEntries(entries);
  if (options.json)
    printJson({ ...document, files, stages: results.map(({ name, status }) => ({ name, status })) });
  else printFit(document, files);
}
