import { existsSync } from "node:fs";
import { type Line, timed, usageOf } from "./measure.ts";
import { binOf, pinkSheetOf, type Version } from "./questions.ts";

const withoutPinkSheet = (work: string): Line => ({
  work,
  measured: "no Pink Sheet; set CARRYOVER_TEST_DATA",
  ratio: null,
  target: "",
});

/** Copper's forecast and its backtest, as whole processes on two threads. */
export async function forecastLines(version: Version): Promise<Line[]> {
  const [bin, pinkSheet] = [binOf(version), pinkSheetOf(version)];
  if (!existsSync(pinkSheet)) return [withoutPinkSheet("forecast")];
  const forecast = ["forecast", "--prices", pinkSheet, "--column", "copper", "--jobs", "2"];
  const [cold, path] = await usageOf(bin, forecast, [...forecast, "--rate-path=-50,-100,-100"]);
  const [backtest] = await usageOf(bin, [...forecast, "--backtest"]);
  return [
    timed("Cold forecast of copper", cold, "about 15 s"),
    timed("A rate path on the cached fit", path, ""),
    timed("Cold forecast with --backtest", backtest, "about 2 minutes"),
  ];
}

/** The outlook of copper and of the whole Pink Sheet, as whole processes on two threads. */
export async function outlookLines(version: Version): Promise<Line[]> {
  const [bin, pinkSheet] = [binOf(version), pinkSheetOf(version)];
  if (!existsSync(pinkSheet)) return [withoutPinkSheet("outlook")];
  const outlook = ["outlook", "--prices", pinkSheet, "--jobs", "2"];
  const [one] = await usageOf(bin, [...outlook, "--column", "copper"]);
  const [all, cached] = await usageOf(bin, [...outlook, "--all"], [...outlook, "--all"]);
  return [
    timed("Cold outlook of copper", one, "about 3 s"),
    {
      ...timed("Cold outlook of the Pink Sheet; over copper's", all, "about 30 s; about 10"),
      ratio: all.seconds / one.seconds,
    },
    { work: "Its memory", measured: `${all.megabytes} MB`, ratio: null, target: "under 600 MB" },
    timed("The same from the cache", cached, ""),
  ];
}
