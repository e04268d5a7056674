import { existsSync } from "node:fs";
import { type Line, timed, usageOf } from "./measure.ts";
import { binOf, pinkSheetOf, type Version } from "./questions.ts";

/** Copper's forecast and its backtest, as whole processes on two threads. */
export async function forecastLines(version: Version): Promise<Line[]> {
  const [bin, pinkSheet] = [binOf(version), pinkSheetOf(version)];
  if (!existsSync(pinkSheet))
    return [
      { work: "forecast", measured: "no Pink Sheet; set CARRYOVER_TEST_DATA", ratio: null, target: "" },
    ];
  const forecast = ["forecast", "--prices", pinkSheet, "--column", "copper", "--jobs", "2"];
  const [cold, path] = await usageOf(bin, forecast, [...forecast, "--rate-path=-50,-100,-100"]);
  const [backtest] = await usageOf(bin, [...forecast, "--backtest"]);
  return [
    timed("Cold forecast of copper", cold, "about 15 s"),
    timed("A rate path on the cached fit", path, ""),
    timed("Cold forecast with --backtest", backtest, "about 2 minutes"),
  ];
}
