import { fitSample, summarise } from "@carryover/fitting";
import { type Fit, runFit } from "@carryover/pipelines";
import type { FitFlags, FittedFlags } from "../commands/fit.ts";
import { passedTo } from "../flags.ts";
import { runFitted } from "./fitted.ts";
import { bullets, cautions, linesOf } from "./saved-run.ts";

function paragraphsOf({ document }: Fit): string[][] {
  const { sample, parameters, likelihood, rates, verdict, persistence } = summarise(document);
  const rows = parameters.map((row) => [row.parameter, row.estimate, row.interval, row.unit]);
  return [
    [document.name, sample],
    linesOf({ header: ["parameter", "estimate", "95% interval", "unit"], rows, textColumns: 4 }),
    likelihood,
    rates,
    [verdict, ...bullets(document.misfit), persistence],
    cautions(document.flags),
    document.notes,
  ];
}

export const fitCommand = ({ trend, ...rest }: FitFlags): Promise<void> =>
  runFitted(passedTo<FittedFlags>()(rest), {
    name: "fit",
    sampleOf: (data, settings) => fitSample(data, { ...settings, trend }),
    run: runFit,
    paragraphsOf,
  });
