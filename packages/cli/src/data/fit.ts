import { type FitSettings, fitSample, summarise } from "@carryover/fitting";
import { type Fit, runFit } from "@carryover/pipelines";
import { defineTable, toText } from "@carryover/tables";
import { bullets, cautions, type FittedFlags, runFitted } from "./fitted.ts";

const estimates = defineTable("estimates", "The fitted parameters.", {
  parameter: ["text", "Its name"],
  estimate: ["text", "Maximum likelihood"],
  "95% interval": ["text", "From the profile likelihood"],
  unit: ["text", "In words"],
});

function paragraphsOf({ document }: Fit): string[][] {
  const { sample, parameters, likelihood, rates, verdict, persistence } = summarise(document);
  const rows = parameters.map(({ interval, ...row }) => ({ ...row, "95% interval": interval }));
  return [
    [document.name, sample],
    toText(estimates.fromRows(rows)).trimEnd().split("\n"),
    likelihood,
    rates,
    [verdict, ...bullets(document.misfit), persistence],
    cautions(document.flags),
    document.notes,
  ];
}

export const fitCommand = (flags: FittedFlags & FitSettings): Promise<void> =>
  runFitted(flags, {
    name: "fit",
    sampleOf: (data, settings) => fitSample(data, { ...settings, trend: flags.trend }),
    run: runFit,
    paragraphsOf,
  });
